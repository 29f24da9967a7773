import * as vscode from 'vscode';
import type { Server } from '../server';

/** Makes an untitled document of a fresh DFA to minimize, in practice mode. */
export async function newExercise(server: Server): Promise<vscode.TextDocument> {
  const { text } = await server.request('dfa/exercise', {});
  // It is plain text until its mode is set, so that not even its first hints show.
  const document = await vscode.workspace.openTextDocument({ language: 'plaintext', content: text });
  await server.setPractice(document, true);
  return vscode.languages.setTextDocumentLanguage(document, 'dfa');
}
