import { groupBy } from '../model/group-by.js';
import { LINE_WIDTH, printBlock } from './layout.js';
import type { Printer } from './printer.js';
import { quote } from './source-text.js';

/** An `import` or `export` statement with a list of names. */
export function printFrom(
  keyword: 'import' | 'import type' | 'export',
  names: readonly string[],
  from: string,
): string {
  const end = ` from ${quote(from)};`;
  const oneLine = `${keyword} { ${names.join(', ')} }${end}`;
  return oneLine.length <= LINE_WIDTH ? oneLine : `${keyword} ${printBlock('{', names, '}', '')}${end}`;
}

/** The imports of all that the printer has met from the library, and from the user's modules. */
export function printImports({ imports, typeImports, transforms }: Printer): string[] {
  const values = [...imports].sort();
  const types = [...typeImports].filter((name) => !imports.has(name)).sort();
  const names = [...values, ...types.map((name) => `type ${name}`)];
  const ofLibrary = names.length ? [printFrom('import', names, 'xml-persister')] : [];

  const ofUser = [...groupBy(transforms, ([, { from }]) => from)].map(([from, entries]) => {
    const specifiers = entries.map(([local, { name }]) => (local === name ? name : `${name} as ${local}`));
    return printFrom('import', specifiers.sort(), from);
  });
  return [...ofLibrary, ...ofUser];
}
