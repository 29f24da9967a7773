/** The part of a JSON-RPC message that tells a request, which has both keys, from a response, which has only the id. */
interface Message {
  id?: number | string;
  method?: string;
}

export interface Listener {
  receive(message: object): void;
  /** The worker has died or hung, and is gone. The requests that it owed, and any later ones, get an error. */
  failed(cause: string): void;
}

/** How long the server may be silent while it owes an answer. Its start takes longest on a slow phone. */
const patienceSeconds = { starting: 60, running: 10 };
const requestFailed = -32803;

/**
 * The language server in a worker, under watch. Go has one thread there, so it cannot hear
 * a cancellation in the middle of a long computation: the only way out is to end the worker.
 */
export class ServerWorker {
  private readonly worker: Worker;
  private readonly owed = new Set<Message['id']>();
  private patience = patienceSeconds.starting;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private failure: string | undefined;

  /** The script is the bundle of worker.ts. */
  constructor(
    script: string,
    program: WebAssembly.Module,
    private readonly listener: Listener,
  ) {
    this.worker = new Worker(script);
    this.worker.onmessage = ({ data }: MessageEvent<Message>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.fail('the compiler stopped unexpectedly');
    };
    this.worker.postMessage(program);
  }

  send(message: Message): void {
    if (message.id !== undefined && message.method !== undefined) {
      this.owed.add(message.id);
    }
    if (this.failure === undefined) {
      this.worker.postMessage(message);
      this.watch();
    } else {
      this.refuseOwed(this.failure);
    }
  }

  end(): void {
    clearTimeout(this.timer);
    this.worker.onmessage = null;
    this.worker.onerror = null;
    this.worker.terminate();
  }

  private receive(message: Message): void {
    if (message.method === undefined) {
      this.owed.delete(message.id);
    }
    this.patience = patienceSeconds.running;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.watch();
    this.listener.receive(message);
  }

  private watch(): void {
    if (this.owed.size > 0) {
      this.timer ??= setTimeout(() => this.fail(`the compiler did not answer in ${this.patience} seconds`), this.patience * 1000);
    }
  }

  private fail(cause: string): void {
    this.failure = cause;
    this.end();
    this.refuseOwed(cause);
    this.listener.failed(cause);
  }

  private refuseOwed(message: string): void {
    for (const id of this.owed) {
      this.owed.delete(id);
      this.listener.receive({ jsonrpc: '2.0', id, error: { code: requestFailed, message } });
    }
  }
}
