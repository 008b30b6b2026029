import fs from 'node:fs';
import path from 'node:path';
import { installOnce } from '../scripts/install-once.js';

/** Builds the static site from the library's `dist`, and gives its folder. */
export async function buildSite() {
  const here = import.meta.dirname;
  const site = path.join(here, 'dist');
  installOnce(here);
  const { build } = await import('esbuild');

  fs.rmSync(site, { recursive: true, force: true });
  fs.cpSync(path.join(here, 'public'), site, { recursive: true });
  await build({
    entryPoints: [path.join(here, 'src/main.ts')],
    outdir: site,
    loader: { '.xml': 'text', '.xsd': 'text' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    // The page shows the class of each object that it reads.
    keepNames: true,
  });
  return site;
}
