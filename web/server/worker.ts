// Runs the language server's WebAssembly in a worker. The first message is the compiled program, and all
// later ones are JSON-RPC objects. Go reads and writes them as it would anywhere: framed, on its standard streams.
import 'go-wasm-exec';
import { frame, Unframer } from './frames';

type Done = (error: null, length: number) => void;

/** What Go's wasm_exec.js puts in the global scope. Its fs has the shape of Node's. */
declare const Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };
declare const fs: {
  read(fd: number, buffer: Uint8Array, offset: number, length: number, position: null, done: Done): void;
  writeSync(fd: number, bytes: Uint8Array): number;
};

const standardOutput = 1;
const unread: Uint8Array[] = [];
/** The read that Go is waiting in, if it is. */
let waiting: { into: Uint8Array; done: Done } | undefined;

function feed(): void {
  const next = unread[0];
  if (waiting === undefined || next === undefined) {
    return;
  }
  const { into, done } = waiting;
  waiting = undefined;
  const length = Math.min(into.length, next.length);
  into.set(next.subarray(0, length));
  if (length === next.length) {
    unread.shift();
  } else {
    unread[0] = next.subarray(length);
  }
  done(null, length);
}

fs.read = (_fd, buffer, offset, length, _position, done) => {
  waiting = { into: buffer.subarray(offset, offset + length), done };
  queueMicrotask(feed); // by which time Go has done all that it can without more input
};

const output = new Unframer((message) => self.postMessage(message));
const writeToConsole = fs.writeSync.bind(fs);
fs.writeSync = (fd, bytes) => {
  if (fd !== standardOutput) {
    return writeToConsole(fd, bytes);
  }
  output.write(bytes);
  return bytes.length;
};

async function run(program: WebAssembly.Module): Promise<never> {
  const go = new Go();
  await go.run(await WebAssembly.instantiate(program, go.importObject));
  throw new Error('the language server has ended');
}

self.onmessage = ({ data }: MessageEvent<object>) => {
  if (data instanceof WebAssembly.Module) {
    run(data).catch(reportError);
  } else {
    unread.push(...frame(data));
    feed();
  }
};
