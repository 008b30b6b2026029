import { Readable } from 'node:stream';
import type { Command } from 'commander';
import { recordTypeAt, toJson } from '../../generate/index.js';
import { STDIO, readInput, streamInput, displayNameOf, writeOutput } from '../files.js';
import { loadModel } from '../load-model.js';
import { addReadingOptions, checkFiles, createPersister, modelArgument, outputOption } from '../options.js';
import type { OutputFlags, ReadingFlags } from '../options.js';
import { Progress } from '../progress.js';

interface Flags extends ReadingFlags, OutputFlags {
  readonly at?: string;
}

const BLOCK_SIZE = 65_536;

const EXAMPLES = `
Examples:
  xml-persister to-json invoice.xsd invoice.xml
  xml-persister to-json catalog.ts catalog.xml --at catalog/book -o books.jsonl
  zcat dump.xml.gz | xml-persister to-json dump.ts - --at dump/page | head`;

export function addToJson(program: Command): void {
  addReadingOptions(program.command('to-json'))
    .summary('print a document as JSON')
    .description('Reads a document into the model, and prints the objects as JSON.')
    .addArgument(modelArgument())
    .argument('<file>', 'the document; - is standard input')
    .option('--at <path>', 'stream the elements at this path, such as catalog/book, as JSON Lines')
    .addOption(outputOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(model: string, file: string, flags: Flags, command: Command): Promise<void> {
  const { at, strict, encoding, output = STDIO } = flags;
  checkFiles(command, [model, file], output);
  const roots = await loadModel(model, flags);
  const persister = await createPersister(flags);
  const options = { name: displayNameOf(file), strict, encoding };
  if (at === undefined) {
    const { content } = await readInput(file);
    return writeOutput(output, `${toJson(persister.read(roots, content, options), 2)}\n`);
  }

  const progress = new Progress(file, output);
  const chunks = progress.track(streamInput(file));
  const records = persister.readEach(recordTypeAt(roots, at), chunks, { ...options, at });
  async function* lines(): AsyncGenerator<string> {
    for await (const record of records) {
      progress.records++;
      yield `${toJson(record)}\n`;
    }
  }
  await writeOutput(output, inBlocks(lines())).finally(() => progress.clear());
}

/**
 * Joins the lines that are ready into one block, which saves a system call for each. An error is held back until the
 * lines before it have been yielded, because a `Readable` that fails discards its buffer.
 */
async function* inBlocks(lines: AsyncIterable<string>): AsyncGenerator<string> {
  const errors: unknown[] = [];
  async function* untilError(): AsyncGenerator<string> {
    try {
      yield* lines;
    } catch (error) {
      errors.push(error);
    }
  }
  yield* Readable.from(untilError(), { objectMode: false, encoding: 'utf8', highWaterMark: BLOCK_SIZE });
  if (errors.length) throw errors[0];
}
