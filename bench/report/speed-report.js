import { BASELINE, OURS } from '../contenders/index.js';
import { geometricMean } from '../processes/timing.js';
import { isWhole } from '../workloads/workloads.js';
import { drawChart } from './chart.js';
import { figure, megabytes, milliseconds, table } from './markdown.js';
import { atLeast, atMost } from './targets.js';

const DIRECTIONS = {
  read: { heading: 'Reading', call: 'JSON.parse' },
  write: { heading: 'Writing', call: 'JSON.stringify' },
};

const where = (results, wanted) =>
  results.filter((result) => Object.entries(wanted).every(([key, value]) => result[key] === value));
const distinct = (results, key) => [...new Set(results.map((result) => result[key]))];
const meanOf = (results) => geometricMean(results.map(({ ratio }) => ratio));
const wholeOf = (results) => results.filter(({ workload, failure }) => isWhole(workload) && !failure);

function timeTable(results, { heading, call }) {
  const workloads = distinct(results, 'workload');
  const row = (name, contender, show) => [
    name,
    ...workloads.map((workload) => {
      const [result] = where(results, { contender, workload });
      return result ? (result.failure ?? show(result)) : '–';
    }),
  ];
  return table(
    [`${heading}, time ÷ JSON's`, ...workloads.map(({ name }) => name)],
    [
      row(`\`${call}\`, time`, OURS, ({ baseMs }) => milliseconds(baseMs)),
      row(`${OURS.name}, time`, OURS, ({ ms }) => milliseconds(ms)),
      ...distinct(results, 'contender').map((each) => row(each.name, each, ({ ratio }) => figure(ratio))),
    ],
  );
}

function targetsOf(results) {
  const ours = where(results, { contender: OURS });
  const caseOf = ({ direction, workload }) => `${direction} ${workload.name}`;
  const targets = Object.entries(DIRECTIONS).flatMap(([direction, { call }]) => {
    const whole = wholeOf(where(ours, { direction }));
    return whole.length ? [atMost(`\`${direction}\` ÷ \`${call}\`, geometric mean`, meanOf(whole), 2, 1)] : [];
  });
  const [worst] = ours.toSorted((a, b) => b.ratio - a.ratio);
  targets.push(atMost(`Worst workload: ${caseOf(worst)}`, worst.ratio, 3, 1.5));

  const leads = results
    .filter(({ contender, failure }) => contender !== OURS && !failure)
    .map((result) => ({ ...result, ratio: result.lead }));
  const popular = wholeOf(where(leads, { direction: 'read' })).filter(
    ({ contender }) => contender.name === 'fast-xml-parser',
  );
  if (popular.length) targets.push(atLeast('fast-xml-parser ÷ ours, reading, geometric mean', meanOf(popular), 15, 30));
  const [closest] = leads.toSorted((a, b) => a.ratio - b.ratio);
  if (closest) {
    targets.push(atLeast(`Closest rival ÷ ours: ${closest.contender.name}, ${caseOf(closest)}`, closest.ratio, 1, 2));
  }
  return targets;
}

function chartOf(results) {
  const whole = wholeOf(results);
  if (!whole.length) return undefined;
  const names = distinct(whole, 'workload').map(({ name }) => name);
  const panels = Object.entries(DIRECTIONS).map(([direction, { heading }]) => {
    const timed = where(whole, { direction });
    const bars = distinct(timed, 'contender').map((contender) => {
      const own = where(timed, { contender });
      const role = contender === OURS ? 'ours' : 'rival';
      return { name: contender.name, ratio: meanOf(own), role, isPartial: own.length < names.length };
    });
    return { heading, bars: [{ name: BASELINE.name, ratio: 1, role: 'baseline' }, ...bars] };
  });
  const subtitle = `Geometric mean of these workloads: ${names.join(', ')}. Shorter is faster.`;
  return drawChart('Time as a multiple of JSON’s on the same data', subtitle, panels);
}

export function speedReport(results, size) {
  const tables = Object.entries(DIRECTIONS)
    .map(([direction, labels]) => [where(results, { direction }), labels])
    .filter(([timed]) => timed.length)
    .map(([timed, labels]) => timeTable(timed, labels));
  return {
    blocks: [`Each workload is about ${megabytes(size)} of XML. A dash marks what was not run.`, ...tables],
    targets: targetsOf(results),
    chart: chartOf(results),
  };
}
