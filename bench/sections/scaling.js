import { probe } from '../processes/child.js';
import { figure, megabytes, milliseconds, table } from '../report/markdown.js';
import { atMost } from '../report/targets.js';
import { GROWING } from '../workloads/growing.js';

export async function run({ quick }) {
  const rows = [];
  const targets = [];
  for (const [name, { grows }] of Object.entries(GROWING)) {
    console.error(`  ${name}`);
    const { sizes, ms, baseMs, ratio } = await probe('growth', [name, ...(quick ? [2e4, 1] : [1e6, 31])]);
    rows.push([`${name}: ${grows}`, ...sizes.map(megabytes), milliseconds(baseMs), milliseconds(ms), figure(ratio)]);
    targets.push(atMost(`Time for ten times the input: ${name}`, ratio, 12));
  }
  return { blocks: [table(['What grows', 'Small', 'Large', 'Small, time', 'Large, time', 'Ratio'], rows)], targets };
}
