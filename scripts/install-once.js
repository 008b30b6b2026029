import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Installs the packages of a folder that has its own lockfile, unless they are newer than it. */
export function installOnce(folder) {
  const installed = modified(path.join(folder, 'node_modules/.package-lock.json'));
  if (installed >= modified(path.join(folder, 'package-lock.json'))) return;
  execSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', { cwd: folder, stdio: 'inherit' });
}
