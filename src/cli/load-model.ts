import fs from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createModel, type LiveModel, type ModelOptions } from '../generate/index.js';
import { PersistenceError, type Class } from '../index.js';
import { loadSchema, readInput } from './files.js';
import type { SchemaFlags } from './options.js';
import { blame } from './report.js';
import { rootsOf } from './roots-of.js';

const JAVASCRIPT = /\.[cm]?jsx?$/i;
const TYPESCRIPT = /\.[cm]?tsx?$/i;

/** The root classes of a module, a schema or a sample document. A module is run. */
export async function loadModel(file: string, { map }: SchemaFlags): Promise<readonly Class[]> {
  return isModule(file) ? loadModule(file) : requireRoots(file, await translate(file, { map }));
}

export const isModule = (file: string): boolean => JAVASCRIPT.test(file) || TYPESCRIPT.test(file);

/** Makes the classes for a schema or a sample document. */
export async function translate(file: string, options: ModelOptions): Promise<LiveModel> {
  return createModel([await readInput(file)], { ...options, load: loadSchema });
}

export function requireRoots(file: string, { roots }: LiveModel): readonly Class[] {
  if (roots.length) return roots;
  throw new PersistenceError('The schema declares no element', { position: { source: file } });
}

async function loadModule(file: string): Promise<readonly Class[]> {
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
