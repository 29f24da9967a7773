// A group of equivalent states has a colour and a mark, so that it can be told
// from the others without seeing colour.
import { shape, type Shape } from './shape';

const marks = [
  { name: 'diamond', path: 'M0,-5.5 5.5,0 0,5.5 -5.5,0Z' },
  { name: 'triangle', path: 'M0,-5.4 5,3.4 -5,3.4Z' },
  { name: 'square', path: 'M-3.8,-3.8H3.8V3.8H-3.8Z' },
  { name: 'star', path: 'M0,-6 1.6,-2.1 5.7,-1.9 2.5,0.8 3.5,4.9 0,2.7 -3.5,4.9 -2.5,0.8 -5.7,-1.9 -1.6,-2.1Z' },
  { name: 'cross', path: 'M-1.6,-5H1.6V-1.6H5V1.6H1.6V5H-1.6V1.6H-5V-1.6H-1.6Z' },
  { name: 'dot', path: 'M-4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0Z' },
  { name: 'hourglass', path: 'M-4,-4.5H4L-4,4.5H4Z' },
  { name: 'bar', path: 'M-5,-1.8H5V1.8H-5Z' },
];

/** The class that gives an element its group's colour. */
export function groupClass(group: number | undefined): string {
  return group === undefined ? '' : `grouped group-${group % marks.length}`;
}

export function markName(group: number): string {
  return marks[group]?.name ?? `number ${group + 1}`;
}

/** A disc of radius 9 around the origin, with the mark. When the marks run out, groups are numbered. */
export function badge(group: number): Shape[] {
  const mark = marks[group];
  return [
    shape('circle', { class: 'disc', r: 9 }),
    mark ? shape('path', { class: 'mark', d: mark.path }) : shape('text', { class: 'mark', y: 3.5, 'font-size': 10 }, String(group + 1)),
  ];
}
