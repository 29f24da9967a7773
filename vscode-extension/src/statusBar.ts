import * as vscode from 'vscode';
import { coalesce } from '../../web/coalesce';
import type { Status } from '../../web/protocol';
import { sentence } from '../../web/text';
import { minimizesOnSave } from './commands/minimizeOnSave';
import type { Server } from './server';

/** Shows the size of the current automaton, and why minimize on save holds back. */
export function statusBar(server: Server, current: () => vscode.TextDocument | undefined): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('dfa.status', vscode.StatusBarAlignment.Right, 101);
  item.name = 'DFA Status';

  const show = (status: Status, onSave: boolean) => {
    const obstacle = onSave && !status.minimal ? status.minimizeOnSaveObstacle : undefined;
    const shrinks = status.minimalStates !== null && !status.minimal;
    const icon = status.errors > 0 ? 'error' : status.minimal ? 'check' : 'type-hierarchy-sub';
    // $(name) is an icon here, and the obstacle may quote a state's name.
    const held = obstacle === undefined ? '' : ` $(debug-pause) not minimized on save: ${obstacle.replaceAll('$(', '\\$(')}`;
    item.text = `$(${icon}) ${status.summary}${held}`;
    item.command = status.errors > 0 ? 'workbench.actions.view.problems' : shrinks ? 'dfa.showMinimizationDiff' : 'dfa.openPreview';
    item.tooltip = [
      obstacle === undefined ? `Minimize on save is ${onSave ? 'on' : 'off'}.` : sentence(`minimize on save is holding back: ${obstacle}`),
      `Click to see the ${status.errors > 0 ? 'problems' : shrinks ? 'minimization as a diff' : 'diagram'}.`,
    ].join('\n');
    item.show();
  };

  const refresh = coalesce(async () => {
    const document = current();
    const status = document && (await server.ask('dfa/status', document, {}).catch(() => undefined));
    if (status === undefined || document === undefined) {
      item.hide();
    } else {
      show(status, minimizesOnSave(document));
    }
  });
  refresh();
  return vscode.Disposable.from(
    item,
    server.onDidSync(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.window.tabGroups.onDidChangeTabs(refresh),
    vscode.workspace.onDidCloseTextDocument(refresh),
    vscode.workspace.onDidChangeConfiguration(refresh),
  );
}
