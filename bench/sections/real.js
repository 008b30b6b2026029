import fs from 'node:fs';
import { BASELINE, LIBXML2, OURS_GENERATED } from '../contenders/index.js';
import { buildClasses } from '../real/classes.js';
import { Runner } from '../real/runner.js';
import { drawChart } from '../report/chart.js';
import { figure, kilobytes, table } from '../report/markdown.js';
import { columnsOf, comparisonTables, DIRECTIONS, HEADINGS, resultsOf } from '../report/ratios.js';

async function race(contender, baseline, sets, quick) {
  const runner = new Runner(contender, quick);
  const results = [];
  try {
    await runner.prepare(sets, DIRECTIONS);
    for (const direction of DIRECTIONS) results.push(...(await runner.against(baseline, direction)));
  } finally {
    await runner.stop();
  }
  return results.map((result) => ({ ...result, column: contender.name }));
}

function chartOf(results, sets) {
  const panels = DIRECTIONS.map((direction) => {
    const timed = columnsOf(resultsOf(results, direction)).filter(({ best }) => best);
    const bars = timed.map(({ name, mean, isPartial }) => {
      const role = name === OURS_GENERATED.name ? 'ours' : 'rival';
      return { name, ratio: mean, role, isPartial };
    });
    return { heading: HEADINGS[direction], bars: [{ name: BASELINE.name, ratio: 1, role: 'baseline' }, ...bars] };
  });
  const subtitle = `Geometric mean over the real documents of ${sets.length} schemas. Shorter is faster.`;
  return drawChart('Time as a multiple of JSON’s on the same data', subtitle, panels);
}

function setTable(sets) {
  const rows = sets.map(({ name, samples, classCount, generateMs }) => [
    name,
    String(samples.length),
    kilobytes(samples.reduce((sum, file) => sum + fs.statSync(file).size, 0) / samples.length),
    String(classCount),
    `${figure(generateMs / 1000)} s`,
  ]);
  return table(['Schema', 'Documents', 'Mean size', 'Classes', 'Time to generate'], rows);
}

export async function run({ quick, sets: given, rivals, hasRivals, folder }) {
  if (!given) return { skipped: 'name a folder with `--documents FOLDER`' };
  const sets = buildClasses(given, folder);
  const contenders = hasRivals ? [OURS_GENERATED, ...rivals, LIBXML2] : [OURS_GENERATED];
  const baseline = new Runner(BASELINE, quick);
  const results = [];
  try {
    await baseline.prepare(sets, DIRECTIONS);
    for (const contender of contenders) results.push(...(await race(contender, baseline, sets, quick)));
  } finally {
    await baseline.stop();
  }
  return { blocks: [...comparisonTables(results), setTable(sets)], chart: chartOf(results, sets) };
}
