// The way into the fast path for writing.
import type { FastWriter } from '../write/target.js';
import { compileWriter } from './compile-writer.js';
import type { Tuning } from './tuning.js';

export function createFastWriter(tuning: Tuning): FastWriter {
  return { writesBeforeCompiling: tuning.writesBeforeCompiling, compile: (body) => compileWriter(body, tuning) };
}
