import { objectLiteral, type Call } from '../expressions/expression.js';
import { isElementsField, isUnbound, isWildcardField } from '../model/model.js';
import type { ClassModel, ElementsField, Field } from '../model/model.js';
import type { Module } from '../model/module.js';
import type { DecoratorStyle } from '../options.js';
import { classDecorators } from './class-decorators.js';
import { fieldDecorators } from './field-decorators.js';
import { printInitHints } from './init-hints.js';
import { initialValueOf } from './initial-value.js';
import { ALWAYS_BREAK, INDENT, LINE_WIDTH, printArrayType, printBlock, printUnion } from './layout.js';
import type { Printer } from './printer.js';
import type { SharedUnions } from './shared-unions.js';
import { comment } from './source-text.js';

/** Prints the classes of a module, which must be given to it in their order. */
export class ClassPrinter {
  /** Whether any field's type has been wrapped in `Forward`. */
  usesForward = false;
  /** Whether any class has an interface of its name. */
  mergesInterfaces = false;
  private readonly printed = new Set<ClassModel>();

  constructor(
    private readonly module: Module,
    private readonly printer: Printer,
    private readonly sharedUnions: SharedUnions,
    private readonly style: DecoratorStyle,
  ) {}

  print(type: ClassModel): string {
    this.printed.add(type);
    const documentation = comment(type.documentation);
    const declaration = `${this.heading(type)} ${this.body(type)}`;
    const decorators = classDecorators(type, this.module);
    const hints = this.hintsInterface(type);
    if (this.style === 'none') return documentation + declaration + hints + this.annotateCall(type, decorators);
    const decoratorLines = decorators.map((decorator) => `@${this.printer.expression(decorator, '')}\n`);
    return documentation + decoratorLines.join('') + declaration + hints;
  }

  private heading(type: ClassModel): string {
    const { identifiers } = this.module;
    const modifier = type.abstract ? 'abstract ' : '';
    const heritage = type.base ? ` extends ${identifiers.of(type.base)}` : '';
    return `${this.module.exports(type) ? 'export ' : ''}${modifier}class ${identifiers.of(type)}${heritage}`;
  }

  /** A field that takes several lines has a blank line on each side. */
  private body(type: ClassModel): string {
    const fields = type.fields.map((field) => this.field(field, type));
    if (!fields.length) return '{}';
    const isMultiline = (index: number): boolean => fields[index].includes('\n');
    const spaced = fields.map((text, index) => {
      const needsBlankLine = index > 0 && (isMultiline(index) || isMultiline(index - 1));
      return needsBlankLine ? `\n${text}` : text;
    });
    return `{\n${spaced.join('\n')}\n}`;
  }

  /** The interface that follows a class to tell `Init` of its defaults and choices, with a line break before it. */
  private hintsInterface(type: ClassModel): string {
    const hints = printInitHints(type, this.module, this.printer);
    if (!hints) return '';
    this.mergesInterfaces = true;
    return `\n${hints}`;
  }

  /** The `annotate(...)` statement that follows a class, with a line break before it. */
  private annotateCall(type: ClassModel, decorators: Call[]): string {
    const { module, printer } = this;
    const members = type.fields.flatMap((field) => {
      const calls = this.decoratorsOf(field, type);
      if (!calls.length) return [];
      return [[module.identifiers.of(field), calls.length > 1 ? calls : calls[0]]];
    });
    if (!members.length && !decorators.length) return '';

    printer.imports.add('annotate');
    const className = module.identifiers.of(type);
    const onFields = objectLiteral(Object.fromEntries(members));
    if (!decorators.length) return `\nannotate(${className}, ${printer.expression(onFields!, '', ALWAYS_BREAK)});`;

    const onClass = decorators.map((decorator) => printer.expression(decorator, INDENT));
    const args = [className, onFields ? printer.expression(onFields, INDENT, ALWAYS_BREAK) : '{}', ...onClass];
    const oneLine = `annotate(${args.join(', ')});`;
    if (!onFields && oneLine.length <= LINE_WIDTH) return `\n${oneLine}`;
    return `\n${printBlock('annotate(', args, ')', '')};`;
  }

  private field(field: Field, owner: ClassModel): string {
    const calls = this.style === 'none' ? [] : this.decoratorsOf(field, owner);
    const decorators = calls.map((call) => `@${this.printer.expression(call, INDENT)}`);
    const parts = [...decorators, this.property(field, owner)];
    const oneLine = INDENT + parts.join(' ');
    const fits = oneLine.length <= LINE_WIDTH && !oneLine.includes('\n');
    const code = fits ? oneLine : parts.map((part) => INDENT + part).join('\n');
    const documentation = [field.documentation, isElementsField(field) ? field.choiceNote : ''].join('\n\n');
    return comment(documentation, INDENT) + code;
  }

  private property(field: Field, owner: ClassModel): string {
    const { modifier, marker, initializer } = this.propertySyntax(field);
    const beforeType = `${modifier}${this.module.identifiers.of(field)}${marker}:`;
    const afterType = `${initializer};`;
    const width = LINE_WIDTH - INDENT.length - beforeType.length - afterType.length;
    return beforeType + this.typeAnnotation(field, owner, width) + afterType;
  }

  /** The parts of `override name?: Type = value` other than the name and the type. */
  private propertySyntax(field: Field): { modifier: string; marker: string; initializer: string } {
    const { overrides, required } = field;
    const initialValue = initialValueOf(field);
    if (initialValue !== undefined) {
      const initializer = ` = ${this.printer.expression(initialValue, INDENT)}`;
      return { modifier: overrides ? 'override ' : '', marker: '', initializer };
    }
    if (!overrides) return { modifier: '', marker: required ? '!' : '?', initializer: '' };

    // TypeScript lets a field be redeclared only with `declare`, which allows no decorator, or with an initializer.
    const isOptional = isOptionalProperty(field);
    const marker = isOptional ? '?' : '';
    const canDeclare = this.style === 'none' && !inheritsInitialValue(field);
    if (canDeclare) return { modifier: 'declare ', marker, initializer: '' };
    return { modifier: 'override ', marker, initializer: isOptional ? ' = undefined' : ' = undefined!' };
  }

  /** What follows the colon, starting with a space or a line break. */
  private typeAnnotation(field: Field, owner: ClassModel, width: number): string {
    const { printer } = this;
    if (field.kind === 'any-attribute') {
      printer.typeImports.add('XmlAttribute');
      return ' XmlAttribute[]';
    }
    if (isUnbound(field)) return ' never';
    if (!isElementsField(field)) return printUnion(printer.valueTypes(field.declaredType ?? field.type), width, INDENT);
    if (!field.alternatives.length) return ' string';

    const elementTypes = this.elementTypes(field, owner);
    const members = field.mixed ? ['string', ...elementTypes] : elementTypes;
    if (!field.repeats && !isWildcardField(field)) return printUnion(members, width, INDENT);
    const oneLine = ` ${printArrayType(members)}`;
    if (oneLine.length <= width || members.length < 2) return oneLine;
    return ` (${printUnion(members, ALWAYS_BREAK, INDENT)}\n${INDENT})[]`;
  }

  private elementTypes(field: ElementsField, owner: ClassModel): string[] {
    if (isWildcardField(field)) {
      this.printer.typeImports.add('XmlElement');
      return ['XmlElement'];
    }
    const alias = this.sharedUnions.aliasOf(field);
    const members = alias ? [alias] : this.printer.alternativeTypes(field, owner);
    if (!this.needsForward(field)) return members;
    this.usesForward = true;
    const [className, ...others] = members;
    return [`Forward<${className}>`, ...others];
  }

  /** Whether `emitDecoratorMetadata` would evaluate the name of a class that is declared further down. */
  private needsForward({ alternatives, repeats }: ElementsField): boolean {
    if (this.style !== 'legacy' || repeats || alternatives.length > 1) return false;
    const [{ type }] = alternatives;
    return type.kind === 'class' && !this.printed.has(type);
  }

  private decoratorsOf(field: Field, owner: ClassModel): Call[] {
    const calls = fieldDecorators(field, { owner, module: this.module, explicitString: this.style === 'legacy' });
    return calls.map((call) => this.sharedUnions.withSharedMembers(call, field));
  }
}

/** TypeScript does not let an override be optional unless the property that it overrides is. */
function isOptionalProperty(field: Field): boolean {
  if (field.required || initialValueOf(field) !== undefined) return false;
  return !field.overrides || isOptionalProperty(field.overrides);
}

function inheritsInitialValue({ overrides }: Field): boolean {
  return overrides !== undefined && (initialValueOf(overrides) !== undefined || inheritsInitialValue(overrides));
}
