const MOST_PIECES = 4096;

/** Gathers a text of millions of pieces. With `+=` alone, each would take some 30 bytes of heap until the end. */
export class TextBuffer {
  private joined = '';
  private readonly pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) >= MOST_PIECES) this.joined += this.pieces.splice(0).join('');
  }

  /** Gives the text, and starts anew. */
  take(): string {
    const text = this.joined + this.pieces.splice(0).join('');
    this.joined = '';
    return text;
  }
}
