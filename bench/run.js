// The benchmark's entry. The report goes to standard output, and progress to standard error.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseOptions, USAGE } from './options.js';
import { prepare } from './prepare.js';
import { Failure } from './processes/child.js';
import { describeMachine } from './report/machine.js';
import { publish } from './report/page.js';

async function runSection(name, options) {
  // Imported late, since a section needs what `prepare` installs.
  const { run } = await import(`./sections/${name}.js`);
  const { skipped, blocks, chart } = await run(options);
  if (skipped) return console.log(`## ${name}\n\nSkipped: ${skipped}.\n`);
  const conditions = `${describeMachine()}.${options.quick ? ' A quick run: too small to judge by.' : ''}`;
  const markdown = [...blocks, conditions].join('\n\n');
  console.log(`## ${name}\n\n${markdown}\n`);
  if (options.write) publish(name, markdown, chart);
}

async function runAll(options) {
  prepare();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'xml-persister-bench-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  for (const name of options.sections) {
    console.error(`Running ${name}, ${Math.round(process.uptime())} s in`);
    try {
      await runSection(name, { ...options, folder });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      console.log(`## ${name}\n\nNo result: ${error.message}\n\n${error.detail}\n`);
      process.exitCode = 1;
    }
  }
  console.error(`Done in ${Math.round(process.uptime())} s`);
}

let options;
try {
  options = parseOptions();
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}
if (options.help) console.log(USAGE);
else await runAll(options);
