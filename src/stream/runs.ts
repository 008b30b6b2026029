// Runs of code units that stand for themselves and need no check, which reading and writing pass over in bulk.

/** The kinds of run, as bits. All but the last are for reading. */
export const SPACE_RUN = 1;
export const TEXT_RUN = 2;
export const VALUE_RUN = 4;
export const NAME_RUN = 8;
export const UNESCAPED_RUN = 16;

/** For each code unit, the runs that it ends. */
export const ENDS: Uint8Array = new Uint8Array(0x10000).fill(SPACE_RUN | NAME_RUN);
ENDS.fill(0xff, 0, 0x20).fill(0xff, 0xd800, 0xe000).fill(0xff, 0xfffe);
ENDS.fill(SPACE_RUN, 0x30, 0x3a).fill(SPACE_RUN, 0x41, 0x5b).fill(SPACE_RUN, 0x61, 0x7b);
for (const [characters, ends] of [
  ['-._', SPACE_RUN],
  [' ', NAME_RUN],
  ['\t\n', NAME_RUN | VALUE_RUN | UNESCAPED_RUN],
  ['\r', NAME_RUN | VALUE_RUN | TEXT_RUN | UNESCAPED_RUN],
  ['"', SPACE_RUN | NAME_RUN | VALUE_RUN | UNESCAPED_RUN],
  ["'", SPACE_RUN | NAME_RUN | VALUE_RUN],
  ['>', SPACE_RUN | NAME_RUN | UNESCAPED_RUN],
  [']', SPACE_RUN | NAME_RUN | TEXT_RUN],
  ['<&', 0xff],
] as const) {
  for (const character of characters) ENDS[character.charCodeAt(0)] = ends;
}

/**
 * Copies a run, and gives its length. It goes two units at a time, which is faster, and so touches up to two units
 * past the run in each array.
 */
export function copyRun(run: number, input: Uint16Array, from: number, output: Uint16Array, to: number): number {
  for (let count = 0; ; count += 2) {
    const first = (output[to + count] = input[from + count]);
    const second = (output[to + count + 1] = input[from + count + 1]);
    if (((ENDS[first] | ENDS[second]) & run) !== 0) return (ENDS[first] & run) === 0 ? count + 1 : count;
  }
}
