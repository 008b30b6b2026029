import { AttributeError, ElementError, TextError, type ErrorKind } from '../../errors/errors.js';
import type { Converter } from '../../strategy/converter.js';
import type { Declared } from '../../strategy/strategy.js';
import { isXmlElementClass } from '../../stream/tree/xml-element.js';
import type { Class, Transform } from '../../transform/transform.js';
import type { Alternative, FieldLabel } from '../labels/label.js';
import { detailOf } from '../reflect/class-detail.js';
import { createBody, createElementBinding, createLayout, type ElementOptions } from './create.js';
import { dependsOnType } from './depends-on-type.js';
import { FIRST_FIELD_INDEX, UNSET } from './model.js';
import type {
  Body,
  Content,
  ElementBinding,
  Field,
  Layout,
  PathElement,
  TypeHierarchy,
  ValueBinding,
} from './model.js';
import type { NameContext, Naming } from './naming.js';
import { createValueBinding, type ValueOptions } from './value-binding.js';

export type StrategyConcern = Pick<ElementBinding, 'declared' | 'strategyAttribute'>;

/** What a builder needs to know of the types of its fields. */
export interface TypeResolver {
  /** The transform of a type whose values are written as text. */
  transformOf(type: Class | Transform): Transform | undefined;
  /** The transform of a type that is declared for an attribute or for `@Text`, and so must have one. */
  textTransformOf(type: Class | Transform): Transform | undefined;
  /** Whether an `xsi:type` that says what a text means is kept in any class, and not only with `@SimpleSubtypes`. */
  readonly keepsTypes?: boolean;
  converterOf(type: Class | Transform): Converter | undefined;
  contentOf(type: Class, naming: Naming): Content;
  hierarchyOf(base: Class, naming: Naming): TypeHierarchy;
  /** What the strategy is told of an element, if it wants to be. */
  describe(
    kind: Declared['kind'],
    type: Class | Transform,
    field: string,
    hierarchy?: TypeHierarchy,
  ): StrategyConcern | undefined;
}

interface Placement {
  /** The node lies inside the field's own element, and so is not in the field's namespace. */
  readonly isInner?: boolean;
}

export interface ChildOptions extends ElementOptions, Placement {
  /** Takes the place of the converter of the element's type. */
  readonly converter?: Converter;
}

/** The body of one element under construction. */
export class BodyBuilder {
  constructor(
    readonly types: TypeResolver,
    private readonly naming: Naming,
    readonly layout: Layout,
    readonly body: Body = layout.body,
    private readonly paths: readonly PathElement[] = [],
  ) {}

  /** A builder of the same body, whose names may use the prefixes that a field declares. */
  withPrefixesOf({ namespace, namespaces }: FieldLabel): BodyBuilder {
    const naming = this.naming.inside(namespaces, !!namespace?.prefix);
    return new BodyBuilder(this.types, naming, this.layout, this.body, this.paths);
  }

  /** A builder of an element that has fields of its own: a wrapper, or a map's entry. */
  nested(displayName = this.body.displayName): BodyBuilder {
    return new BodyBuilder(this.types, this.naming, createLayout(displayName, this.body.ignoresNamespaces));
  }

  /** A builder of an element on a path, whose fields belong to this layout. */
  underPath(body: Body, element: PathElement): BodyBuilder {
    return new BodyBuilder(this.types, this.naming, this.layout, body, [...this.paths, element]);
  }

  createPathBody(): Body {
    return createBody(this.body.displayName, this.body.ignoresNamespaces);
  }

  addField(label: FieldLabel, options: Partial<Field> = {}): Field {
    const { contact } = label;
    const { key = contact.key, required = label.required, isStored = key === contact.key } = options;
    const field: Field = {
      index: FIRST_FIELD_INDEX + this.layout.fields.length,
      label,
      displayName: contact.displayName,
      key,
      required,
      isStored,
      get: options.get ?? (isStored ? contact.access?.get : undefined),
      set: contact.access?.set,
      ifAbsent: options.ifAbsent,
      collection: options.collection,
      collectionType: options.collectionType,
      paths: this.paths,
      expected: { kind: 'content', names: [] },
    };
    this.layout.fields.push(field);
    if (required) this.layout.requiredFields.push(field);
    return field;
  }

  addAttribute(field: Field, name: string, type: Class | Transform, options: ValueOptions & Placement = {}): void {
    const { body } = this;
    const namespace = options.isInner ? undefined : field.label.namespace;
    const tag = this.naming.tag(field.displayName, name, 'attribute', { namespace });
    const { localName } = tag;
    const sameName = body.attributesByName.get(localName) ?? [];
    const rival = sameName.find((other) => (other.tag.namespace ?? '') === (tag.namespace ?? ''));
    if (rival) throw new AttributeError(describeClash(rival.field, field, localName));
    const attribute = { field, value: this.textValue(field, type, options, AttributeError), tag };
    body.attributes.push(attribute);
    body.attributesByName.set(localName, [...sameName, attribute]);
    if (attribute.value.mayHoldNames) body.nameHolders.push(attribute);
    field.expected = { kind: 'attribute', names: [localName] };
  }

  addText(field: Field, type: Class | Transform, options: ValueOptions): void {
    const isOfClass = field.isStored && this.paths.length === 0;
    const simpleSubtypes = isOfClass ? field.label.contact.simpleSubtypes : undefined;
    const text = { field, value: this.textValue(field, type, { ...options, simpleSubtypes }, TextError) };
    this.body.text = text;
    if (text.value.mayHoldNames || simpleSubtypes) this.body.nameHolders.push(text);
    // Only the text of a path's element can be missing, and it is then that element which is.
    field.expected = { kind: 'element', names: [''] };
  }

  addMember(field: Field, elements: ElementBinding[], writesNull = false): void {
    const { body } = this;
    for (const element of elements) {
      const { localName, namespace } = element.tag;
      const sameName = body.elementsByName.get(localName) ?? [];
      // A map's key and value may share a name, and so may the elements of a path: their order tells them apart.
      const rival = sameName.find(
        (other) => other.tag.namespace === namespace && (field.isStored || other.field === field),
      );
      if (rival) throw new ElementError(describeClash(rival.field, field, localName));
      if (element.name === '*') body.wildcard = element;
      else body.elementsByName.set(localName, [...sameName, element]);
    }
    const [first] = elements;
    const { content, repeats } = first;
    const isSingle = elements.length === 1 && !repeats && !first.tagged;
    body.members.push({
      field,
      elements,
      repeats,
      writesNull,
      leaf: isSingle && first.isLeaf ? first : undefined,
      path: content.kind === 'path' ? content.body : undefined,
      choices: undefined,
    });
    field.expected = { kind: 'element', names: elements.map(({ tag }) => tag.localName) };
  }

  /** The element of one value, whose type decides its content. */
  valueElement(field: Field, alternative: Alternative, options: ChildOptions): ElementBinding {
    const { types } = this;
    const { name, type, nillable } = alternative;
    const content = this.contentOf(field, alternative, options);
    const detail = typeof type === 'function' && content.kind !== 'value' ? detailOf(type) : undefined;
    // A field's own converter serves every class.
    const hasHierarchy = detail !== undefined && content.kind !== 'tree' && !options.converter;
    const hierarchy = hasHierarchy ? types.hierarchyOf(detail.type, this.naming) : undefined;
    const kind = content.kind === 'object' || content.kind === 'any' ? 'object' : 'value';
    const concern = content.kind === 'tree' ? undefined : types.describe(kind, type, field.displayName, hierarchy);
    const innerNaming = detail && this.naming.inside(detail.namespaces, detail.hasPrefix);
    const typeContext = { fallback: detail?.namespace, declarations: detail?.namespaces, innerNaming };
    return this.element(field, name, content, { ...options, ...concern, nillable, hierarchy }, typeContext);
  }

  element(
    field: Field,
    name: string,
    content: Content,
    options: ChildOptions = {},
    typeContext: NameContext = {},
  ): ElementBinding {
    const { label } = field;
    const ownLabel = options.isInner ? undefined : label;
    const declarations = [...(ownLabel?.namespaces ?? []), ...(typeContext.declarations ?? [])];
    const { innerNaming = this.naming, fallback } = typeContext;
    const context = { namespace: ownLabel?.namespace, qualifier: label.qualifier, fallback, declarations, innerNaming };
    const tag = this.naming.with(declarations).tag(field.displayName, name === '*' ? 'any' : name, 'element', context);
    return createElementBinding(field, name, tag, content, options);
  }

  private contentOf(field: Field, { type, data, nillable }: Alternative, options: ChildOptions): Content {
    const { types } = this;
    const converter = options.converter ?? types.converterOf(type);
    if (converter) return { kind: 'converter', converter, type: typeof type === 'function' ? type : Object };
    const transform = types.transformOf(type);
    if (!transform && type === Object && types.describe('object', type, field.displayName)) return { kind: 'any' };
    if (!transform) return isXmlElementClass(type) ? { kind: 'tree' } : types.contentOf(type as Class, this.naming);
    const isEntry = field.collection !== undefined;
    const isBlankNull = options.emptyIsNull || (isEntry && nillable);
    const ifBlank = isBlankNull ? null : blankValueOf(field);
    const listed = field.label.contact.simpleSubtypes ?? (types.keepsTypes ? [] : undefined);
    const keepsType = listed && field.label.kind !== 'map' && (listed.length > 0 || dependsOnType(transform));
    const simpleSubtypes = keepsType ? listed : undefined;
    return createValueBinding(field.displayName, transform, { asCdata: data, isEntry, ifBlank, simpleSubtypes });
  }

  private textValue(field: Field, type: Class | Transform, options: ValueOptions, ErrorClass: ErrorKind): ValueBinding {
    const transform = this.types.textTransformOf(type);
    const isConverted = field.isStored && field.label.converter;
    if (transform && !isConverted) {
      return createValueBinding(field.displayName, transform, { ...options, ifBlank: blankValueOf(field) });
    }
    throw new ErrorClass(`${field.displayName} is bound to text, which can be neither converted nor read as a class`, {
      hint: 'Give it a Transform as its type, or give the persister a matcher.',
    });
  }
}

/** Blank text leaves an optional field as it is. For any other it is an error. */
function blankValueOf({ required, collection }: Field): typeof UNSET | undefined {
  return required || collection ? undefined : UNSET;
}

function describeClash(first: Field, second: Field, localName: string): string {
  return `${first.displayName} and ${second.displayName} are both bound to ${localName}`;
}
