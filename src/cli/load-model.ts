import fs from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createModel } from '../generate/index.js';
import { PersistenceError, type Class } from '../index.js';
import { loadSchema, readInput } from './files.js';
import type { SchemaFlags } from './options.js';
import { blame } from './report.js';
import { rootsOf } from './roots-of.js';

const JAVASCRIPT = /\.[cm]?jsx?$/i;
const TYPESCRIPT = /\.[cm]?tsx?$/i;

/** The root classes of a module, a schema or a sample document. A module is run. */
export async function loadModel(file: string, { map }: SchemaFlags): Promise<readonly Class[]> {
  if (!JAVASCRIPT.test(file) && !TYPESCRIPT.test(file)) {
    const { roots } = createModel([await readInput(file)], { map, load: loadSchema });
    if (roots.length) return roots;
    throw new PersistenceError('The schema declares no element', { position: { source: file } });
  }
  try {
    await fs.access(file);
    return rootsOf(await importModule(path.resolve(file)));
  } catch (error) {
    blame(file, 'load', error);
  }
}

async function importModule(file: string): Promise<Record<string, unknown>> {
  if (JAVASCRIPT.test(file)) return import(pathToFileURL(file).href);
  // Imported here, so that a command with no TypeScript model does not load a compiler.
  const { importTypeScript } = await import('./typescript/import-typescript.js');
  return importTypeScript(file);
}
