/** Pieces are joined in batches of this many. */
const MAX_PIECES = 4096;

/** Gathers a text of millions of pieces. With `+=` alone, each would take some 30 bytes of heap until the end. */
export class StringBuilder {
  private joined = '';
  private readonly pieces: string[] = [];

  add(piece: string): void {
    this.pieces.push(piece);
    if (this.pieces.length >= MAX_PIECES) this.joined += this.pieces.splice(0).join('');
  }

  /** Returns the text, and empties the builder. */
  take(): string {
    const text = this.joined + this.pieces.splice(0).join('');
    this.joined = '';
    return text;
  }
}
