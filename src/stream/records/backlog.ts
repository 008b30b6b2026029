/** Up to this many characters stay on the heap. */
const ON_HEAP = 4_000_000;

/**
 * Text that waits for the end of a record. A long backlog is moved off the heap, so that a record with no end meets
 * the `recordSize` limit before the process meets its heap limit.
 */
export class Backlog {
  length = 0;
  private parts: (string | Uint8Array)[] = [];

  push(text: string): void {
    this.length += text.length;
    // UTF-8 cannot carry half of a surrogate pair.
    const isMoved = this.length > ON_HEAP && text.length > 1000 && !/[\ud800-\udfff]/u.test(text);
    this.parts.push(isMoved ? new TextEncoder().encode(text) : text);
  }

  take(): string[] {
    const decode = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    const parts = this.parts.map((part) => (typeof part === 'string' ? part : decode(part)));
    this.parts = [];
    this.length = 0;
    return parts;
  }
}
