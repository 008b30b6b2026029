/** Up to this many characters stay on the heap. */
const MAX_HEAP_LENGTH = 1_000_000;
/** The rest fills blocks of up to this many bytes. A buffer for each text would keep the garbage collector busy. */
const MAX_BLOCK_SIZE = 8_000_000;
/** A code unit takes at most this many bytes of UTF-8. */
const MAX_BYTES_PER_UNIT = 3;

/** With the `u` flag, it matches only half of a pair, which UTF-8 cannot hold. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

interface Block {
  readonly bytes: Uint8Array;
  /** How many of the bytes are in use. */
  length: number;
}

/**
 * Text that waits for the end of a record. A long queue is kept off the heap, as UTF-8, so that a record with no end
 * meets the `recordSize` limit before the process meets its heap limit.
 */
export class TextQueue {
  /** In code units. */
  length = 0;
  private parts: (string | Block)[] = [];

  push(text: string): void {
    this.length += text.length;
    if (this.length <= MAX_HEAP_LENGTH || LONE_SURROGATE.test(text)) {
      this.parts.push(text);
      return;
    }
    const block = this.blockWithRoom(MAX_BYTES_PER_UNIT * text.length);
    const { written } = new TextEncoder().encodeInto(text, block.bytes.subarray(block.length));
    block.length += written;
  }

  /** Returns all the text, in parts, and empties the queue. */
  drain(): string[] {
    const texts = this.parts.map((part) => (typeof part === 'string' ? part : decodeBlock(part)));
    this.parts = [];
    this.length = 0;
    return texts;
  }

  private blockWithRoom(size: number): Block {
    const last = this.parts.at(-1);
    const isBlock = typeof last === 'object';
    if (isBlock && last.bytes.length - last.length >= size) return last;
    // Blocks start small and double, so that few bytes go unused where strings and blocks alternate.
    const doubledSize = isBlock ? Math.min(MAX_BLOCK_SIZE, 2 * last.bytes.length) : 0;
    const block = { bytes: new Uint8Array(Math.max(doubledSize, size)), length: 0 };
    this.parts.push(block);
    return block;
  }
}

function decodeBlock({ bytes, length }: Block): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, length));
}
