import fs from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createModel, type LiveModel, type ModelOptions } from '../generate/index.js';
import { PersistenceError, type Class } from '../index.js';
import { loadSchema, readInput } from './files.js';
import type { SchemaFlags } from './options.js';
import { blame, reportWarnings } from './report.js';
import { rootsOf } from './roots-of.js';

const JAVASCRIPT = /\.[cm]?jsx?$/i;
const TYPESCRIPT = /\.[cm]?tsx?$/i;

/** The root classes of a module, a schema, a WSDL or a sample document. A module is run. */
export async function loadModel(file: string, { map, catalog }: SchemaFlags): Promise<readonly Class[]> {
  return isModule(file) ? loadModule(file) : requireRoots(file, await translate(file, { map, catalog }));
}

export const isModule = (file: string): boolean => JAVASCRIPT.test(file) || TYPESCRIPT.test(file);

/** Makes the classes for a schema, a WSDL or a sample document. Only the warnings about the options are printed. */
export async function translate(file: string, options: ModelOptions): Promise<LiveModel> {
  const model = createModel([await readInput(file)], { ...options, load: loadSchema });
  reportWarnings(model.warnings.filter(({ source }) => source === undefined));
  return model;
}

export function requireRoots(file: string, { roots }: LiveModel): readonly Class[] {
  if (roots.length) return roots;
  throw new PersistenceError('The schema declares no element', { position: { source: file } });
}

async function loadModule(file: string): Promise<readonly Class[]> {
  try {
    return rootsOf(await importModule(file));
  } catch (error) {
    blame(file, 'load', error);
  }
}

export async function importModule(file: string): Promise<Record<string, unknown>> {
  await fs.access(file);
  if (JAVASCRIPT.test(file)) return import(pathToFileURL(file).href);
  // Imported here, so that a command with no TypeScript model does not load a compiler.
  const { importTypeScript } = await import('../typescript/import-typescript.js');
  return importTypeScript(path.resolve(file));
}
