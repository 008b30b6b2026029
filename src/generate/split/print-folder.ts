import { printFrom, printImports } from '../emit/print-imports.js';
import { printConstants, printFile, printLists, printSchema, printTypes } from '../emit/print-module.js';
import { Printer } from '../emit/printer.js';
import { quote } from '../emit/source-text.js';
import { groupBy } from '../model/group-by.js';
import type { ExportedType } from '../model/model.js';
import type { Module } from '../model/module.js';
import type { DecoratorStyle, GeneratedCode, ImportExtension } from '../options.js';
import { FolderPlan } from './folder-plan.js';
import { BASE, INDEX, LINKS, NAMESPACES, SCHEMA } from './module-names.js';
import { printLinkCall, printLinks } from './print-links.js';

export interface FolderOptions {
  readonly style: DecoratorStyle;
  /** Those of the inputs, for the headers. */
  readonly paths: readonly string[];
  readonly importExtension: ImportExtension;
}

/** The TypeScript source of a module, as a file for each schema file and an index. */
export function printFolder(module: Module, options: FolderOptions): Pick<GeneratedCode, 'code' | 'modules'> {
  return new FolderPrinter(module, options).print();
}

class FolderPrinter {
  private readonly plan: FolderPlan;
  private readonly hasLinks: boolean;

  constructor(
    private readonly module: Module,
    private readonly options: FolderOptions,
  ) {
    this.plan = new FolderPlan(module);
    this.hasLinks = !!module.schema || this.plan.linkedClasses.size > 0;
    // One module may need what only full validation uses of another.
    module.exportAll();
  }

  print(): Pick<GeneratedCode, 'code' | 'modules'> {
    const { plan } = this;
    const codes = new Map([...plan.typesByFile].map(([name, types]) => [name, this.printSchemaFile(name, types)]));
    const { simpleTypes, classes } = plan.contentsOf(BASE);
    if (simpleTypes.length || classes.length) codes.set(BASE, this.printBase());
    if (this.hasLinks) codes.set(SCHEMA, this.printSchemaModule()).set(LINKS, this.printLinksModule());
    if (plan.constants.size) codes.set(NAMESPACES, this.printNamespaces());
    return { code: this.printIndex(), modules: [...codes].map(([name, code]) => ({ name: `${name}.ts`, code })) };
  }

  private printSchemaFile(name: string, types: readonly ExportedType[]): string {
    const { plan, module, options } = this;
    const printer = this.printerFor(name);
    const sections = this.printContents(name, printer);
    const imports = this.importsOf(name, printer);
    // This lets a root be imported from its own module, and not only from the index.
    const hasRoot = types.some((type) => type.kind === 'class' && type.root);
    if (this.hasLinks && hasRoot && plan.mayImport(name, SCHEMA)) imports.push(this.bareImport(SCHEMA));

    const moved = types.filter((type) => plan.homeOf(type) === BASE).map((type) => module.identifiers.of(type));
    if (moved.length) sections.unshift(printFrom('export', moved, this.specifierOf(BASE)));
    const { file } = types[0].origin;
    return printFile(file ? [file] : options.paths, imports, sections);
  }

  private printBase(): string {
    const printer = this.printerFor(BASE);
    const sections = this.printContents(BASE, printer);
    return printFile(this.options.paths, this.importsOf(BASE, printer), sections);
  }

  private printSchemaModule(): string {
    const { plan, module } = this;
    const printer = this.printerFor(SCHEMA);
    const contents = this.printContents(SCHEMA, printer);
    const schema = module.schema && printSchema(module.schema, printer);
    const linkCall = printLinkCall([...plan.linkedClasses], module, printer);
    const imports = [...this.importsOf(SCHEMA, printer), printFrom('import', ['link'], this.specifierOf(LINKS))];
    return printFile(this.options.paths, imports, [...contents, schema, linkCall]);
  }

  private printLinksModule(): string {
    const printer = new Printer(this.module);
    const sections = printLinks([...this.plan.linkedClasses], this.module, printer);
    return printFile(this.options.paths, this.importsOf(LINKS, printer), sections);
  }

  private printNamespaces(): string {
    const printer = new Printer(this.module);
    for (const [name, value] of this.plan.constants) printer.constants.set(name, value);
    const { uris, arrays } = printConstants(printer, 'export const');
    return printFile(this.options.paths, [], [uris, ...arrays]);
  }

  private printIndex(): string {
    const printer = new Printer(this.module);
    const lists = printLists(this.module, printer);
    const imports = this.importsOf(INDEX, printer);
    if (this.hasLinks) imports.push(this.bareImport(SCHEMA));
    const exports = [...this.plan.typesByFile.keys()].map((name) => `export * from ${quote(this.specifierOf(name))};`);
    return printFile(this.options.paths, imports, [exports.sort().join('\n'), ...lists]);
  }

  private printerFor(home: string): Printer {
    return new Printer(this.module, {
      isLinked: (type) => this.plan.isLinked(home, type),
      constants: this.plan.constants,
    });
  }

  private printContents(home: string, printer: Printer): (string | undefined)[] {
    const contents = this.plan.contentsOf(home);
    const { forward, simpleTypes, aliases, classes } = printTypes(contents, this.module, printer, this.options.style);
    for (const { base } of contents.classes) if (base) printer.usedAsValues.add(base);
    const { arrays } = printConstants(printer, 'const');
    return [forward, ...simpleTypes, ...arrays, ...aliases, ...classes];
  }

  private importsOf(home: string, printer: Printer): string[] {
    const { usedAsValues, usedAsTypes, importedConstants, usesLinks, usesSchema } = printer;
    const onlyTypes = [...usedAsTypes].filter((type) => !usedAsValues.has(type));
    const links = [...(usesLinks ? ['linked'] : []), ...(usesSchema ? [this.module.schema!.name] : [])];
    const importOf = (names: readonly string[], from: string): string[] =>
      names.length ? [printFrom('import', names.toSorted(), this.specifierOf(from))] : [];
    return [
      ...printImports(printer),
      ...importOf(links, LINKS),
      ...importOf([...importedConstants], NAMESPACES),
      ...this.importsOfTypes('import', [...usedAsValues], home),
      ...this.importsOfTypes('import type', onlyTypes, home),
    ];
  }

  private importsOfTypes(
    keyword: 'import' | 'import type',
    types: readonly ExportedType[],
    importer: string,
  ): string[] {
    const byHome = groupBy(types, (type) => this.plan.homeOf(type));
    byHome.delete(importer);
    return [...byHome.keys()].sort().map((home) => {
      const names = byHome.get(home)!.map((type) => this.module.identifiers.of(type));
      return printFrom(keyword, names.sort(), this.specifierOf(home));
    });
  }

  private bareImport(name: string): string {
    return `import ${quote(this.specifierOf(name))};`;
  }

  private specifierOf(name: string): string {
    const { importExtension } = this.options;
    return importExtension === 'none' ? `./${name}` : `./${name}.${importExtension}`;
  }
}
