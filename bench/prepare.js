import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const BENCH = fileURLToPath(new URL('.', import.meta.url));
const PROJECT = path.dirname(BENCH);

/** When a file last changed, or 0 if there is none. */
const changed = (...steps) => fs.statSync(path.join(...steps), { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Standard output is kept for the report.
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, stdio: ['ignore', 2, 2] });

/** Installs the contenders, builds the library if its source is newer, and lets the benchmark import it by name. */
export function prepare() {
  if (!changed(PROJECT, 'node_modules/.package-lock.json')) npm('ci --include=dev', PROJECT);
  if (changed(BENCH, 'node_modules/.package-lock.json') < changed(BENCH, 'package.json')) {
    npm('ci --ignore-scripts', BENCH);
  }
  const built = changed(PROJECT, 'dist/esm/index.js');
  const sources = fs.readdirSync(path.join(PROJECT, 'src'), { recursive: true });
  if (sources.some((file) => changed(PROJECT, 'src', file) > built)) npm('run --silent build', PROJECT);
  // A `file:` dependency would copy the library's own dependencies into this lockfile.
  const link = path.join(BENCH, 'node_modules/xml-persister');
  fs.rmSync(link, { force: true });
  fs.symlinkSync(PROJECT, link, 'junction');
}
