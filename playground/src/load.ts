import { byId } from './ui/byId';

/** Downloads and compiles the language server, and shows how far that has come. */
export async function loadServer(): Promise<WebAssembly.Module> {
  const progress = byId('progress') as HTMLProgressElement;
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      received += chunk.length;
      progress.value = received / ASSETS.wasmBytes;
      output.enqueue(chunk);
    },
  });
  try {
    const response = await fetch(ASSETS.wasm);
    if (!response.ok) {
      throw new Error(`status ${response.status}`);
    }
    // The type is stated here because not every host knows it.
    const counted = new Response(response.body?.pipeThrough(counter), { headers: { 'Content-Type': 'application/wasm' } });
    return await WebAssembly.compileStreaming(counted);
  } catch (cause) {
    byId('loading').textContent = 'The compiler could not be loaded. Check the connection and reload the page: your text is kept.';
    throw new Error('the compiler could not be loaded', { cause });
  }
}
