import fs from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { generate, type GeneratedCode } from '../../generate/index.js';
import { PersistenceError } from '../../index.js';
import { CHOICES, asSeenFrom, readConfig, type Config } from '../config.js';
import { STDIO, isFolderName, loadSchema, readInput, writeOutput } from '../files.js';
import { addSchemaOptions, checkFiles, collect, encodingOption, verboseOption } from '../options.js';
import { projectStyleAt } from '../project-style.js';
import { reportWarningsByKind } from '../report.js';

interface Flags extends Config {
  readonly config?: string;
}

const INDEX_FILE = 'index.ts';

const DESCRIPTION = `Writes TypeScript classes for XML Schemas, for a WSDL and its services, or for what sample \
documents have in them.

Unless they are given, --decorators and --import-extension follow the tsconfig.json nearest to the output.`;

const EXAMPLES = `
Examples:
  xml-persister generate invoice.xsd -o invoice.ts
  xml-persister generate library.xsd --root book --decorators legacy
  xml-persister generate order.xsd --map https://example.com/address.xsd=vendor/address.xsd
  xml-persister generate standard.xsd --names schema --catalog catalog.xml -o src/standard/
  xml-persister generate service.wsdl -o service.ts
  xml-persister generate samples/*.xml -o model.ts
  xml-persister generate --config xml-persister.json`;

export function addGenerate(program: Command): void {
  const choice = (flags: string, description: string, choices: readonly string[]): Option =>
    new Option(flags, description).choices(choices);
  const command = program
    .command('generate')
    .summary('write classes for schemas, a WSDL or sample documents')
    .description(DESCRIPTION)
    .argument('[file...]', 'schemas and WSDL documents, or else samples; - is standard input')
    .option('-o, --output <path>', 'write this file, or for FOLDER/ a module for each schema file and an index')
    .option('--config <file>', 'JSON or a module with these options, and your own names and transforms')
    .addOption(
      choice('--decorators <style>', 'legacy is for experimentalDecorators; none calls annotate()', CHOICES.decorators),
    )
    .addOption(choice('--integers <type>', 'bigint is for every integer type that can pass 2^53', CHOICES.integers))
    .addOption(choice('--names <style>', "schema keeps the schema's spelling where it is legal", CHOICES.names))
    .option('--keep-unknown', 'keep the attributes and elements that the schema does not declare')
    .option('--root <element>', "keep only what this element needs; repeatable; '*' is every global element", collect)
    .addOption(
      choice('--import-extension <ending>', 'how the modules of a folder import each other', CHOICES.importExtension),
    )
    .addOption(encodingOption());
  addSchemaOptions(command).addOption(verboseOption()).addHelpText('after', EXAMPLES).action(run);
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  const { inputs = [], output = STDIO, encoding, verbose, types, fields, ...options } = await configOf(files, flags);
  if (!inputs.length) command.error("error: missing required argument 'file'");
  checkFiles(command, inputs, output);
  const documents = [];
  for (const file of inputs) documents.push({ ...(await readInput(file)), encoding });

  const split = isFolderName(output);
  const needsProject = !options.decorators || (split && !options.importExtension);
  const project = needsProject ? projectStyleAt(mainFileOf(output)) : undefined;
  const generated = generate(documents, {
    ...options,
    decorators: options.decorators ?? project?.decorators,
    importExtension: options.importExtension ?? project?.importExtension,
    types: asSeenFrom(output, types),
    fields: asSeenFrom(output, fields),
    split,
    load: loadSchema,
  });
  reportWarningsByKind(generated.warningsByKind, verbose);
  await (split ? writeFolder(output, generated) : writeOutput(output, generated.code));
}

/** Code on standard output is taken to go in the working directory. */
function mainFileOf(output: string): string {
  if (output === STDIO) return INDEX_FILE;
  return isFolderName(output) ? path.join(output, INDEX_FILE) : output;
}

/** What the command line gives takes the place of what the file does, but maps and catalogs add up. */
async function configOf(files: readonly string[], { config: file, ...flags }: Flags): Promise<Config> {
  const config = file === undefined ? {} : await readConfig(file);
  return {
    ...config,
    ...flags,
    inputs: files.length ? files : config.inputs,
    map: { ...config.map, ...flags.map },
    catalog: [...(flags.catalog ?? []), ...(config.catalog ?? [])],
  };
}

/** The user has not named these files, so none is replaced unless it was generated too. */
async function writeFolder(folder: string, { code, modules }: GeneratedCode): Promise<void> {
  const files = [...modules, { name: INDEX_FILE, code }].map(({ name, code }) => ({
    file: path.join(folder, name),
    code,
  }));
  const foreign = files.find(({ file }) => isHandWritten(file));
  if (foreign) {
    throw new PersistenceError('This file would be replaced, but it was not generated', {
      hint: 'Give the generated modules a folder of their own.',
      position: { source: foreign.file },
    });
  }
  for (const { file, code } of files) await writeOutput(file, code);
}

function isHandWritten(file: string): boolean {
  const content = fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : '';
  return content.trim() !== '' && !content.includes('Generated by xml-persister');
}
