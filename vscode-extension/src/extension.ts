// What the extension does wherever it runs. Its entries, in desktop/ and browser/, supply the server and the layout thread.
import * as vscode from 'vscode';
import { Layouter, type Thread } from '../../web/diagram/layouter';
import { problemOf } from '../../web/outcome';
import { sentence } from '../../web/text';
import { newExercise } from './commands/exercise';
import { exportDiagram } from './commands/exportDiagram';
import { compareWith, importFile } from './commands/files';
import { explainMinimization, minimize, showMinimizationDiff } from './commands/minimize';
import { toggleMinimizeOnSave } from './commands/minimizeOnSave';
import { askForRegex, copyAsRegex } from './commands/regex';
import { DerivedDocuments } from './derived';
import { isAutomaton, reveal } from './documents';
import { plain } from './notify';
import { Previews } from './preview/previews';
import { Server, type NewClient } from './server';
import { statusBar } from './statusBar';

let running: Server | undefined;

export function start(context: vscode.ExtensionContext, newClient: NewClient, newThread: () => Thread): void {
  const server = new Server(newClient);
  running = server;
  const layouter = new Layouter(newThread);
  const derived = new DerivedDocuments(server);
  const previews = new Previews(context.extensionUri, server, layouter);

  const current = () => {
    const document = previews.focusedDocument() ?? vscode.window.activeTextEditor?.document;
    return document && isAutomaton(document) ? document : undefined;
  };
  const openWithPreview = async (document: vscode.TextDocument) => {
    await reveal(document);
    previews.show(document);
  };
  const openNew = async (content: string | undefined) => {
    if (content !== undefined) {
      await openWithPreview(await vscode.workspace.openTextDocument({ language: 'dfa', content }));
    }
  };
  // Menus pass the file that they belong to; other callers pass anything.
  const command = (id: string, run: (uri: vscode.Uri | undefined) => unknown) =>
    vscode.commands.registerCommand(id, async (argument: unknown) => {
      try {
        await run(argument instanceof vscode.Uri && argument.scheme !== 'webview-panel' ? argument : undefined);
      } catch (error) {
        void report(error, current());
      }
    });
  const documentCommand = (id: string, run: (document: vscode.TextDocument) => unknown) =>
    command(id, async (uri) => {
      const document = uri ? await vscode.workspace.openTextDocument(uri) : current();
      if (document?.languageId !== 'dfa') {
        throw new Error('open a .dfa file first');
      }
      await run(document);
    });

  context.subscriptions.push(
    layouter,
    derived,
    previews,
    statusBar(server, current),
    documentCommand('dfa.openPreview', openWithPreview),
    documentCommand('dfa.minimize', (document) => minimize(server, document)),
    documentCommand('dfa.showMinimizationDiff', (document) => showMinimizationDiff(server, derived, document)),
    documentCommand('dfa.explainMinimization', (document) => explainMinimization(server, derived, document)),
    documentCommand('dfa.copyAsRegex', (document) => copyAsRegex(server, document)),
    documentCommand('dfa.compareWith', (document) => compareWith(server, document, (word) => previews.show(document, word))),
    documentCommand('dfa.exportDiagram', (document) => exportDiagram(server, layouter, document, previews.viewOf(document))),
    command('dfa.newFromRegex', async () => openNew(await askForRegex(server))),
    command('dfa.newExercise', async () => openWithPreview(await newExercise(server))),
    command('dfa.importFile', async (uri) => openNew(await importFile(server, uri))),
    command('dfa.toggleMinimizeOnSave', toggleMinimizeOnSave),
    command('dfa.restartServer', () => server.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration('dfa.path')) {
        await server.restart();
      }
    }),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

async function report(error: unknown, document: vscode.TextDocument | undefined): Promise<void> {
  const { message, range } = problemOf(error);
  const choice = await vscode.window.showErrorMessage(plain(sentence(message)), ...(range && document ? ['Go to Error'] : []));
  if (choice !== undefined && document) {
    await reveal(document, range);
  }
}
