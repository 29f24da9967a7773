import * as vscode from 'vscode';
import type { DerivedDocuments } from '../derived';
import { columnOf, fileName, reveal, showsPreview, stem } from '../documents';
import { inform } from '../notify';
import type { Server } from '../server';

export async function minimize(server: Server, document: vscode.TextDocument): Promise<void> {
  const { minimal, errors } = await server.ask('dfa/status', document, {});
  if (minimal) {
    inform(`${fileName(document.uri)} is already minimal.`);
    return;
  }
  if (errors > 0) {
    await server.ask('dfa/minimalText', document, {}); // is refused, with the reason and its place
  }
  await server.applyMinimize(document);
}

export async function showMinimizationDiff(server: Server, derived: DerivedDocuments, document: vscode.TextDocument): Promise<void> {
  const name = fileName(document.uri);
  if ((await server.ask('dfa/status', document, {})).minimal) {
    inform(`${name} is already minimal.`);
    return;
  }
  const compute = async () => (await server.ask('dfa/minimalText', document, {})).text;
  const uri = await derived.derive(document, `${stem(document.uri)}.minimal.dfa`, compute);
  await vscode.commands.executeCommand('vscode.diff', document.uri, uri, `${name} ↔ minimal`, { viewColumn: columnOf(document) });
}

export async function explainMinimization(server: Server, derived: DerivedDocuments, document: vscode.TextDocument): Promise<void> {
  const hasPreview = vscode.extensions.getExtension('vscode.markdown-language-features') !== undefined;
  // The Markdown preview would show Mermaid's source, and a text editor an image's.
  const format = hasPreview ? 'markdown-with-images' : 'markdown';
  const compute = async () => (await server.ask('dfa/explain', document, { format })).markdown ?? '';
  const uri = await derived.derive(document, `${stem(document.uri)} minimization.md`, compute);
  // The solution opens beside the text, unless the preview is there: then it takes the text's place.
  await reveal(document);
  const beside = !vscode.window.tabGroups.all.some(showsPreview);
  if (!hasPreview) {
    await vscode.window.showTextDocument(uri, { viewColumn: beside ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active });
  } else {
    await vscode.commands.executeCommand(beside ? 'markdown.showPreviewToSide' : 'markdown.showPreview', uri);
  }
}
