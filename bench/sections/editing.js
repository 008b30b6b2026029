import { probe } from '../processes/child.js';
import { figure, megabytes, milliseconds, table } from '../report/markdown.js';
import { ratioTable } from '../report/ratios.js';
import { EDITS } from '../workloads/edits.js';
import { WORKLOADS } from '../workloads/workloads.js';

const FULL = { size: 1e6, sizes: [1e5, 1e6, 1e7], rounds: 11 };
const QUICK = { size: 3e4, sizes: [1e4, 1e5], rounds: 1 };

const USUAL_EDITS = ['No edit', 'One value', 'One record moved', '1% of records'];

async function ratios(workloads, { size, rounds }) {
  const results = [];
  for (const { name } of workloads.filter(({ form }) => form === 'document')) {
    console.error(`  ${name}`);
    for (const edit of USUAL_EDITS) {
      results.push({ row: name, column: edit, ...(await probe('editing', [name, size, edit, rounds])) });
    }
  }
  return ratioTable(`Opening and saving ${megabytes(size)}, time ÷ \`read\`'s`, results);
}

/** The time of each edit at each size. */
async function growth({ name }, { sizes, rounds }) {
  const rows = [];
  for (const edit of Object.keys(EDITS)) {
    console.error(`  ${edit}`);
    const cells = [];
    for (const size of sizes) {
      const { ms, ratio } = await probe('editing', [name, size, edit, rounds]);
      cells.push(`${milliseconds(ms)} (${figure(ratio)})`);
    }
    rows.push([edit, ...cells]);
  }
  return table([`Growth of ${name}: time (÷ \`read\`'s)`, ...sizes.map(megabytes)], rows);
}

export async function run({ quick, workloads }) {
  const plan = quick ? QUICK : FULL;
  return { blocks: [await ratios(workloads, plan), await growth(WORKLOADS.catalogue, plan)] };
}
