import { LIBXML2_VALIDATING, OURS_GENERATED, OURS_VALIDATING } from '../contenders/index.js';
import { Failure } from '../processes/child.js';
import { buildClasses } from '../real/classes.js';
import { CONTROL, missedFault } from '../real/control.js';
import { Runner } from '../real/runner.js';
import { DIRECTIONS, HEADINGS, ratioTable } from '../report/ratios.js';

/** The directions in which full validation refuses what it must, and a line for each of the others. */
async function checkValidation(full, control) {
  const directions = [];
  const notes = [];
  for (const direction of DIRECTIONS) {
    const fault = await missedFault(full, control, direction);
    const subject = `${HEADINGS[direction]} is left out: under \`validation: 'full'\`, \`${direction}\``;
    if (fault) notes.push(`${subject} accepts an invalid document, with ${fault}.`);
    else directions.push(direction);
  }
  return { directions, notes };
}

/** Times `full` against a contender. `columns` has the name of the column for each direction to time. */
async function compare(full, contender, columns, { sets, control, quick }) {
  const base = new Runner(contender, quick);
  const results = [];
  try {
    const fault = contender === LIBXML2_VALIDATING && (await missedFault(base, control, 'read'));
    if (fault) throw new Failure(`libxml2-wasm accepts an invalid document, with ${fault}`);
    await base.prepare(sets, [...columns.keys()]);
    for (const [direction, column] of columns) {
      const timed = await full.against(base, direction);
      results.push(...timed.map((result) => ({ ...result, column })));
    }
  } finally {
    await base.stop();
  }
  return results;
}

export async function run({ quick, sets: given, hasRivals, folder }) {
  if (!given) return { skipped: 'name a folder with `--documents FOLDER`' };
  const [control, ...sets] = buildClasses([CONTROL, ...given], folder);
  const context = { sets, control, quick };
  const full = new Runner(OURS_VALIDATING, quick);
  try {
    const { directions, notes } = await checkValidation(full, control);
    if (!directions.length) return { blocks: notes };
    await full.prepare(sets, directions);

    const overBinding = new Map(directions.map((direction) => [direction, `${HEADINGS[direction]} ÷ binding alone`]));
    const results = await compare(full, OURS_GENERATED, overBinding, context);
    if (hasRivals && directions.includes('read')) {
      const overLibxml2 = new Map([['read', 'Reading ÷ libxml2-wasm']]);
      results.push(...(await compare(full, LIBXML2_VALIDATING, overLibxml2, context)));
    }
    return { blocks: [ratioTable('Time with full validation', results), ...notes] };
  } finally {
    await full.stop();
  }
}
