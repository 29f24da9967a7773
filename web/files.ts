import type { File } from './protocol';

/** Keeps a message well within what the server reads. */
const maxBytes = 32 << 20;

export function toBase64(bytes: Uint8Array): string {
  const piece = 1 << 14; // a call takes only so many arguments
  let binary = '';
  for (let at = 0; at < bytes.length; at += piece) {
    binary += String.fromCharCode(...bytes.subarray(at, at + piece));
  }
  return btoa(binary);
}

/** Packs a file for a request. One that is too large is refused before it is read. */
export async function packFile(name: string, size: number, read: () => PromiseLike<Uint8Array> | Uint8Array): Promise<File> {
  if (size > maxBytes) {
    throw new Error(`the file ${name} is larger than ${maxBytes >> 20} MiB: use dfac on the command line`);
  }
  return { name, base64: toBase64(await read()) };
}
