// The bytes that the built-in sink writes to, one for each code unit. Making a string of them is then a plain copy, where
// decoding UTF-8 would be slow for any text outside ASCII. A unit that does not fit a byte is noted aside.
import { CodeUnitCopier, dataViewOf } from '../code-units.js';
import { BLOCK_LENGTH } from './escapes.js';

/** When the buffer holds more than this, the sink makes a string of it. */
export const FLUSH_SIZE = 32_768;

/** Past `FLUSH_SIZE` there is room for an indented tag, or for a block of text in which each unit takes six bytes. */
const CAPACITY = FLUSH_SIZE + 8 * BLOCK_LENGTH;

/** The buffer of the last finished document, which saves a small document from allocating one. */
let spare: OutputBuffer | undefined;

export class OutputBuffer {
  readonly bytes = new Uint8Array(CAPACITY);
  readonly view = dataViewOf(this.bytes);
  /** Where the runtime has `Buffer`, a byte stands for any unit of Latin-1. Elsewhere it stands only for ASCII. */
  private readonly latin1 = globalThis.Buffer?.from(this.bytes.buffer);
  /** Each wide unit, with its index in the upper half. */
  private wideUnits: Uint32Array | undefined = undefined;
  private wideCount = 0;
  private widened: { units: Uint16Array; copier: CodeUnitCopier } | undefined = undefined;

  static acquire(): OutputBuffer {
    const buffer = spare ?? new OutputBuffer();
    spare = undefined;
    return buffer;
  }

  release(): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    spare = this;
  }

  /** Puts a code unit outside ASCII at `index`. */
  setUnit(index: number, unit: number): void {
    if (unit <= 0xff && this.latin1 !== undefined) this.bytes[index] = unit;
    else (this.wideUnits ??= new Uint32Array(CAPACITY))[this.wideCount++] = (index << 16) | unit;
  }

  /** The first `length` units. The buffer is then empty. */
  drain(length: number): string {
    if (this.wideCount > 0) return this.drainWide(length);
    return this.latin1?.toString('latin1', 0, length) ?? new TextDecoder().decode(this.bytes.subarray(0, length));
  }

  private drainWide(length: number): string {
    if (this.widened === undefined) {
      const units = new Uint16Array(CAPACITY);
      this.widened = { units, copier: new CodeUnitCopier(units) };
    }
    const { units, copier } = this.widened;
    units.set(this.bytes.subarray(0, length));
    const wideUnits = this.wideUnits!;
    for (let i = 0; i < this.wideCount; i++) units[wideUnits[i] >>> 16] = wideUnits[i];
    this.wideCount = 0;
    return copier.read(length);
  }
}
