import { Option, type Command } from 'commander';
import { generate, type DecoratorStyle } from '../../generate/index.js';
import { STDIO, loadSchema, readInput, writeOutput } from '../files.js';
import { checkFiles, encodingOption, mapOption, outputOption } from '../options.js';
import type { EncodingFlags, OutputFlags, SchemaFlags } from '../options.js';
import { reportWarnings } from '../report.js';

interface Flags extends SchemaFlags, EncodingFlags, OutputFlags {
  readonly decorators: DecoratorStyle;
  readonly integers: 'number' | 'bigint';
}

const EXAMPLES = `
Examples:
  xml-persister generate invoice.xsd -o invoice.ts
  xml-persister generate library.xsd --root book --decorators legacy
  xml-persister generate order.xsd --map https://example.com/address.xsd=vendor/address.xsd
  xml-persister generate samples/*.xml -o model.ts`;

/** Gathers the values of a repeatable option. */
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addGenerate(program: Command): void {
  const decorators = new Option('--decorators <style>', 'legacy is for experimentalDecorators; none calls annotate()');
  const integers = new Option('--integers <type>', 'bigint is for every integer type that can pass 2^53');
  program
    .command('generate')
    .summary('write classes for schemas or sample documents')
    .description('Writes a TypeScript module of classes for XML Schemas, or for what sample documents have in them.')
    .argument('<file...>', 'schemas, or else samples; - is standard input')
    .addOption(outputOption())
    .addOption(decorators.choices(['standard', 'legacy', 'none']).default('standard'))
    .addOption(integers.choices(['number', 'bigint']).default('number'))
    .option('--root <element>', "keep only what this element needs; repeatable; '*' is every global element", collect)
    .addOption(encodingOption())
    .addOption(mapOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  const { output = STDIO, encoding, ...options } = flags;
  checkFiles(command, files, output);
  const inputs = [];
  for (const file of files) inputs.push({ ...(await readInput(file)), encoding });
  const { code, warnings } = generate(inputs, { ...options, load: loadSchema });
  reportWarnings(warnings);
  await writeOutput(output, code);
}
