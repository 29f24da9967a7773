// The Language Server Protocol's framing: "Content-Length: 2\r\n\r\n{}", where the length is in bytes.

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const maxHeader = 200;

/** Returns a message's header and its body. */
export function frame(message: object): Uint8Array[] {
  const body = encoder.encode(JSON.stringify(message));
  return [encoder.encode(`Content-Length: ${body.length}\r\n\r\n`), body];
}

/** Finds the messages in a stream of bytes, however it is cut. */
export class Unframer {
  private rest = new Uint8Array();

  constructor(private readonly deliver: (message: object) => void) {}

  write(bytes: Uint8Array): void {
    const joined = new Uint8Array(this.rest.length + bytes.length);
    joined.set(this.rest);
    joined.set(bytes, this.rest.length);
    this.rest = joined;
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(decoder.decode(this.rest.subarray(0, maxHeader)));
      const start = header?.[0].length ?? 0;
      const end = start + Number(header?.[1]);
      if (header === null || end > this.rest.length) {
        return;
      }
      const body = this.rest.subarray(start, end);
      this.rest = this.rest.subarray(end);
      this.deliver(JSON.parse(decoder.decode(body)) as object);
    }
  }
}
