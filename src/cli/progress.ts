import fs from 'node:fs';
import { STANDARD } from './files.js';

/** Milliseconds between two updates. */
const INTERVAL = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A line on a terminal that says how far a stream has been read. Anywhere else it prints nothing. */
export class Progress {
  records = 0;
  private bytes = 0;
  private shownAt = 0;
  private readonly size: number | undefined;
  private readonly isShown: boolean;

  /** Records that go to the same terminal show progress themselves, and would be garbled by more. */
  constructor(file: string, output: string) {
    this.isShown = process.stderr.isTTY && !(output === STANDARD && process.stdout.isTTY);
    this.size = file === STANDARD ? undefined : fs.statSync(file, { throwIfNoEntry: false })?.size;
  }

  async *count(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.bytes += chunk.length;
      if (this.isShown && Date.now() - this.shownAt >= INTERVAL) this.show();
      yield chunk;
    }
  }

  clear(): void {
    if (this.shownAt) process.stderr.write(CLEAR_LINE);
  }

  private show(): void {
    const share = this.size ? ` (${Math.floor((100 * this.bytes) / this.size)}%)` : '';
    const megabytes = (this.bytes / 1e6).toFixed(1);
    process.stderr.write(`${CLEAR_LINE}${this.records.toLocaleString('en')} records, ${megabytes} MB${share}`);
    this.shownAt = Date.now();
  }
}
