import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { OURS, RIVALS } from './contenders/index.js';
import { WORKLOADS } from './workloads/workloads.js';

const SECTIONS = ['speed', 'memory', 'cold', 'stream', 'scaling', 'limits', 'generate', 'size'];
const CONTENDERS = [OURS, ...RIVALS].map(({ name }) => name);

export const USAGE = `Usage: npm run bench -- [--only NAME,...] [--quick] [--schema FILE] [--write]

  --only    Any of the names below. A workload or a contender with no section means speed.
  --quick   Small sizes: shows that everything runs, not how fast. Rivals that are not named get one workload.
  --schema  The XSD that the generate section is timed on.
  --write   Puts the results in docs/performance.md.

Sections:   ${SECTIONS.join(', ')}
Workloads:  ${Object.keys(WORKLOADS).join(', ')}
Contenders: ${CONTENDERS.join(', ')}`;

export function parseOptions() {
  const { values } = parseArgs({
    options: {
      only: { type: 'string', multiple: true, default: [] },
      quick: { type: 'boolean' },
      schema: { type: 'string' },
      write: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const names = values.only.flatMap((list) => list.split(','));
  const unknown = names.find((name) => ![...SECTIONS, ...Object.keys(WORKLOADS), ...CONTENDERS].includes(name));
  if (unknown !== undefined) throw new Error(`There is no section, workload or contender called "${unknown}".`);
  const schema = values.schema && path.resolve(process.env.INIT_CWD ?? '.', values.schema);
  if (schema && !fs.existsSync(schema)) throw new Error(`There is no file ${schema}.`);

  function chosen(all, otherwise = all) {
    const named = all.filter((name) => names.includes(name));
    return named.length ? named : otherwise;
  }
  return {
    ...values,
    schema,
    sections: chosen(SECTIONS, names.length ? ['speed'] : SECTIONS),
    workloads: chosen(Object.keys(WORKLOADS)).map((name) => WORKLOADS[name]),
    rivalsOnEach: !values.quick || names.some((name) => CONTENDERS.includes(name)),
    rivals: RIVALS.filter(({ name }) => chosen(CONTENDERS).includes(name)),
  };
}
