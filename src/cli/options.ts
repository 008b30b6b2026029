// The arguments and options that several commands share.
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { Persister } from '../index.js';
import { STDIO, isSameFile } from './files.js';

export interface SchemaFlags {
  readonly root?: string[];
  readonly map?: Record<string, string>;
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
  new Argument('<model>', 'a TypeScript or JavaScript module that exports `roots` or @Root classes, or an XML Schema');

export const outputOption = (): Option =>
  new Option('-o, --output <file>', 'write this file, whole or not at all, and not standard output');

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'such as windows-1252, for files whose declaration is wrong or missing');

export function mapOption(): Option {
  const description = 'the local file for a schemaLocation or an imported namespace; repeatable';
  return new Option('--map <url=file>', description).argParser(addMapping);
}

function addMapping(argument: string, earlier: Record<string, string> = {}): Record<string, string> {
  // Split at the last `=`, because the URL may have a query.
  const [, location, file] = /^(.+)=(.+)$/s.exec(argument) ?? [];
  if (!file) throw new InvalidArgumentError('Write it as URL=FILE.');
  return { ...earlier, [location]: file };
}

export function addReadingOptions(command: Command): Command {
  return command
    .option('--no-strict', 'skip the elements and attributes that the model does not have')
    .option('--forgiving', 'read not-quite-XML, such as a bare & or &nbsp;')
    .addOption(encodingOption())
    .addOption(mapOption());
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
