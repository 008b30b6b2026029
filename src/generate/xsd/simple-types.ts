import { xs } from '../../index.js';
import { tryRead } from '../emit/evaluate.js';
import { XSD, type SimpleModel } from '../model/model.js';
import { builtIn, heldAs } from '../model/simple-model.js';
import { FACETS, applyFacets, isWord } from './facets.js';
import { memo } from './memo.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

/** An anonymous enumeration whose values take more characters than this is given a name. */
const LONGEST_INLINE = 30;

/** Translates simple types. https://www.w3.org/TR/xmlschema-2/#xr-defn */
export class SimpleTypes {
  constructor(private readonly schemas: SchemaSet) {}

  /** The type that a `simpleType` element defines. */
  readonly of = memo((node): SimpleModel => {
    const type = this.define(node);
    const isLong = type.kind === 'enumeration' && type.values.join(', ').length > LONGEST_INLINE;
    if (!node.isGlobal && !isLong) return type;
    const names = node.isGlobal ? node.words : [node.words[node.parent!.isGlobal ? 0 : 1], ...node.words];
    return { kind: 'named', names, namespace: node.namespace, documentation: documentationOf(node), type };
  });

  /** The built-in type that a qualified name refers to, if it does. */
  builtIn(from: SchemaNode, written: string): SimpleModel | undefined {
    const { namespace, localName } = from.resolve(written);
    return namespace === XSD && Object.hasOwn(xs, localName) ? builtIn(localName as keyof typeof xs) : undefined;
  }

  named(from: SchemaNode, written: string): SimpleModel {
    const known = this.builtIn(from, written);
    if (known) return known;
    const node = this.schemas.require('type', from, written);
    return node.kind === 'simpleType' ? this.of(node) : from.fail(`${written} is not a simple type`);
  }

  /** The type that a node names in an attribute, or defines in a child. */
  given(node: SchemaNode, attribute: string): SimpleModel | undefined {
    const [written, inline] = [node.get(attribute), node.child('simpleType')];
    return written ? this.named(node, written) : inline && this.of(inline);
  }

  private define(node: SchemaNode): SimpleModel {
    const body = node.child('restriction', 'list', 'union') ?? node.fail('Expected a restriction, a list or a union');
    const required = (attribute: string): SimpleModel =>
      this.given(body, attribute) ?? body.fail(`This ${body.kind} has no ${attribute}`);
    if (body.kind === 'list') return { kind: 'list', item: required('itemType') };
    if (body.kind === 'restriction') {
      this.schemas.expect(body, 'simpleType', ...FACETS);
      return applyFacets(required('base'), body, this.schemas);
    }
    const named = (body.get('memberTypes')?.match(/\S+/g) ?? []).map((written) => this.named(body, written));
    const members = [...named, ...body.children.map(this.of)];
    if (!members.length) body.fail('This union has no members');
    return members.length > 1 ? { kind: 'union', members } : members[0];
  }
}

/** The documentation of a type, with that of its enumerated values. */
function documentationOf(node: SchemaNode): string | undefined {
  const values = (node.child('restriction')?.children ?? [])
    .filter(({ kind, documentation }) => kind === 'enumeration' && documentation)
    .map((value) => `- \`${value.raw('value')}\`: ${value.documentation!.replace(/\s+/g, ' ')}`);
  return [node.documentation ?? '', ...values].join('\n\n');
}

/** The type that has only one of the values of another. */
export function fixedTo(type: SimpleModel, text: string): SimpleModel {
  const value = tryRead(type, text);
  if (value === undefined || heldAs(type).includes('QName')) return type;
  if (isWord(type)) return { kind: 'enumeration', values: [value as string] };
  return { kind: 'restriction', base: type, facets: { enumeration: [Number.isFinite(value) ? Number(value) : text] } };
}

/** The type with the empty text as one more value, for an element that may be empty although its type may not. */
export function orEmpty(type: SimpleModel): SimpleModel {
  if (tryRead(type, '') !== undefined) return type;
  if (type.kind === 'enumeration') return { ...type, values: [...type.values, ''] };
  const members = type.kind === 'union' ? type.members : [type];
  return { kind: 'union', members: [...members, { kind: 'enumeration', values: [''] }] };
}
