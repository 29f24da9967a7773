import os from 'node:os';
import * as vscode from 'vscode';
import { LanguageClient, ResponseError, RevealOutputChannelOn, State } from 'vscode-languageclient/node';
import { describeFailures, findProgram, places } from './binary';
import { derivedScheme, isAutomaton } from './documents';
import { messageOf, plain, warn } from './notify';
import { requestFailed, type DocumentRequests, type Refusal, type Requests } from './protocol';

/** Says why a request failed; a failure that is not the server's refusal has no reason. */
export function refusalOf(error: unknown): Partial<Refusal> & { message: string } {
  const data = error instanceof ResponseError && error.code === requestFailed ? (error.data as Partial<Refusal>) : {};
  return { ...data, message: messageOf(error) };
}

/** The `dfac lsp` process. The client library starts it again after a crash. */
export class Server {
  private readonly log = vscode.window.createOutputChannel('DFA', { log: true });
  private readonly synced = new vscode.EventEmitter<vscode.TextDocument>();
  private client: Promise<LanguageClient | undefined>;

  /** Fires once the server has been sent a document's newest text, or is gone. */
  readonly onDidSync = this.synced.event;

  constructor(private readonly extensionDir: string) {
    this.client = this.start();
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    if ((await this.client) === undefined) {
      // So that what is on show stops passing for current.
      vscode.workspace.textDocuments.filter(isAutomaton).forEach((document) => this.synced.fire(document));
    }
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  async request<M extends keyof Requests>(method: M, params: Requests[M]['params']): Promise<Requests[M]['result']> {
    return (await this.running()).sendRequest(method, params);
  }

  async ask<M extends keyof DocumentRequests>(
    method: M,
    document: vscode.TextDocument,
    params: DocumentRequests[M]['params'],
  ): Promise<DocumentRequests[M]['result']> {
    const client = await this.running();
    return client.sendRequest(method, { ...params, textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document) });
  }

  /** Has the server rewrite the document to its minimal form, as one edit. */
  async applyMinimize(document: vscode.TextDocument): Promise<void> {
    const client = await this.running();
    const uri = client.code2ProtocolConverter.asUri(document.uri);
    await client.sendRequest('workspace/executeCommand', { command: 'dfa.applyMinimize', arguments: [uri] });
  }

  private async running(): Promise<LanguageClient> {
    const client = await this.client;
    if (client === undefined || client.state === State.Stopped) {
      throw new Error('the language server is not running: run "DFA: Restart Server"');
    }
    return client;
  }

  private async start(): Promise<LanguageClient | undefined> {
    const search = await findProgram(
      places({
        setting: vscode.workspace.isTrusted ? vscode.workspace.getConfiguration('dfa').get('path', '').trim() : '',
        extensionDir: this.extensionDir,
        workspaceDir: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
        home: os.homedir(),
        env: process.env,
        platform: process.platform,
      }),
    );
    if (search.program === undefined) {
      void reportMissing(describeFailures(search));
      return undefined;
    }
    const [first] = search.failures;
    if (first?.source === 'the setting dfa.path') {
      warn(`The setting dfa.path is not used: ${first.cause}. Running ${search.program} instead.`);
    }
    this.log.info(`Starting ${search.program}`);
    const client = this.newClient(search.program);
    try {
      await client.start();
      return client;
    } catch (error) {
      this.log.error(messageOf(error)); // the client library has told the user
      return undefined;
    }
  }

  private newClient(command: string): LanguageClient {
    return new LanguageClient(
      'dfa',
      'DFA',
      { command, args: ['lsp', '--stdio'] },
      {
        documentSelector: [{ language: 'dfa' }],
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          didOpen: async (document, next) => {
            await next(document);
            this.synced.fire(document);
          },
          didChange: async (event, next) => {
            await next(event);
            this.synced.fire(event.document);
          },
          // The read-only side of a diff would list each problem twice.
          handleDiagnostics: (uri, diagnostics, next) => next(uri, [derivedScheme, 'git'].includes(uri.scheme) ? [] : diagnostics),
        },
      },
    );
  }
}

async function reportMissing(tried: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    plain(`dfac could not be started. Tried ${tried}. Install the VSIX for this platform, or install dfac and set dfa.path to it.`),
    'Open Settings',
  );
  if (choice !== undefined) {
    await vscode.commands.executeCommand('workbench.action.openSettings', 'dfa.path');
  }
}
