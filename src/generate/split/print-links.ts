// A base class lists its subclasses, but cannot import their module, which needs it first. It asks `linked()` for them.
// That function is in a module that imports nothing, and `link` is called by one that imports all.
import { printBlock } from '../emit/layout.js';
import type { Printer } from '../emit/printer.js';
import { comment } from '../emit/source-text.js';
import type { ClassModel } from '../model/model.js';
import type { Module } from '../model/module.js';

const DOCUMENTATION = 'What some modules of this folder cannot import, if all are to load in any order.';
const NOT_LINKED = 'A generated class needs modules that are not loaded. Import the index of its folder';

/** The declarations of `link` and `linked`, and of the function that stands in for the schema's. */
export function printLinks(classes: readonly ClassModel[], module: Module, printer: Printer): string[] {
  const [type, variable] = ['Links', 'links'].map((name) => module.identifiers.unique(name));
  const members = classes.map((linked) => printer.typeName(linked)).map((name) => `${name}: typeof ${name}`);
  const schema = module.schema?.name;
  const declarations = schema && printer.typeImport('SchemaDeclarations');
  if (schema) members.push(`${schema}: () => ${declarations}`);

  return [
    `${comment(DOCUMENTATION)}export interface ${type} {\n${members.map((member) => `  ${member};\n`).join('')}}`,
    `let ${variable}: ${type} | (() => ${type}) | undefined;`,
    `export function link(get: () => ${type}): void {\n  ${variable} = get;\n}`,
    [
      `export function linked(): ${type} {`,
      `  if (!${variable}) throw new Error('${NOT_LINKED}');`,
      `  if (typeof ${variable} === 'function') ${variable} = ${variable}();`,
      `  return ${variable};`,
      '}',
    ].join('\n'),
    schema ? `export const ${schema} = (): ${declarations} => linked().${schema}();` : '',
  ];
}

/** The classes are named in a function, since their modules may still be loading. */
export function printLinkCall(classes: readonly ClassModel[], module: Module, printer: Printer): string {
  const names = classes.map((type) => printer.oneLine(type));
  if (module.schema) names.push(module.schema.name);
  return `link(() => (${printBlock('{', names, '}', '')}));`;
}
