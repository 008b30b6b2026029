// The arguments and options that several commands share.
import fs from 'node:fs';
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { Persister } from '../index.js';
import { STDIO, isFolderName, isSameFile } from './files.js';

export interface SchemaFlags {
  readonly map?: Record<string, string>;
  readonly catalog?: string[];
}

export interface EncodingFlags {
  readonly encoding?: string;
}

export interface ReadingFlags extends SchemaFlags, EncodingFlags {
  readonly strict: boolean;
  readonly forgiving?: boolean;
}

export interface OutputFlags {
  readonly output?: string;
}

export const modelArgument = (): Argument =>
  new Argument(
    '<model>',
    'a TypeScript or JavaScript module that exports `roots` or @Root classes, an XML Schema or a WSDL',
  );

export const outputOption = (): Option =>
  new Option('-o, --output <file>', 'write this file, whole or not at all, and not standard output');

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'such as windows-1252, for files whose declaration is wrong or missing');

export const verboseOption = (): Option => new Option('--verbose', 'print every warning, and not one of each kind');

/** Gathers the values of a repeatable option. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The options that say where the files are that a schema refers to. */
export function addSchemaOptions(command: Command): Command {
  const map = 'the local file for a location or an imported namespace, or PREFIX=FOLDER/ for many; repeatable';
  return command
    .option('--map <url=file>', map, addMapping)
    .option('--catalog <file>', 'an OASIS XML catalog of local copies; repeatable', collect);
}

/** The generator knows a folder by the slash at its end, which the user may have left out. */
export function asMapTarget(target: string): string {
  const lacksSlash = !isFolderName(target) && fs.existsSync(target) && fs.statSync(target).isDirectory();
  return lacksSlash ? `${target}/` : target;
}

function addMapping(argument: string, earlier: Record<string, string> = {}): Record<string, string> {
  // Split at the last `=`, because the URL may have a query.
  const [, location, file] = /^(.+)=(.+)$/s.exec(argument) ?? [];
  if (!file) throw new InvalidArgumentError('Write it as URL=FILE, or as PREFIX=FOLDER/.');
  return { ...earlier, [location]: asMapTarget(file) };
}

export function addReadingOptions(command: Command): Command {
  command
    .option('--no-strict', 'skip the elements and attributes that the model does not have')
    .option('--forgiving', 'read not-quite-XML, such as a bare & or &nbsp;')
    .addOption(encodingOption());
  return addSchemaOptions(command);
}

export async function createPersister({ forgiving }: ReadingFlags): Promise<Persister> {
  if (!forgiving) return new Persister();
  const { FastXmlParserProvider } = await import('../providers/fast-xml-parser/index.js');
  return new Persister({ provider: new FastXmlParserProvider() });
}

/** Refuses to read standard input twice, or to write over an input. */
export function checkFiles(command: Command, inputs: readonly string[], output = STDIO): void {
  if (inputs.filter((file) => file === STDIO).length > 1) {
    command.error('error: standard input can be read only once');
  }
  if (inputs.some((file) => isSameFile(file, output))) {
    command.error(`error: ${output} is both an input and the output`);
  }
}
