// Builds dist/esm and dist/cjs. Each entry point is bundled, since one file loads several times faster than a hundred.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';

const require = createRequire(import.meta.url);
const ENTRIES = {
  index: 'src/index.ts',
};
const external = (id) => !id.startsWith('.') && !path.isAbsolute(id);

fs.rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
fs.cpSync('dist/esm', 'dist/cjs', { recursive: true });
fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

for (const format of ['esm', 'cjs']) {
  await build({
    input: ENTRIES,
    external,
    output: { format, dir: `dist/${format}`, chunkFileNames: 'shared-[hash].js', comments: false, strict: true },
  });
}
