import { isElements, isWildcard, type ClassModel, type ElementsField, type Field } from '../model/model.js';
import type { Module } from '../model/module.js';
import type { DecoratorStyle } from '../options.js';
import { classDecorators, fieldDecorators, initialValueOf } from './decorators.js';
import { options, type Call } from './expression.js';
import { block, union, type Printer } from './printer.js';
import type { SharedUnions } from './shared-unions.js';
import { WIDTH, comment } from './source-text.js';

const INDENT = '  ';

/** Prints the classes of a module, in their order. */
export class ClassPrinter {
  /** Whether a field's type has been wrapped in `Forward`. */
  usesForward = false;
  private readonly printed = new Set<ClassModel>();

  constructor(
    private readonly module: Module,
    private readonly printer: Printer,
    private readonly unions: SharedUnions,
    private readonly style: DecoratorStyle,
  ) {}

  print(type: ClassModel): string {
    const { identifiers } = this.module;
    this.printed.add(type);
    const base = type.base ? ` extends ${identifiers.of(type.base)}` : '';
    const fields = type.fields.map((field) => this.field(field, type));
    // A field that takes several lines is set off by blank ones.
    const isTall = (index: number): boolean => !!fields[index]?.includes('\n');
    const body = fields.map((text, index) => (index && (isTall(index) || isTall(index - 1)) ? '\n\n' : '\n') + text);
    const declaration = `export ${type.abstract ? 'abstract ' : ''}class ${identifiers.of(type)}${base}`;
    const code = `${declaration} {${body.join('')}${body.length ? '\n' : ''}}`;
    const decorators = classDecorators(type, this.module);
    if (this.style === 'none') return comment(type.documentation) + code + this.annotation(type, decorators);
    const lines = decorators.map((decorator) => `@${this.printer.expression(decorator, '')}\n`);
    return comment(type.documentation) + lines.join('') + code;
  }

  private annotation(type: ClassModel, decorators: Call[]): string {
    const { module, printer } = this;
    const members = type.fields.map((field) => {
      const calls = this.decoratorsOf(field, type);
      return [module.identifiers.of(field), calls.length > 1 ? calls : calls[0]];
    });
    if (!members.length && !decorators.length) return '';
    printer.imports.add('annotate');
    const name = module.identifiers.of(type);
    const fields = options(Object.fromEntries(members));
    if (!decorators.length) return `\nannotate(${name}, ${printer.expression(fields!, '', 0)});`;
    const onClass = decorators.map((decorator) => printer.expression(decorator, INDENT));
    const args = [name, fields ? printer.expression(fields, INDENT, 0) : '{}', ...onClass];
    const line = `annotate(${args.join(', ')});`;
    return `\n${fields || line.length > WIDTH ? `${block('annotate(', args, ')', '')};` : line}`;
  }

  private field(field: Field, owner: ClassModel): string {
    const { printer, style } = this;
    const calls = style === 'none' ? [] : this.decoratorsOf(field, owner);
    const parts = [...calls.map((one) => `@${printer.expression(one, INDENT)}`), this.property(field, owner)];
    const line = INDENT + parts.join(' ');
    const fits = line.length <= WIDTH && !line.includes('\n');
    const documentation = [field.documentation, isElements(field) ? field.choice : ''].join('\n\n');
    return comment(documentation, INDENT) + (fits ? line : parts.map((part) => INDENT + part).join('\n'));
  }

  private property(field: Field, owner: ClassModel): string {
    const name = this.module.identifiers.of(field);
    const initial = initialValueOf(field);
    let modifier = field.overrides ? 'override ' : '';
    let mark = initial !== undefined ? '' : field.required ? '!' : '?';
    let value = initial === undefined ? '' : ` = ${this.printer.expression(initial, INDENT)}`;
    if (field.overrides && initial === undefined) {
      // TypeScript lets a field be declared again only with `declare`, which takes no decorator, or with a value.
      if (this.style === 'none') modifier = 'declare ';
      else value = field.required ? ' = undefined!' : ' = undefined';
      mark = mark.replace('!', '');
    }
    const start = `${modifier}${name}${mark}:`;
    return `${start}${this.typeOf(field, owner, WIDTH - INDENT.length - start.length - value.length - 1)}${value};`;
  }

  private typeOf(field: Field, owner: ClassModel, room: number): string {
    const { printer } = this;
    if (field.kind === 'any-attribute') {
      printer.typeImports.add('XmlAttribute');
      return ' XmlAttribute[]';
    }
    if (!isElements(field)) return union(printer.members(field.type), room, INDENT);
    if (!field.alternatives.length) return ' string';
    const members = [...(field.mixed ? ['string'] : []), ...this.membersOf(field, owner)];
    if (!field.repeats && !isWildcard(field)) return union(members, room, INDENT);
    const flat = ` ${printer.array(members)}`;
    return flat.length <= room || members.length < 2 ? flat : ` (${union(members, 0, INDENT)}\n${INDENT})[]`;
  }

  private membersOf(field: ElementsField, owner: ClassModel): string[] {
    if (isWildcard(field)) {
      this.printer.typeImports.add('XmlElement');
      return ['XmlElement'];
    }
    const shared = this.unions.typeOf(field);
    const members = shared ? [shared] : this.printer.choices(field, owner);
    const [{ type }, other] = field.alternatives;
    const isAhead = type.kind === 'class' && !this.printed.has(type);
    if (this.style !== 'legacy' || !isAhead || field.repeats || other) return members;
    this.usesForward = true;
    return [`Forward<${members[0]}>`, ...members.slice(1)];
  }

  private decoratorsOf(field: Field, owner: ClassModel): Call[] {
    const calls = fieldDecorators(field, owner, this.module, this.style === 'legacy');
    return calls.map((call) => this.unions.shorten(call, field));
  }
}
