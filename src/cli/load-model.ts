import fs from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createModel } from '../generate/index.js';
import { PersistenceError, type Class } from '../index.js';
import { loadSchema, readInput } from './files.js';
import type { SchemaFlags } from './options.js';
import { blame } from './report.js';
import { rootsOf } from './roots-of.js';

/** The root classes of a module, which is run, or else of a schema or a sample. */
export async function loadModel(file: string, { map }: SchemaFlags): Promise<readonly Class[]> {
  if (!/\.[cm]?[jt]sx?$/i.test(file)) {
    const { roots } = createModel([await readInput(file)], { map, load: loadSchema });
    if (roots.length) return roots;
    throw new PersistenceError('The schema declares no element', { position: { source: file } });
  }
  try {
    await fs.access(file);
    if (/tsx?$/i.test(file)) await registerTypeScript(file);
    return rootsOf(await import(pathToFileURL(path.resolve(file)).href));
  } catch (error) {
    blame(file, 'load', error);
  }
}

/** Whether a module uses legacy decorators is up to the nearest `tsconfig.json`, wherever the command is run. */
async function registerTypeScript(file: string): Promise<void> {
  const tsconfig = await findAbove(path.resolve(file), 'tsconfig.json');
  // The CommonJS hook takes its configuration only from the environment.
  if (tsconfig) process.env.TSX_TSCONFIG_PATH ??= tsconfig;
  const [esm, commonJs] = await Promise.all([import('tsx/esm/api'), import('tsx/cjs/api')]);
  esm.register();
  commonJs.register();
}

async function findAbove(file: string, name: string): Promise<string | undefined> {
  const folder = path.dirname(file);
  if (folder === file) return undefined;
  const candidate = path.join(folder, name);
  return fs.access(candidate).then(
    () => candidate,
    () => findAbove(folder, name),
  );
}
