import { probe } from '../processes/child.js';
import { figure, megabytes, table } from '../report/markdown.js';

const HEAP_MB = 64;

export async function run({ quick }) {
  const rows = [];
  for (const method of ['readEach', 'writeStream']) {
    console.error(`  ${method}`);
    const { ms, bytes, records, resident } = await probe('flow', [method, quick ? 3e6 : 1e9], { heapMb: HEAP_MB });
    rows.push([
      `\`${method}\``,
      megabytes(bytes),
      records.toLocaleString('en'),
      `${figure(ms / 1000)} s`,
      `${megabytes((bytes / ms) * 1000)}/s`,
      megabytes(resident),
    ]);
  }
  return { blocks: [table([`Under a ${HEAP_MB} MB heap`, 'XML', 'Records', 'Time', 'Rate', 'Peak resident'], rows)] };
}
