import type { Command } from 'commander';
import { STDIO, readInput, writeOutput } from '../files.js';
import { loadModel } from '../load-model.js';
import { addReadingOptions, checkFiles, createPersister, modelArgument, type ReadingFlags } from '../options.js';
import { BAD_INPUT, describeError, reportError } from '../report.js';

const EXAMPLES = `
Examples:
  xml-persister validate invoice.ts inbox/*.xml
  xml-persister validate invoice.xsd - < invoice.xml
  xml-persister validate feed.ts feed.xml --no-strict --forgiving`;

export function addValidate(program: Command): void {
  addReadingOptions(program.command('validate'))
    .summary('check that documents bind to a model')
    .description(
      'Prints every error that reading the documents into the model gives, as file:line:column.\n\n' +
        'This checks binding, which is less than full XSD validation: names, required values, types and facets are ' +
        'checked, but not the order or number of elements, that a choice has only one branch, or keys.',
    )
    .addArgument(modelArgument())
    .argument('<file...>', 'the documents; - is standard input')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(model: string, files: string[], flags: ReadingFlags, command: Command): Promise<void> {
  checkFiles(command, [model, ...files]);
  const roots = await loadModel(model, flags);
  const persister = await createPersister(flags);
  const options = { strict: flags.strict, encoding: flags.encoding, maxErrors: Infinity };
  for (const file of files) {
    const input = await readInput(file).catch(reportError);
    if (!input) continue;
    const { name, content } = input;
    const { errors } = persister.safeRead(roots, content, { ...options, name });
    if (errors) process.exitCode = BAD_INPUT;
    const lines = errors?.map(describeError) ?? [`${name}: valid`];
    await writeOutput(STDIO, `${lines.join('\n')}\n`);
  }
}
