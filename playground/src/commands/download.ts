import { standaloneSvg } from '../../../web/diagram/standalone';
import { element } from '../../../web/dom';
import { pictureOf } from '../../../web/preview/picture';
import type { App } from '../app';
import type { Item } from '../ui/menu';
import { tellWarnings } from '../ui/messages';

export function download(fileName: string, text: string): void {
  // As mere bytes, so that the browser neither shows the file nor adds an extension.
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloads(app: App): Item[] {
  const { editor, session, host } = app;
  const exported = (label: string, format: string): Item => ({
    label,
    run: async () => {
      const { fileName, text, warnings } = await editor.ask('dfa/export', { format, name: session.sheet.name, minimal: app.view.minimal });
      download(fileName, text);
      tellWarnings(warnings);
    },
  });
  const diagram = async () => {
    const { graph, layout } = await pictureOf(host, app.view);
    download(`${session.sheet.name}.svg`, standaloneSvg(graph, layout));
  };
  return [
    { label: 'Text (.dfa)', run: () => download(`${session.sheet.name}.dfa`, editor.text) },
    exported('JFLAP (.jff)', 'jff'),
    { label: 'Diagram (.svg)', run: diagram },
    exported('TikZ (.tex)', 'tikz'),
    exported('Graphviz (.dot)', 'dot'),
    exported('Mermaid (.mmd)', 'mermaid'),
    exported('JSON (.json)', 'json'),
    exported('Matcher in Go', 'go'),
    exported('Matcher in C', 'c'),
    exported('Matcher in TypeScript', 'ts'),
    exported('Matcher in Python', 'python'),
  ];
}
