import { Option, type Command } from 'commander';
import type { Class, PersistenceError } from '../../index.js';
import { STDIO, readInput, writeOutput } from '../files.js';
import { isModule, loadModel, requireRoots, translate } from '../load-model.js';
import {
  addReadingOptions,
  checkFiles,
  createPersister,
  modelArgument,
  verboseOption,
  type ReadingFlags,
} from '../options.js';
import { BAD_INPUT, describeError, reportError, reportWarningsByKind } from '../report.js';

interface Flags extends ReadingFlags {
  readonly full?: boolean;
  readonly verbose?: boolean;
}

interface Model {
  readonly roots: readonly Class[];
  /** Whether the schema has parts that cannot be checked, so that no document may be called valid. */
  readonly isPartial: boolean;
}

const DESCRIPTION = `Prints every error that reading the documents into the model gives, as file:line:column.

By default this checks binding, which is less than full XSD validation: names, required values, types and facets are \
checked, but not the order or number of elements, that a choice has only one branch, or keys.

With --full the verdict is that of XML Schema 1.0. If a part of the schema cannot be checked, such as an assert of \
XML Schema 1.1 or a missing import, no document is called valid and the exit status is 1.`;

const EXAMPLES = `
Examples:
  xml-persister validate invoice.ts inbox/*.xml
  xml-persister validate --full invoice.xsd inbox/*.xml
  xml-persister validate invoice.xsd - < invoice.xml
  xml-persister validate feed.ts feed.xml --no-strict --forgiving`;

const BINDING_ONLY = 'Only binding was checked. Add --full to check order, counts, choices and keys too.';
const NOT_WHOLLY_CHECKED = 'not wholly checked: no error was found, but a part of the schema cannot be checked';

export function addValidate(program: Command): void {
  const full = new Option('--full', 'check all that XML Schema 1.0 does').conflicts(['strict', 'forgiving']);
  addReadingOptions(program.command('validate').addOption(full))
    .summary('check that documents bind to a model, or with --full that they are valid')
    .description(DESCRIPTION)
    .addArgument(modelArgument())
    .argument('<file...>', 'the documents; - is standard input')
    .addOption(verboseOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(modelFile: string, files: string[], flags: Flags, command: Command): Promise<void> {
  const { full, strict, forgiving, encoding } = flags;
  checkFiles(command, [modelFile, ...files]);
  const { roots, isPartial } = await loadForValidation(modelFile, flags);
  const persister = await createPersister(flags);
  const options = { strict, encoding, maxErrors: Infinity, validation: full ? 'full' : 'binding' } as const;
  for (const file of files) {
    const input = await readInput(file).catch(reportError);
    if (!input) continue;
    const { name, content } = input;
    const { errors = [] } = persister.safeRead(roots, content, { ...options, name });
    if (errors.length || isPartial) process.exitCode = BAD_INPUT;
    const faults = isPartial ? errors.filter((error) => !isAboutUnchecked(error)) : errors;
    const verdict = isPartial ? NOT_WHOLLY_CHECKED : 'valid';
    const lines = faults.length ? faults.map(describeError) : [`${name}: ${verdict}`];
    await writeOutput(STDIO, `${lines.join('\n')}\n`);
  }
  // Whoever gives --no-strict or --forgiving has asked for less than validity, and cannot add --full.
  if (!full && strict && !forgiving) await writeOutput(STDIO, `${BINDING_ONLY}\n`);
}

/** For --full, a schema's classes must take any of its documents, and what they cannot check is printed. */
async function loadForValidation(file: string, flags: Flags): Promise<Model> {
  if (!flags.full || isModule(file)) return { roots: await loadModel(file, flags), isPartial: false };
  const { map, catalog, verbose } = flags;
  const model = await translate(file, { map, catalog, root: '*', integers: 'bigint' });
  const gaps = new Set([...model.missingImports, ...model.unchecked]);
  const gapsByKind = model.warningsByKind.map((warnings) => warnings.filter((warning) => gaps.has(warning)));
  const warned = new Set(model.warnings);
  const otherGaps = [...gaps].filter((gap) => !warned.has(gap));
  reportWarningsByKind([...gapsByKind, otherGaps], verbose);
  return { roots: requireRoots(file, model), isPartial: gaps.size > 0 };
}

/** The library's refusal to call a document valid. It repeats the warnings, and advises editing classes. */
function isAboutUnchecked({ hint = '' }: PersistenceError): boolean {
  return hint.includes('`unchecked`');
}
