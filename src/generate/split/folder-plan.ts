// Decides which module holds each type, and which references between modules cannot be imports.
import { ClassPrinter } from '../emit/print-class.js';
import { printSchema, printSimpleType, type Contents } from '../emit/print-module.js';
import { Printer } from '../emit/printer.js';
import { SharedUnions } from '../emit/shared-unions.js';
import type { Expression } from '../expressions/expression.js';
import { groupBy } from '../model/group-by.js';
import type { ClassModel, ExportedType } from '../model/model.js';
import type { Module } from '../model/module.js';
import { ImportGraph } from './import-graph.js';
import { BASE, ModuleNames, SCHEMA } from './module-names.js';

/** What the declaration of a type refers to. */
interface References {
  /** While its module loads: its base class, and simple types. */
  readonly needed: readonly ExportedType[];
  /** Only from inside a function. */
  readonly deferred: readonly ClassModel[];
}

export class FolderPlan {
  /** The constants for namespaces, which all modules share. */
  readonly constants = new Map<string, Expression>();
  /** The classes that some module cannot import. */
  readonly linkedClasses = new Set<ClassModel>();
  /** By the name of each module that stands for a schema file, the types that the file defines. */
  readonly typesByFile: ReadonlyMap<string, readonly ExportedType[]>;
  private readonly typesByHome: ReadonlyMap<string, readonly ExportedType[]>;
  private readonly references = new Map<ExportedType, References>();
  private readonly homes = new Map<ExportedType, string>();
  private readonly graph = new ImportGraph<string>();

  constructor(private readonly module: Module) {
    const types = [...module.simpleTypes, ...module.classes];
    const names = new ModuleNames();
    for (const type of types) {
      const isStandIn = type.kind === 'class' && !module.exports(type);
      this.homes.set(type, isStandIn ? SCHEMA : names.of(type.origin.file));
      this.references.set(type, this.findReferences(type));
    }
    if (module.schema) this.tryPrinting((printer) => printSchema(module.schema!, printer));
    const ofFiles = types.filter((type) => this.homeOf(type) !== SCHEMA);
    this.typesByFile = groupBy(ofFiles, (type) => this.homeOf(type));

    this.breakCirclesOfNeeds();
    this.typesByHome = groupBy(types, (type) => this.homeOf(type));
    this.addImports();
  }

  /** The name of the module that declares a type. */
  homeOf(type: ExportedType): string {
    return this.homes.get(type)!;
  }

  contentsOf(home: string): Contents {
    const types = this.typesByHome.get(home) ?? [];
    return {
      simpleTypes: types.filter((type) => type.kind === 'named'),
      classes: types.filter((type) => type.kind === 'class'),
    };
  }

  /** Whether a module may import another, for use from inside a function. If so, the import counts from now on. */
  mayImport(importer: string, imported: string): boolean {
    return this.graph.tryAdd(importer, imported);
  }

  /** Whether a module must reach a class through `linked()`. */
  isLinked(importer: string, type: ClassModel): boolean {
    const home = this.homeOf(type);
    return home !== importer && (home === SCHEMA || !this.mayImport(importer, home));
  }

  /** Prints something only to see what it refers to. Notes the constants, and gives the types. */
  private tryPrinting(print: (printer: Printer) => string): ExportedType[] {
    const printer = new Printer(this.module);
    print(printer);
    for (const [name, value] of printer.constants) this.constants.set(name, value);
    return [...printer.usedAsValues];
  }

  private findReferences(type: ExportedType): References {
    const { module } = this;
    const values = this.tryPrinting((printer) => {
      if (type.kind === 'named') return printSimpleType(type, module, printer);
      return new ClassPrinter(module, printer, new SharedUnions([], module, printer), 'standard').print(type);
    });
    const base = type.kind === 'class' && type.base ? [type.base] : [];
    return {
      needed: [...base, ...values.filter(({ kind }) => kind === 'named')],
      deferred: values.filter((value) => value.kind === 'class'),
    };
  }

  /** Where schema files need each other, some of their types move to a module that needs none of them. */
  private breakCirclesOfNeeds(): void {
    const trial = new ImportGraph<string>();
    for (const [type, { needed }] of this.references) {
      for (const target of needed) {
        if (!trial.tryAdd(this.homeOf(type), this.homeOf(target), true)) this.moveToBase(target);
      }
    }
  }

  private moveToBase(type: ExportedType): void {
    if (this.homeOf(type) === BASE) return;
    this.homes.set(type, BASE);
    for (const needed of this.references.get(type)!.needed) this.moveToBase(needed);
  }

  /** The imports that cannot be done without go first. */
  private addImports(): void {
    const { graph } = this;
    for (const [type, { needed }] of this.references) {
      for (const target of needed) graph.tryAdd(this.homeOf(type), this.homeOf(target), true);
    }
    for (const [file, types] of this.typesByFile) {
      graph.tryAdd(SCHEMA, file);
      // The module of a file passes on the types that have moved.
      if (types.some((type) => this.homeOf(type) === BASE)) graph.tryAdd(file, BASE, true);
    }
    for (const [type, { deferred }] of this.references) {
      for (const target of deferred) {
        if (this.isLinked(this.homeOf(type), target)) this.linkedClasses.add(target);
      }
    }
  }
}
