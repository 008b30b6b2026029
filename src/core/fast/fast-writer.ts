// The way into the fast path for writing.
import type { FastWriter } from '../write/target.js';
import { canGenerateCode } from './code.js';
import { compileWriter } from './compile-writer.js';
import { sampleShapes } from './shape-sample.js';
import type { Tuning } from './tuning.js';

export function createFastWriter(tuning: Tuning): FastWriter {
  return (body, owner) => {
    if (!canGenerateCode() || ++body.writes < tuning.writesBeforeCompiling) return undefined;
    const shapes = sampleShapes(body, owner);
    return shapes && compileWriter(body, shapes === 'many', tuning);
  };
}
