import { BASELINE, OURS } from '../contenders/index.js';
import { Entrant } from '../processes/entrant.js';
import { outcomeOf } from '../processes/outcome.js';
import { median } from '../processes/timing.js';
import { figure, megabytes, table } from '../report/markdown.js';
import { saveInputs } from '../workloads/inputs.js';

async function weigh(contender, workload, inputs, processes) {
  const weights = [];
  while (weights.length < processes) {
    const entrant = new Entrant(contender, workload, inputs);
    weights.push(await entrant.weigh().finally(() => entrant.stop()));
  }
  return { bytes: median(weights) };
}

export async function run({ quick, workloads, rivals, folder }) {
  const size = quick ? 1e5 : 2e7;
  const documents = workloads.filter(({ form }) => form === 'document').slice(0, quick ? 1 : Infinity);
  if (!documents.length) return { skipped: 'it weighs only workloads of one document' };
  const contenders = [BASELINE, OURS, ...rivals];
  const columns = [];
  for (const workload of documents) {
    console.error(`  ${workload.name}`);
    const inputs = saveInputs(workload, size, folder);
    const column = new Map();
    // The rivals are slow at this size, so they get the first workload only.
    for (const contender of columns.length ? [BASELINE, OURS] : contenders) {
      const processes = quick || rivals.includes(contender) ? 1 : 3;
      const measure = () => weigh(contender, workload, inputs, processes);
      column.set(contender, await outcomeOf(contender, `read ${workload.name}`, measure));
    }
    columns.push(column);
  }

  const ratioIn = (column, contender) => column.get(contender).bytes / column.get(BASELINE).bytes;
  const cell = (column, contender) =>
    column.has(contender) ? (column.get(contender).failure ?? figure(ratioIn(column, contender))) : '–';
  const peaks = (name, contender) => [name, ...columns.map((column) => megabytes(column.get(contender).bytes))];
  const rows = [
    peaks('`JSON.parse`, peak', BASELINE),
    peaks(`${OURS.name}, peak`, OURS),
    ...contenders.slice(1).map((contender) => [contender.name, ...columns.map((column) => cell(column, contender))]),
  ];
  return {
    blocks: [
      `Each workload is about ${megabytes(size)} of XML. The rivals read the first one only.`,
      table(["Reading, peak ÷ JSON's", ...documents.map(({ name }) => name)], rows),
    ],
  };
}
