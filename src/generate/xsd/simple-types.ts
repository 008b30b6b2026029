import { xs, xsBig } from '../../index.js';
import { tryRead } from '../expressions/transforms.js';
import { XSD, type SimpleModel } from '../model/model.js';
import { builtIn, holdsQName, underlyingTypeOf } from '../model/simple-model.js';
import type { ModelOptions } from '../options.js';
import { FACETS, applyFacets } from './facets.js';
import { memoize } from './memoize.js';
import { enumerationBaseOf, isStringLike } from './representation.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

/** An anonymous enumeration whose values take more characters than this is exported under a name. */
const MAX_INLINE_ENUMERATION_LENGTH = 30;

const EMPTY_VALUE: SimpleModel = { kind: 'enumeration', values: [''] };

const NAMED_KINDS: readonly SimpleModel['kind'][] = ['named', 'built-in', 'big-integer', 'native'];

/** Translates simple types. https://www.w3.org/TR/xmlschema-2/#xr-defn */
export class SimpleTypeTranslator {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly integers: ModelOptions['integers'],
  ) {}

  /** The type that a `simpleType` element defines. */
  readonly translate = memoize((definition): SimpleModel => {
    const type = this.translateBody(definition);
    const isLong = type.kind === 'enumeration' && type.values.join(', ').length > MAX_INLINE_ENUMERATION_LENGTH;
    if (!definition.isGlobal && !isLong) return type;
    return {
      kind: 'named',
      nameCandidates: nameCandidatesOf(definition),
      namespace: definition.namespace,
      origin: definition.origin,
      documentation: documentationOf(definition),
      type,
      copiedBy: NAMED_KINDS.includes(type.kind) ? (definition.child('union') ? 'union' : 'restriction') : undefined,
    };
  });

  /** The built-in type that a QName refers to, if it refers to one. */
  findBuiltIn(referrer: SchemaNode, qName: string): SimpleModel | undefined {
    const { namespace, localName } = referrer.resolveQName(qName);
    if (namespace !== XSD || !Object.hasOwn(xs, localName)) return undefined;
    if (localName.startsWith('ENTIT')) this.schemas.noteEntityType(referrer);
    if (this.integers === 'bigint' && Object.hasOwn(xsBig, localName)) {
      return { kind: 'big-integer', name: localName as keyof typeof xsBig };
    }
    return builtIn(localName as keyof typeof xs);
  }

  /** The simple type that a QName refers to. */
  named(referrer: SchemaNode, qName: string): SimpleModel {
    const builtInType = this.findBuiltIn(referrer, qName);
    if (builtInType) return builtInType;
    const definition = this.schemas.require('type', referrer, qName);
    if (definition.kind !== 'simpleType') referrer.fail(`${qName} is not a simple type`);
    return this.translate(definition);
  }

  /** The type that a node names in an attribute, or else defines in a child. */
  namedOrInline(node: SchemaNode, attribute: string): SimpleModel | undefined {
    const qName = node.attribute(attribute);
    if (qName) return this.named(node, qName);
    const inline = node.child('simpleType');
    return inline && this.translate(inline);
  }

  private translateBody(definition: SchemaNode): SimpleModel {
    const body = definition.child('restriction', 'list', 'union');
    if (!body) return definition.fail('Expected a restriction, a list or a union');
    if (body.kind === 'union') return this.translateUnion(body);
    if (body.kind === 'list') return { kind: 'list', item: this.requireType(body, 'itemType') };
    this.schemas.warnOfOtherChildren(body, ['simpleType', ...FACETS]);
    return applyFacets(this.requireType(body, 'base'), body, this.schemas);
  }

  private translateUnion(union: SchemaNode): SimpleModel {
    const memberNames = union.attribute('memberTypes')?.match(/\S+/g) ?? [];
    const members = [...memberNames.map((qName) => this.named(union, qName)), ...union.children.map(this.translate)];
    if (!members.length) union.fail('This union has no members');
    return members.length > 1 ? { kind: 'union', members } : members[0];
  }

  private requireType(node: SchemaNode, attribute: string): SimpleModel {
    return this.namedOrInline(node, attribute) ?? node.fail(`This ${node.kind} has no ${attribute}`);
  }
}

/** The type of a local declaration prefers the name that includes its owner's, such as `OrderStatus` for `status`. */
function nameCandidatesOf(definition: SchemaNode): string[] {
  const { nameCandidates } = definition;
  if (definition.isGlobal) return nameCandidates;
  const [plainName, nameWithOwner] = nameCandidates;
  return [definition.parent!.isGlobal ? plainName : nameWithOwner, ...nameCandidates];
}

/** The documentation of a type, followed by that of its enumerated values. */
function documentationOf(definition: SchemaNode): string | undefined {
  const values = definition.child('restriction')?.childrenOfKind('enumeration') ?? [];
  const listItems = values
    .filter(({ documentation }) => documentation)
    .map((value) => `- \`${value.rawAttribute('value')}\`: ${value.documentation!.replace(/\s+/g, ' ')}`);
  return [definition.documentation ?? '', ...listItems].join('\n\n');
}

/** The type restricted to a single value. It is unchanged if that value cannot be checked. */
export function withFixedValue(type: SimpleModel, text: string): SimpleModel {
  const value = tryRead(type, text);
  if (value === undefined || holdsQName(type)) return type;
  if (isStringLike(type)) return { kind: 'enumeration', values: [value as string], base: enumerationBaseOf(type) };
  // In a union the spelling picks the member, so only the text will do: `1.0` is a number where `1` is a boolean.
  const isNumber = Number.isFinite(value) && underlyingTypeOf(type).kind !== 'union';
  const literal = isNumber ? Number(value) : text;
  return { kind: 'restriction', base: type, facets: { enumeration: [literal] } };
}

/** The type with `''` as one more value, for an element that may be empty although its type may not. */
export function withEmptyValue(type: SimpleModel): SimpleModel {
  if (tryRead(type, '') !== undefined) return type;
  if (type.kind === 'enumeration') return { ...type, values: [...type.values, ''], hasAddedEmpty: true };
  const members = type.kind === 'union' ? type.members : [type];
  return { kind: 'union', members: [...members, EMPTY_VALUE] };
}

/** The type without the way in which it reads an empty element. */
export function withoutEmptyValue(type: SimpleModel): SimpleModel {
  if (type.kind === 'defaulted') return type.type;
  if (type.kind === 'enumeration' && type.hasAddedEmpty) {
    return { ...type, values: type.values.filter((value) => value !== ''), hasAddedEmpty: undefined };
  }
  if (type.kind !== 'union') return type;
  const members = type.members.filter((member) => member !== EMPTY_VALUE).map(withoutEmptyValue);
  return members.length === 1 ? members[0] : { kind: 'union', members };
}
