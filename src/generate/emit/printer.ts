import type { Call, Constant, Expression, ObjectLiteral } from '../expressions/expression.js';
import type { ClassModel, ElementsField, ExportedType, ImportedTransform, TypeModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { hasEnumeration, valueTypeOf } from '../model/simple-model.js';
import { isTagged } from './field-decorators.js';
import { ALWAYS_BREAK, INDENT, LINE_WIDTH, printArrayType, printBlock, printUnion } from './layout.js';
import { printKey, printWords, quote } from './source-text.js';

/** The start of an array, an object or an arrow function. */
const OPENS_BLOCK = /^(\[|\{|\(\))/;

const isWords = (expression: Expression): boolean => Object(expression).kind === 'words';

/** What a file that is one of several has to get from the others. */
export interface Surroundings {
  /** Whether a class is reached through `linked()`, and not imported. */
  readonly isLinked: (type: ClassModel) => boolean;
  /** The constants that another file declares. */
  readonly constants: ReadonlyMap<string, Expression>;
}

/** Prints expressions and types, and collects the imports and constants that they use. */
export class Printer {
  readonly imports = new Set<string>();
  readonly typeImports = new Set<string>();
  readonly constants = new Map<string, Expression>();
  /** By their local names. */
  readonly transforms = new Map<string, ImportedTransform>();
  // What a file that is one of several may have to import.
  readonly usedAsValues = new Set<ExportedType>();
  readonly usedAsTypes = new Set<ExportedType>();
  readonly importedConstants = new Set<string>();
  usesLinks = false;
  usesSchema = false;

  constructor(
    private readonly module: Module,
    private readonly surroundings?: Surroundings,
  ) {}

  /** On one line if that fits in `width`, and otherwise on several. The default leaves a column for a `,` or an `@`. */
  expression(expression: Expression, indent: string, width = LINE_WIDTH - indent.length - 1): string {
    const oneLine = this.oneLine(expression);
    if (oneLine.length <= width || typeof expression !== 'object') return oneLine;
    if (Array.isArray(expression)) return this.multilineList('[', expression, ']', indent);
    switch (expression.kind) {
      case 'thunk':
        return `() => ${this.expression(expression.result, indent, ALWAYS_BREAK)}`;
      case 'words':
        return printWords(expression.text, indent);
      case 'object':
        return this.multilineObject(expression, indent);
      case 'call':
        return this.multilineCall(expression, indent);
      default:
        return oneLine;
    }
  }

  oneLine(expression: Expression): string {
    if (typeof expression === 'string') return quote(expression);
    if (typeof expression === 'bigint') return `${expression}n`;
    if (typeof expression !== 'object') return String(expression);
    const list = (items: readonly Expression[]): string => items.map((item) => this.oneLine(item)).join(', ');
    if (Array.isArray(expression)) return `[${list(expression)}]`;
    switch (expression.kind) {
      case 'call':
        return `${this.useImport(expression.callee)}(${list(expression.args)})`;
      case 'object':
        if (!expression.entries.length) return '{}';
        return `{ ${expression.entries.map(([key, value]) => `${printKey(key)}: ${this.oneLine(value)}`).join(', ')} }`;
      case 'thunk':
        return `() => ${this.oneLine(expression.result)}`;
      case 'built-in':
        return `${this.useImport('xs')}.${expression.name}`;
      case 'big-integer':
        return `${this.useImport('xsBig')}.${expression.name}`;
      case 'native':
        return expression.name;
      case 'xml-element':
        return this.useImport('XmlElement');
      case 'words':
        return quote(expression.text);
      case 'schema':
        this.usesSchema = true;
        return expression.name;
      case 'constant':
        return this.useConstant(expression);
      case 'imported':
        return this.useTransform(expression);
      default:
        return this.useValue(expression);
    }
  }

  /** A `const` statement. `declaration` is the part before the `=`. */
  constant(declaration: string, value: Expression): string {
    const start = `${declaration} = `;
    const end = Array.isArray(value) ? ' as const;' : ';';
    return start + this.expression(value, '', LINE_WIDTH - start.length - end.length) + end;
  }

  /** A `type` statement for a union. */
  typeAlias(name: string, members: readonly string[]): string {
    const start = `export type ${name} =`;
    return `${start}${printUnion(members, LINE_WIDTH - start.length - 1, '')};`;
  }

  /** The TypeScript types of the elements that a field holds, as the members of a union. */
  alternativeTypes(field: ElementsField, owner: ClassModel): string[] {
    const tagged = isTagged(field);
    return field.alternatives.flatMap(({ name, type, declaredType = type, nillable }) => {
      const members = [...this.valueTypes(declaredType), ...(nillable ? ['null'] : [])];
      if (!tagged) return members;
      const tag = quote(this.module.prefixes.spellElement(name, field, owner));
      return `{ name: ${tag}; value: ${members.join(' | ')} }`;
    });
  }

  /** The TypeScript type of a type's values, as the members of a union. Most types have one member. */
  valueTypes(type: TypeModel): string[] {
    switch (type.kind) {
      case 'class':
        return [this.typeName(type)];
      case 'xml-element':
        return [this.oneLine(type)];
      case 'imported':
        return [`${this.typeImport('ValueOf')}<typeof ${this.useTransform(type)}>`];
      case 'named':
        return hasEnumeration(type) ? [this.typeName(type)] : this.valueTypes(type.type);
      case 'validated':
      case 'defaulted':
        return this.valueTypes(type.type);
      case 'restriction':
        return this.valueTypes(type.base);
      case 'enumeration':
        return type.values.map(quote);
      case 'list':
        return [printArrayType(this.valueTypes(type.item))];
      case 'union':
        return [...new Set(type.members.flatMap((member) => this.valueTypes(member)))];
      default:
        if (valueTypeOf(type) === 'QName') this.typeImports.add('QName');
        return [valueTypeOf(type)];
    }
  }

  private multilineList(open: string, items: readonly Expression[], close: string, indent: string): string {
    const lines = items.map((item) => this.expression(item, indent + INDENT));
    return printBlock(open, lines, close, indent);
  }

  private multilineObject({ entries }: ObjectLiteral, indent: string): string {
    const innerIndent = indent + INDENT;
    const lines = entries.map(([name, value]) => {
      const key = printKey(name);
      const width = LINE_WIDTH - `${innerIndent}${key}: ,`.length;
      return `${key}: ${this.expression(value, innerIndent, width)}`;
    });
    return printBlock('{', lines, '}', indent);
  }

  /** Breaks only the last argument if it opens a block and the others are short. Otherwise each gets a line. */
  private multilineCall({ callee, args }: Call, indent: string): string {
    const leading = args.slice(0, -1);
    const last = args.at(-1)!;
    const name = this.useImport(callee);
    const start = `${name}(${leading.map((arg) => `${this.oneLine(arg)}, `).join('')}`;
    const areLeadingShort = start.length < LINE_WIDTH / 2 && !leading.some(Array.isArray);
    if (areLeadingShort && (OPENS_BLOCK.test(this.oneLine(last)) || isWords(last))) {
      return `${start}${this.expression(last, indent, ALWAYS_BREAK)})`;
    }
    return this.multilineList(`${name}(`, args, ')', indent);
  }

  typeImport(name: string): string {
    return this.useImport(name, this.typeImports);
  }

  typeName(type: ExportedType): string {
    this.usedAsTypes.add(type);
    return this.module.identifiers.of(type);
  }

  private useValue(type: ExportedType): string {
    const name = this.module.identifiers.of(type);
    if (type.kind === 'class' && this.surroundings?.isLinked(type)) {
      this.usesLinks = true;
      return `linked().${name}`;
    }
    this.usedAsValues.add(type);
    return name;
  }

  private useConstant({ name, value }: Constant): string {
    if (this.surroundings?.constants.has(name)) this.importedConstants.add(name);
    else if (!this.constants.has(name)) this.constants.set(name, value);
    return name;
  }

  private useTransform(transform: ImportedTransform): string {
    const local = this.module.identifiers.ofTransform(transform);
    this.transforms.set(local, transform);
    return local;
  }

  private useImport(name: string, imports = this.imports): string {
    const local = this.module.identifiers.ofImport(name);
    imports.add(local === name ? name : `${name} as ${local}`);
    return local;
  }
}
