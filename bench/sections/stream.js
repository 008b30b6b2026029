import { probe } from '../processes/child.js';
import { figure, megabytes, milliseconds, table } from '../report/markdown.js';
import { atMost } from '../report/targets.js';
import { isWhole } from '../workloads/workloads.js';

const HEAP_MB = 64;

export async function run({ quick, workloads }) {
  const targets = [];
  const flows = [];
  for (const method of ['readEach', 'writeStream']) {
    console.error(`  ${method}`);
    const limits = { heapMb: HEAP_MB, seconds: 300 };
    const { ms, bytes, records, resident } = await probe('flow', [method, quick ? 3e6 : 1e9], limits);
    const sizes = [megabytes(bytes), records.toLocaleString('en')];
    flows.push([`\`${method}\``, ...sizes, `${figure(ms / 1000)} s`, `${megabytes((bytes / ms) * 1000)}/s`]);
    targets.push(atMost(`Peak resident memory of \`${method}\``, resident / 1e6, 150, undefined, ' MB'));
  }
  const blocks = [table([`Under a ${HEAP_MB} MB heap`, 'XML', 'Records', 'Time', 'Rate'], flows)];

  const costs = [];
  for (const { name } of workloads.filter(isWhole)) {
    console.error(`  ${name}`);
    costs.push({ name, ...(await probe('each-over-read', [name, ...(quick ? [5e4, 3] : [4e6, 15])])) });
  }
  if (costs.length) {
    const rows = costs.map(({ name, bytes, ms, baseMs, ratio }) => [
      name,
      megabytes(bytes),
      milliseconds(baseMs),
      milliseconds(ms),
      figure(ratio),
    ]);
    blocks.push(table(['The same bytes', 'XML', '`read`', '`readEach`', 'Ratio'], rows));
    targets.push(atMost('`readEach` ÷ `read`, worst workload', Math.max(...costs.map(({ ratio }) => ratio)), 2));
  }
  return { blocks, targets };
}
