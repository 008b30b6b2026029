/** Code units that text is copied to and from in bulk. */
export class CodeUnits {
  readonly units: Uint16Array;
  /** The same memory. A `Buffer` copies thirty times as fast as a loop. */
  private readonly buffer: Buffer | undefined;

  constructor(size: number) {
    this.units = new Uint16Array(size);
    const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
    this.buffer = isLittleEndian ? globalThis.Buffer?.from(this.units.buffer) : undefined;
  }

  /** Replaces the first units. */
  write(text: string): void {
    if (this.buffer) this.buffer.write(text, 'utf16le');
    else for (let i = 0; i < text.length; i++) this.units[i] = text.charCodeAt(i);
  }

  /** The first units. */
  read(length: number): string {
    if (this.buffer) return this.buffer.toString('utf16le', 0, 2 * length);
    return Reflect.apply(String.fromCharCode, undefined, this.units.subarray(0, length));
  }
}
