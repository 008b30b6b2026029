import type { ClassModel, ElementsField, SimpleModel, TypeModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { hasEnumeration, heldAs } from '../model/simple-model.js';
import { isTagged } from './decorators.js';
import type { Expression } from './expression.js';
import { WIDTH, quote } from './source-text.js';

/** Items between brackets, each on a line of its own. */
export function block(open: string, items: readonly string[], close: string, indent: string): string {
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`;
}

/** A union of types after a `:` or `=`: on that line if it has `room`, and else with a line for each member. */
export function union(members: readonly string[], room: number, indent: string): string {
  const flat = ` ${members.join(' | ')}`;
  return flat.length <= room || members.length < 2 ? flat : members.map((one) => `\n${indent}  | ${one}`).join('');
}

/** Prints expressions and types, and notes what they need imported or declared. */
export class Printer {
  readonly imports = new Set<string>();
  readonly typeImports = new Set<string>();
  readonly constants = new Map<string, Expression>();

  constructor(private readonly module: Module) {}

  /** On one line if that fits in `room`, and else broken as Prettier would, near enough. */
  expression(expression: Expression, indent: string, room = WIDTH - indent.length - 1): string {
    const flat = this.flat(expression);
    if (flat.length <= room || typeof expression !== 'object') return flat;
    const inner = `${indent}  `;
    const each = (items: readonly Expression[]): string[] => items.map((item) => this.expression(item, inner));
    if (Array.isArray(expression)) return block('[', each(expression), ']', indent);
    if (expression.kind === 'thunk') return `() => ${this.expression(expression.result, indent, 0)}`;
    if (expression.kind === 'options') {
      const entries = expression.entries.map(
        ([key, value]) => `${key}: ${this.expression(value, inner, WIDTH - inner.length - key.length - 3)}`,
      );
      return block('{', entries, '}', indent);
    }
    if (expression.kind !== 'call') return flat;
    const { callee, args } = expression;
    const last = args.at(-1)!;
    const head = `${callee}(${args
      .slice(0, -1)
      .map((arg) => `${this.flat(arg)}, `)
      .join('')}`;
    const isHugged = /^([[{]|\(\))/.test(this.flat(last)) && !args.slice(0, -1).some(Array.isArray);
    if (isHugged && head.length < WIDTH / 2) return `${head}${this.expression(last, indent, 0)})`;
    return block(`${callee}(`, each(args), ')', indent);
  }

  /** A `const` statement. `start` is all that stands before the `=`. */
  constant(start: string, value: Expression): string {
    const end = Array.isArray(value) ? ' as const;' : ';';
    return `${start} = ${this.expression(value, '', WIDTH - start.length - end.length - 3)}${end}`;
  }

  /** A `type` statement for a union. */
  alias(name: string, members: readonly string[]): string {
    const start = `export type ${name} =`;
    return `${start}${union(members, WIDTH - start.length - 1, '')};`;
  }

  /** The members of the union of a field's values, or of its entries, text aside. */
  choices(field: ElementsField, owner: ClassModel): string[] {
    const tagged = isTagged(field);
    return field.alternatives.flatMap(({ name, type, nillable }) => {
      const members = [...this.members(type), ...(nillable ? ['null'] : [])];
      if (!tagged) return members;
      return `{ name: ${quote(this.module.prefixes.element(name, owner))}; value: ${members.join(' | ')} }`;
    });
  }

  /** The members of the union of a type's values. Most types have one. */
  members(type: TypeModel): string[] {
    if (type.kind === 'tree') return [this.flat(type)];
    if (type.kind === 'class' || (type.kind === 'named' && hasEnumeration(type))) return [this.flat(type)];
    return this.membersOfSimple(type);
  }

  array(members: readonly string[]): string {
    return members.length > 1 ? `(${members.join(' | ')})[]` : `${members[0]}[]`;
  }

  private membersOfSimple(type: SimpleModel): string[] {
    if (type.kind === 'named') return this.members(type.type);
    if (type.kind === 'restriction') return this.members(type.base);
    if (type.kind === 'enumeration') return type.values.map(quote);
    if (type.kind === 'list') return [this.array(this.members(type.item))];
    if (type.kind === 'union') return [...new Set(type.members.flatMap((member) => this.members(member)))];
    if (heldAs(type) === 'QName') this.typeImports.add('QName');
    return [heldAs(type)];
  }

  private flat(expression: Expression): string {
    if (typeof expression === 'string') return quote(expression);
    if (typeof expression !== 'object') return typeof expression === 'bigint' ? `${expression}n` : String(expression);
    const list = (items: readonly Expression[]): string => items.map((item) => this.flat(item)).join(', ');
    if (Array.isArray(expression)) return `[${list(expression)}]`;
    switch (expression.kind) {
      case 'call':
        return `${this.imported(expression.callee)}(${list(expression.args)})`;
      case 'options':
        return `{ ${expression.entries.map(([key, value]) => `${key}: ${this.flat(value)}`).join(', ')} }`;
      case 'thunk':
        return `() => ${this.flat(expression.result)}`;
      case 'built-in':
        return `${this.imported('xs')}.${expression.name}`;
      case 'native':
        return expression.name;
      case 'tree':
        return this.imported('XmlElement');
      case 'constant':
        if (!this.constants.has(expression.name)) this.constants.set(expression.name, expression.value);
        return expression.name;
      default:
        return this.module.identifiers.of(expression);
    }
  }

  private imported(name: string): string {
    this.imports.add(name);
    return name;
  }
}
