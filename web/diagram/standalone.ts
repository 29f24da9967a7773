import type { Graph } from '../protocol';
import type { Layout } from './layout';
import { buildScene } from './scene';
import { shape, toXml } from './shape';

const ink = '#1f2328';

/** Line and fill for each group: the light theme's colours, spelled out for viewers without color-mix. */
const palette = [
  ['#0969da', '#ddeafa'],
  ['#bc4c00', '#f6e6db'],
  ['#8250df', '#ede6fb'],
  ['#0b7f86', '#ddedee'],
  ['#bf3989', '#f6e3ee'],
  ['#8a6d00', '#efebdb'],
  ['#4d7c0f', '#e6eddd'],
  ['#57606a', '#e7e9ea'],
] as const;

function style(): string {
  return [
    `text { fill: ${ink}; text-anchor: middle; font-family: Helvetica, Arial, sans-serif }`,
    '.label text { font-family: Menlo, Consolas, monospace }',
    `.outline, .inner, .line { fill: none; stroke: ${ink}; stroke-width: 1.4 }`,
    `.head { fill: ${ink} }`,
    '.unreachable { opacity: 0.4 }',
    '.unreachable .outline { stroke-dasharray: 4 3 }',
    '.disc { stroke: #fff; stroke-width: 2 }',
    '.badge .mark { fill: #fff }',
    ...palette
      .flatMap(([line, fill], i) => [`.group-${i} ellipse { stroke: ${line}; fill: ${fill} }`, `.group-${i} .disc { fill: ${line} }`]),
  ].join('\n');
}

/** The diagram as an SVG file: dark on white whatever the theme, as a paper or a slide needs it. */
export function standaloneSvg(graph: Graph, layout: Layout): string {
  const { x, y, width, height } = layout.box;
  const svg = shape('svg', { xmlns: 'http://www.w3.org/2000/svg', viewBox: `${x} ${y} ${width} ${height}`, width, height }, [
    shape('style', {}, style()),
    shape('rect', { x, y, width, height, fill: '#fff' }),
    ...buildScene(graph, layout).values(),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(svg)}\n`;
}
