import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addGenerate } from './commands/generate.js';
import { addToJson } from './commands/to-json.js';
import { addValidate } from './commands/validate.js';
import { addXsd } from './commands/xsd.js';

const AFTER_HELP = `
Examples:
  xml-persister generate invoice.xsd -o invoice.ts
  xml-persister generate service.wsdl -o service.ts
  xml-persister generate feeds/*.xml -o feed.ts
  xml-persister validate invoice.ts inbox/*.xml
  xml-persister validate --full invoice.xsd inbox/*.xml
  xml-persister to-json catalog.xsd catalog.xml --at catalog/book
  xml-persister xsd model.ts -o model.xsd

Exit status: 0 good, 1 bad input, 2 bad usage.`;

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('xml-persister/package.json');
  const program = new Command('xml-persister')
    .description('XML data binding for TypeScript: from schemas and samples to classes, and back.')
    .version(version)
    .showHelpAfterError('(add --help for usage and examples)')
    .addHelpText('after', AFTER_HELP)
    .exitOverride();
  for (const add of [addGenerate, addXsd, addValidate, addToJson]) add(program);
  return program;
}
