// Reads the file of `generate --config`.
import path from 'node:path';
import type { Customisation, GenerateOptions } from '../generate/index.js';
import { PersistenceError } from '../index.js';
import { STDIO, isFolderName, readInput } from './files.js';
import { importModule, isModule } from './load-model.js';
import { asMapTarget } from './options.js';
import { blame } from './report.js';

/** The options of the `generate` command. Its paths are relative to the working directory. */
export interface Config extends Omit<GenerateOptions, 'load' | 'split' | 'catalog'> {
  readonly inputs?: readonly string[];
  readonly output?: string;
  readonly catalog?: readonly string[];
  readonly encoding?: string;
  readonly verbose?: boolean;
}

export const CHOICES = {
  decorators: ['standard', 'legacy', 'none'],
  importExtension: ['js', 'ts', 'none'],
  integers: ['number', 'bigint'],
  names: ['camel', 'schema'],
};

/** What a value must be. */
interface Shape {
  readonly description: string;
  readonly fits: (value: unknown) => boolean;
}

const isString = (value: unknown): value is string => typeof value === 'string';
const isRecord = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';

const STRING: Shape = { description: 'a string', fits: isString };
const BOOLEAN: Shape = { description: 'true or false', fits: (value) => typeof value === 'boolean' };
const OBJECT: Shape = { description: 'an object', fits: isRecord };
const STRINGS: Shape = {
  description: 'a string or an array of strings',
  fits: (value) => [value].flat().every(isString),
};

function oneOf(choices: readonly string[]): Shape {
  return { description: `one of ${choices.join(', ')}`, fits: (value) => isString(value) && choices.includes(value) };
}

const CONFIG_SHAPES: Record<keyof Config, Shape> = {
  inputs: STRINGS,
  output: STRING,
  root: STRINGS,
  decorators: oneOf(CHOICES.decorators),
  importExtension: oneOf(CHOICES.importExtension),
  integers: oneOf(CHOICES.integers),
  names: oneOf(CHOICES.names),
  keepUnknown: BOOLEAN,
  map: OBJECT,
  catalog: STRINGS,
  encoding: STRING,
  verbose: BOOLEAN,
  types: OBJECT,
  fields: OBJECT,
};

const CUSTOMISATION_SHAPES: Record<keyof Customisation, Shape> = { name: STRING, transform: STRING };

/** The file is JSON, or a module whose default export is the same object. A module is run. */
export async function readConfig(file: string): Promise<Config> {
  try {
    const config = isModule(file) ? await importConfig(file) : parseJson((await readInput(file)).content as Uint8Array);
    checkConfig(config);
    return withPathsFrom(path.dirname(file), config);
  } catch (error) {
    blame(file, 'load', error);
  }
}

async function importConfig(file: string): Promise<unknown> {
  const exported = await importModule(file);
  if (!('default' in exported)) throw new PersistenceError('The module has no default export');
  return exported.default;
}

function parseJson(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new PersistenceError(`This is not JSON: ${(error as Error).message}`, {
      hint: 'JSON has no comments, single quotes or trailing commas. A .js or .ts file may have them.',
    });
  }
}

/** Windows PowerShell saves text as UTF-16, with a byte order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if (first === 0xff && second === 0xfe) encoding = 'utf-16le';
  if (first === 0xfe && second === 0xff) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new PersistenceError(`The text is not valid ${encoding.toUpperCase()}`, { hint: 'Save the file as UTF-8.' });
  }
}

function checkConfig(config: unknown): asserts config is Config {
  checkProperties('the configuration', config, CONFIG_SHAPES);
  const { map = {}, types = {}, fields = {} } = config as Config;
  for (const [key, target] of Object.entries(map)) checkValue(`${key} in map`, target, STRING);
  for (const [key, customisation] of [...Object.entries(types), ...Object.entries(fields)]) {
    checkProperties(key, customisation, CUSTOMISATION_SHAPES);
  }
}

function checkProperties(subject: string, object: unknown, shapes: Readonly<Record<string, Shape>>): void {
  checkValue(subject, object, OBJECT);
  for (const [key, value] of Object.entries(object as object)) {
    if (!Object.hasOwn(shapes, key)) {
      const hint = `The options are: ${Object.keys(shapes).join(', ')}.`;
      throw new PersistenceError(`${subject} has an unknown option "${key}"`, { hint });
    }
    if (value !== undefined) checkValue(`${key} in ${subject}`, value, shapes[key]);
  }
}

function checkValue(subject: string, value: unknown, { description, fits }: Shape): void {
  if (!fits(value)) throw new PersistenceError(`${subject} must be ${description}, not ${JSON.stringify(value)}`);
}

/** The paths in the file start from its own folder. */
function withPathsFrom(folder: string, config: Config): Config {
  const { inputs = [], output, catalog = [], map = {}, types, fields } = config;
  const resolve = (given: string): string =>
    given === STDIO || path.isAbsolute(given) ? given : path.join(folder, given);
  const resolveModule = (specifier: string): string => asSpecifier(path.relative('.', resolve(specifier)));
  return {
    ...config,
    inputs: [inputs].flat().map(resolve),
    output: output && resolve(output),
    catalog: [catalog].flat().map(resolve),
    map: Object.fromEntries(Object.entries(map).map(([key, target]) => [key, asMapTarget(resolve(target))])),
    types: mapRelativeModules(types, resolveModule),
    fields: mapRelativeModules(fields, resolveModule),
  };
}

/** The customisations, with each relative module as the generated code must import it. */
export function asSeenFrom(output: string, customisations: Config['types']): Config['types'] {
  const folder = isFolderName(output) ? output : path.dirname(output);
  return mapRelativeModules(customisations, (specifier) => asSpecifier(path.relative(folder, specifier)));
}

function asSpecifier(relativePath: string): string {
  const specifier = relativePath.replaceAll('\\', '/');
  return specifier.startsWith('../') ? specifier : `./${specifier}`;
}

function mapRelativeModules(
  customisations: Config['types'] = {},
  change: (specifier: string) => string,
): Config['types'] {
  const entries = Object.entries(customisations).map(([key, { name, transform }]) => [
    key,
    { name, transform: transform?.replace(/^\.\.?\/.*(?=#)/s, (specifier) => change(specifier)) },
  ]);
  return Object.fromEntries(entries);
}
