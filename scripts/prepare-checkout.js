// Lets `npm start` and `npm test` run on a fresh clone: installs if nothing is installed, and builds either way.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

execSync(existsSync('node_modules/.package-lock.json') ? 'npm run --silent build' : 'npm ci --include=dev', {
  stdio: 'inherit',
});
