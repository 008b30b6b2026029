// A block of ASCII text as bytes, which are checked and copied four at a time: a string yields only one.

export const BLOCK = 2048;

const encoder = new TextEncoder();
/** The block ends in a zero, which stops a run. */
export const ascii = new Uint8Array(BLOCK + 4);
const words = new DataView(ascii.buffer);

/** Fills the block with at most {@link BLOCK} characters. Returns false unless all are ASCII. */
export function loadAscii(text: string): boolean {
  const { written } = encoder.encodeInto(text, ascii);
  ascii[text.length] = 0;
  return written === text.length;
}

/**
 * Copies the block from an index up to the next control character or one of `<>&"`, and gives the count.
 * Up to four bytes of the target past that count are overwritten.
 */
export function copyRun(from: number, target: DataView, at: number): number {
  for (let count = 0; ; count += 4) {
    const word = words.getInt32(from + count, true);
    target.setInt32(at + count, word, true);
    // A subtraction sets the top bit of a byte that is too small. Its borrow can mark only later bytes.
    const controls = word - 0x20202020;
    const brackets = ((word & 0x7d7d7d7d) ^ 0x3c3c3c3c) - 0x01010101;
    const quotesAndAmpersands = ((word & 0x7b7b7b7b) ^ 0x22222222) - 0x01010101;
    const marks = (controls | brackets | quotesAndAmpersands) & 0x80808080;
    if (marks !== 0) return count + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
}
