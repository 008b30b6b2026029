// A run is a stretch of code units that need no check and no replacement, so reading and writing pass over it in bulk.
// Each kind of run is one bit.

/** White space. */
export const SPACE_RUN = 1;
/** Literal character data. */
export const TEXT_RUN = 2;
/** The literal part of an attribute value. */
export const VALUE_RUN = 4;
/** ASCII name characters other than the colon. */
export const NAME_RUN = 8;
/** Text that is written without escaping, in content and in attribute values alike. */
export const UNESCAPED_RUN = 16;
const EVERY_RUN = 0xff;

/** For each code unit, the kinds of run that it ends. */
export const RUN_ENDS: Uint8Array = /* @__PURE__ */ buildRunEnds();

function buildRunEnds(): Uint8Array {
  const table = new Uint8Array(0x10000).fill(SPACE_RUN | NAME_RUN);
  const set = (characters: string, runs: number): void => {
    for (const character of characters) table[character.charCodeAt(0)] = runs;
  };
  table.fill(EVERY_RUN, 0, 0x20); // Control characters
  table.fill(EVERY_RUN, 0xd800, 0xe000); // Surrogates
  table.fill(EVERY_RUN, 0xfffe); // U+FFFE and U+FFFF, which XML forbids
  table.fill(SPACE_RUN, 0x30, 0x3a); // 0-9
  table.fill(SPACE_RUN, 0x41, 0x5b); // A-Z
  table.fill(SPACE_RUN, 0x61, 0x7b); // a-z
  set('-._', SPACE_RUN);
  set(' ', NAME_RUN);
  set('\t\n', NAME_RUN | VALUE_RUN | UNESCAPED_RUN);
  set('\r', NAME_RUN | VALUE_RUN | TEXT_RUN | UNESCAPED_RUN);
  set('"', SPACE_RUN | NAME_RUN | VALUE_RUN | UNESCAPED_RUN);
  set("'", SPACE_RUN | NAME_RUN | VALUE_RUN);
  set('>', SPACE_RUN | NAME_RUN | UNESCAPED_RUN);
  set(']', SPACE_RUN | NAME_RUN | TEXT_RUN);
  set('<&', EVERY_RUN);
  return table;
}

/**
 * Copies a run, and returns its length. It copies two units at a time, which is faster, and so touches up to two units
 * past the run in each array.
 */
export function copyRun(run: number, input: Uint16Array, from: number, output: Uint16Array, to: number): number {
  for (let count = 0; ; count += 2) {
    const first = input[from + count];
    output[to + count] = first;
    const second = input[from + count + 1];
    output[to + count + 1] = second;
    if (((RUN_ENDS[first] | RUN_ENDS[second]) & run) !== 0) return (RUN_ENDS[first] & run) === 0 ? count + 1 : count;
  }
}
