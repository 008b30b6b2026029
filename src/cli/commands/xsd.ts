import path from 'node:path';
import type { Command } from 'commander';
import { toXsd } from '../../generate/index.js';
import { STDIO, writeOutput } from '../files.js';
import { loadModel } from '../load-model.js';
import {
  addSchemaOptions,
  checkFiles,
  modelArgument,
  outputOption,
  type OutputFlags,
  type SchemaFlags,
} from '../options.js';
import { reportWarnings } from '../report.js';

const EXAMPLES = `
Examples:
  xml-persister xsd model.ts
  xml-persister xsd model.ts -o schemas/order.xsd`;

export function addXsd(program: Command): void {
  addSchemaOptions(program.command('xsd'))
    .summary('write the XML Schema for classes')
    .description(
      'Writes the XML Schema for the documents that the classes write. ' +
        'Each further namespace gets a file beside the output, which imports it.',
    )
    .addArgument(modelArgument())
    .addOption(outputOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(model: string, flags: SchemaFlags & OutputFlags, command: Command): Promise<void> {
  const { output = STDIO } = flags;
  const { files, warnings } = toXsd(await loadModel(model, flags), { name: path.basename(output) });
  if (output === STDIO && files.length > 1) {
    command.error(`error: the model has ${files.length} namespaces, and each needs a file: name the first with -o`);
  }
  const paths = files.map(({ name }) => path.join(path.dirname(output), name));
  for (const file of paths) checkFiles(command, [model], file);
  reportWarnings(warnings);
  for (const [index, { content }] of files.entries()) await writeOutput(paths[index], content);
}
