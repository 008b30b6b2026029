// The browser build has no code generator, and so writes everything with the general writer.
import type { FastWriter } from '../write/target.js';

export function createFastWriter(): FastWriter {
  return () => undefined;
}
