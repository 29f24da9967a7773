import * as vscode from 'vscode';
import type { Layouter } from '../../../web/diagram/layouter';
import { standaloneSvg } from '../../../web/diagram/standalone';
import type { Host, View } from '../../../web/preview/host';
import { pictureOf } from '../../../web/preview/picture';
import { fileName, folderOf, stem } from '../documents';
import { inform } from '../notify';
import type { Server } from '../server';

export async function exportDiagram(server: Server, layouter: Layouter, document: vscode.TextDocument, view: View): Promise<void> {
  const ask: Host['ask'] = (method, params) => server.ask(method, document, params);
  const { graph, layout } = await pictureOf({ ask, layOut: layouter.layOut }, view);
  const folder = folderOf(document.uri);
  const uri = await vscode.window.showSaveDialog({
    title: 'Export Diagram',
    defaultUri: folder && vscode.Uri.joinPath(folder, `${stem(document.uri)}${view.minimal ? '.minimal' : ''}.svg`),
    filters: { SVG: ['svg'] },
  });
  if (uri !== undefined) {
    await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(standaloneSvg(graph, layout)));
    inform(`Wrote ${fileName(uri)}.`);
  }
}
