import fs from 'node:fs';
import { STDIO } from './files.js';

const UPDATE_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A line on a terminal that says how far a stream has been read. Anywhere else it prints nothing. */
export class Progress {
  records = 0;
  private bytesRead = 0;
  private lastShownAt = 0;
  private readonly fileSize: number | undefined;
  private readonly isEnabled: boolean;

  constructor(file: string, output: string) {
    // A progress line would garble records that are printed on the same terminal.
    const printsToTerminal = output === STDIO && process.stdout.isTTY;
    this.isEnabled = process.stderr.isTTY && !printsToTerminal;
    this.fileSize = file === STDIO ? undefined : fs.statSync(file, { throwIfNoEntry: false })?.size;
  }

  /** Passes the chunks on, and counts their bytes. */
  async *track(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.bytesRead += chunk.length;
      if (this.isEnabled && Date.now() - this.lastShownAt >= UPDATE_INTERVAL_MS) this.show();
      yield chunk;
    }
  }

  clear(): void {
    if (this.lastShownAt) process.stderr.write(CLEAR_LINE);
  }

  private show(): void {
    const percentage = this.fileSize ? ` (${Math.floor((100 * this.bytesRead) / this.fileSize)}%)` : '';
    const megabytes = (this.bytesRead / 1e6).toFixed(1);
    process.stderr.write(`${CLEAR_LINE}${this.records.toLocaleString('en')} records, ${megabytes} MB${percentage}`);
    this.lastShownAt = Date.now();
  }
}
