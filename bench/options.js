import path from 'node:path';
import { parseArgs } from 'node:util';
import { JAVASCRIPT_RIVALS } from './contenders/index.js';
import { setsIn } from './real/sets.js';
import { WORKLOADS } from './workloads/workloads.js';

const SECTIONS = ['real', 'validation', 'synthetic', 'editing', 'cold', 'memory', 'stream', 'limits', 'size'];

export const USAGE = `Usage: npm run bench -- [--documents FOLDER] [--only NAME,...] [--no-rivals] [--quick] [--write]

  --documents  Real documents: a folder for each schema, with set.json and samples/. See docs/performance.md.
  --only       Any of the names below. A workload with no section means the synthetic section.
  --no-rivals  Times only xml-persister and JSON.
  --quick      Small sizes and one round: shows that everything runs, not how fast.
  --write      Puts the results in docs/performance.md.

Sections:  ${SECTIONS.join(', ')}
Workloads: ${Object.keys(WORKLOADS).join(', ')}`;

export function parseOptions() {
  const { values } = parseArgs({
    options: {
      documents: { type: 'string' },
      only: { type: 'string', multiple: true, default: [] },
      'no-rivals': { type: 'boolean' },
      quick: { type: 'boolean' },
      write: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const names = values.only.flatMap((list) => list.split(','));
  const unknown = names.find((name) => ![...SECTIONS, ...Object.keys(WORKLOADS)].includes(name));
  if (unknown !== undefined) throw new Error(`There is no section or workload called "${unknown}".`);

  const hasRivals = !values['no-rivals'];
  if (values.write && (!hasRivals || names.some((name) => !SECTIONS.includes(name)))) {
    throw new Error('--write replaces whole tables, so it needs every workload and the rivals.');
  }

  function chosen(all, otherwise = all) {
    const named = all.filter((name) => names.includes(name));
    return named.length ? named : otherwise;
  }
  return {
    ...values,
    sets: values.documents && setsIn(path.resolve(process.env.INIT_CWD ?? '.', values.documents)),
    sections: chosen(SECTIONS, names.length ? ['synthetic'] : SECTIONS),
    workloads: chosen(Object.keys(WORKLOADS)).map((name) => WORKLOADS[name]),
    hasRivals,
    rivals: hasRivals ? JAVASCRIPT_RIVALS : [],
  };
}
