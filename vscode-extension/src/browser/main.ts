// The extension's entry in a browser, as on vscode.dev, where the server is WebAssembly in a worker.
import * as vscode from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient, type MessageTransports } from 'vscode-languageclient/browser';
import { browserThread } from '../../../web/diagram/layouter';
import { ServerWorker } from '../../../web/server/serverWorker';
import { start } from '../extension';
import type { NewClient } from '../server';

export { deactivate } from '../extension';

/** Reports a worker's failure as the end of the connection, after which the client library starts another. */
class Reader extends BrowserMessageReader {
  end(): void {
    this.fireClose();
  }
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const read = async (name: string) => {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'out', 'browser', name));
    return bytes as Uint8Array<ArrayBuffer>;
  };
  // VS Code starts no worker from the extension's own URI if that is on a remote machine.
  const script = async (name: string) => URL.createObjectURL(new Blob([await read(name)], { type: 'text/javascript' }));
  const [serverScript, layoutScript] = await Promise.all([script('serverWorker.js'), script('layoutWorker.js')]);
  let program: WebAssembly.Module | undefined;
  let worker: ServerWorker | undefined;

  const connect = async (log: vscode.LogOutputChannel): Promise<MessageTransports> => {
    log.info('Starting dfac as WebAssembly');
    program ??= await WebAssembly.compile(await read('dfac.wasm'));
    const { port1: ours, port2: clients } = new MessageChannel();
    const reader = new Reader(clients);
    const started = new ServerWorker(serverScript, program, {
      receive: (message) => ours.postMessage(message),
      failed: (cause) => {
        log.error(cause);
        reader.end();
      },
    });
    ours.onmessage = ({ data }: MessageEvent<object>) => started.send(data);
    worker?.end();
    worker = started;
    return { reader, writer: new BrowserMessageWriter(clients) };
  };
  const newClient: NewClient = (options, log) => Promise.resolve(new LanguageClient('dfa', 'DFA', () => connect(log), options));
  context.subscriptions.push({ dispose: () => worker?.end() });
  start(context, newClient, () => browserThread(layoutScript));
}
