// The decorators that say what a schema says of a type's base, attributes and text, beyond what its class does.
import { call, objectLiteral, type Call, type Expression, type Properties } from '../expressions/expression.js';
import type { TypeComponent, WildcardComponent } from '../model/components.js';
import { STRING, XML_ELEMENT, XSI, allFieldsOf, expandedName, isElementsField } from '../model/model.js';
import type { AttributeField, AttributeUse, ClassModel, Field, SimpleModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { isSameType, withoutCustomTransform } from '../model/simple-model.js';
import { defaultOption } from '../emit/field-decorators.js';
import { optionsLiteral, type DeclarationWriter } from './declaration-writer.js';

type TextContent = Pick<TypeComponent, 'text' | 'mixed'>;

/** What the `@ComplexType` of a class or of its ancestors says in place of the fields. */
interface Overrides {
  readonly attributes: Map<string, AttributeUse | undefined>;
  anyAttribute?: { readonly wildcard: WildcardComponent | undefined };
  content?: TextContent;
}

const isSchemaAttribute = (field: Field): field is AttributeField =>
  field.kind === 'attribute' && field.name.namespace !== XSI && !field.isUnbound;

function isSameUse(first: AttributeUse | undefined, second: AttributeUse | undefined): boolean {
  if (!first || !second || first === second) return first === second;
  const rest = (use: AttributeUse): string => JSON.stringify({ ...use, type: undefined });
  return isSameType(first.type, second.type) && rest(first) === rest(second);
}

function isSameText(first: SimpleModel | undefined, second: SimpleModel | undefined): boolean {
  return first && second ? isSameType(first, second) : first === second;
}

export function textContentOf(fields: readonly Field[]): TextContent {
  const mixed = fields.filter(isElementsField).find((field) => field.mixed);
  if (mixed?.alternatives.length === 0) return { text: STRING, mixed: false };
  return { text: fields.find((field) => field.kind === 'text')?.type, mixed: mixed !== undefined };
}

export class TypeConstraintWriter {
  private readonly overrides = new Map<ClassModel, Overrides>();
  /** What the `@Wildcard` of each `@AnyAttribute` field says. */
  private readonly wildcards = new Map<Field, WildcardComponent | undefined>();

  constructor(
    private readonly module: Module,
    private readonly writer: DeclarationWriter,
  ) {}

  /** Adds the decorators of the class's own fields, and gives that of the class. Its base must have had its turn. */
  decorate(type: ClassModel, component: TypeComponent): Call[] {
    const inherited = type.base && this.overrides.get(type.base);
    const overrides: Overrides = { ...inherited, attributes: new Map(inherited?.attributes) };
    this.overrides.set(type, overrides);
    for (const field of type.fields) this.decorateField(field, component);

    const fields = allFieldsOf(type);
    const options = objectLiteral({
      ...(component.isGlobal && this.derivation(type, component, fields)),
      ...this.content(component, fields, overrides),
      attributes: this.attributes(component, fields, overrides),
      anyAttribute: this.anyAttribute(component, fields, overrides),
    });
    return options ? [call('ComplexType', options)] : [];
  }

  private decorateField(field: Field, { anyAttribute }: TypeComponent): void {
    const { module, writer } = this;
    if (field.kind === 'any-attribute') {
      this.wildcards.set(field, anyAttribute ?? { kind: 'wildcard' });
      const options = anyAttribute && objectLiteral(writer.wildcard(anyAttribute));
      if (options) module.addConstraints(field, call('Wildcard', options));
    } else if (isSchemaAttribute(field)) {
      const use = field.use!;
      const isFixedByType = use.fixed === undefined || withoutCustomTransform(field.type) !== use.type;
      const isSaid = isFixedByType && (use.required || defaultOption(field) === (use.fixed ?? use.default));
      if (!isSaid) module.addConstraints(field, call('Constraints', objectLiteral(writer.value(use))));
    }
  }

  private derivation(
    type: ClassModel,
    { base, derivedBy, block }: TypeComponent,
    fields: readonly Field[],
  ): Properties {
    const implied = type.base ?? textContentOf(fields).text ?? XML_ELEMENT;
    return {
      base: isSameType(base, implied) ? undefined : this.writer.type(base),
      derivedBy: derivedBy === (base === XML_ELEMENT ? 'restriction' : 'extension') ? undefined : derivedBy,
      block: block.length ? [...block] : undefined,
    };
  }

  private content({ text, mixed }: TypeComponent, fields: readonly Field[], overrides: Overrides): Properties {
    const implied = overrides.content ?? textContentOf(fields);
    if (implied.mixed === mixed && isSameText(implied.text, text)) return {};
    overrides.content = { text, mixed };
    return text ? { text: this.writer.type(text) } : { mixed };
  }

  private attributes(
    { attributes }: TypeComponent,
    fields: readonly Field[],
    overrides: Overrides,
  ): Expression | undefined {
    const useOf = ({ use, required }: AttributeField): AttributeUse => ({ ...use!, required });
    const bound = fields.filter(isSchemaAttribute).map((field) => [expandedName(field.name), useOf(field)] as const);
    const implied = new Map([...bound, ...overrides.attributes]);

    const declarations: Expression[] = [];
    for (const key of new Set([...implied.keys(), ...attributes.keys()])) {
      const use = attributes.get(key);
      if (isSameUse(use, implied.get(key)) || use?.name.namespace === XSI) continue;
      overrides.attributes.set(key, use);
      if (use) declarations.push(this.writer.attribute(use));
      else declarations.push(optionsLiteral({ ...this.writer.name(implied.get(key)!.name), use: 'prohibited' }));
    }
    return declarations.length ? declarations : undefined;
  }

  private anyAttribute(
    { anyAttribute }: TypeComponent,
    fields: readonly Field[],
    overrides: Overrides,
  ): Expression | undefined {
    const field = fields.find(({ kind }) => kind === 'any-attribute');
    const implied = overrides.anyAttribute ? overrides.anyAttribute.wildcard : field && this.wildcards.get(field);
    if (JSON.stringify(implied) === JSON.stringify(anyAttribute)) return undefined;
    overrides.anyAttribute = { wildcard: anyAttribute };
    return anyAttribute ? optionsLiteral(this.writer.wildcard(anyAttribute)) : false;
  }
}
