/** Up to this many characters stay on the heap. */
const ON_HEAP = 1_000_000;
/** The rest fills blocks of up to this many bytes. A buffer for each text would keep the collector busy. */
const BLOCK = 8_000_000;

interface Block {
  readonly bytes: Uint8Array;
  length: number;
}

/**
 * Text that waits for the end of a record. A long backlog is moved off the heap, as UTF-8, so that a record with no end
 * meets the `recordSize` limit before the process meets its heap limit.
 */
export class TextQueue {
  length = 0;
  private parts: (string | Block)[] = [];

  push(text: string): void {
    this.length += text.length;
    // UTF-8 cannot carry half of a surrogate pair.
    if (this.length <= ON_HEAP || /[\ud800-\udfff]/u.test(text)) return void this.parts.push(text);
    let block = this.parts.at(-1);
    if (typeof block !== 'object' || block.bytes.length - block.length < 3 * text.length) {
      // Each block is twice the last, so that few bytes go unused where texts must stay strings.
      const size = Math.min(BLOCK, typeof block === 'object' ? 2 * block.bytes.length : 0);
      this.parts.push((block = { bytes: new Uint8Array(Math.max(size, 3 * text.length)), length: 0 }));
    }
    block.length += new TextEncoder().encodeInto(text, block.bytes.subarray(block.length)).written;
  }

  drain(): string[] {
    const decode = ({ bytes, length }: Block): string =>
      new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, length));
    const parts = this.parts.map((part) => (typeof part === 'string' ? part : decode(part)));
    this.parts = [];
    this.length = 0;
    return parts;
  }
}
