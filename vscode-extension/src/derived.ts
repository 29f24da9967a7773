import * as vscode from 'vscode';
import { problemOf } from '../../web/outcome';
import { sentence } from '../../web/text';
import { derivedScheme } from './documents';
import type { Server } from './server';

interface Derivation {
  uri: vscode.Uri;
  source: vscode.TextDocument;
  compute: () => Promise<string>;
  /** The text that derive computed, until the source changes. */
  fresh?: string;
}

/** Read-only documents that are computed from an automaton, and follow its edits. */
export class DerivedDocuments implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly derivations = new Map<string, Derivation>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly subscriptions: vscode.Disposable;

  readonly onDidChange = this.changed.event;

  constructor(server: Server) {
    this.subscriptions = vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(derivedScheme, this),
      server.onDidSync((document) => {
        for (const derivation of this.derivations.values()) {
          if (derivation.source === document) {
            derivation.fresh = undefined;
            this.changed.fire(derivation.uri);
          }
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        for (const [key, { source }] of this.derivations) {
          if (source === document) {
            this.derivations.delete(key);
          }
        }
      }),
    );
  }

  /** Computes the text once, so that a refusal reaches the caller before anything opens. */
  async derive(source: vscode.TextDocument, name: string, compute: () => Promise<string>): Promise<vscode.Uri> {
    const uri = vscode.Uri.from({ scheme: derivedScheme, path: `/${name}`, query: source.uri.toString() });
    this.derivations.set(uri.toString(), { uri, source, compute, fresh: await compute() });
    this.changed.fire(uri);
    return uri;
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    const derivation = this.derivations.get(uri.toString());
    // A comment in a .dfa file, and a heading in Markdown.
    const note = (phrase: string) => `# ${sentence(phrase)}\n`;
    if (derivation === undefined) {
      return note('the automaton is no longer open');
    }
    return derivation.fresh ?? derivation.compute().catch((error: unknown) => note(problemOf(error).message.replace(/[<[\\]/g, '\\$&')));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
