import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Failure } from '../processes/child.js';
import { timeProgram } from '../processes/time-program.js';
import { median } from '../processes/timing.js';
import { figure, megabytes, table } from '../report/markdown.js';
import { atMost } from '../report/targets.js';

export function run({ quick, schema, folder }) {
  if (!schema) return { skipped: 'name a schema with `--schema FILE`' };
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('xml-persister/package.json');
  const command = path.resolve(path.dirname(manifest), require(manifest).bin['xml-persister']);
  const output = path.join(folder, 'model.ts');
  const generate = () => timeProgram([command, 'generate', schema, '-o', output]).ms;
  const seconds = median(Array.from({ length: quick ? 1 : 3 }, generate)) / 1000;

  const model = fs.readFileSync(output, 'utf8');
  const classes = model.match(/^export (abstract )?class /gm)?.length;
  if (!classes) throw new Failure('the generated module exports no class');
  const row = [path.basename(schema), String(classes), megabytes(Buffer.byteLength(model)), `${figure(seconds)} s`];
  return {
    blocks: [table(['Schema', 'Classes', 'Output', 'Time'], [row])],
    targets: [atMost('`xml-persister generate`, start to exit', seconds, 5, undefined, ' s')],
  };
}
