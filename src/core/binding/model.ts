// What Labels are turned into for one persister: names styled, prefixes resolved, transforms and converters chosen.
import type { Declared, Resolution } from '../../strategy/strategy.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import type { Scalar } from '../content/scalar.js';
import type { BindableLabel } from '../labels/label.js';
import type { Plan } from '../read/plan.js';
import type { Source } from '../read/source.js';
import type { Pause, Target } from '../write/target.js';
import type { Collection } from './collections.js';

/** What has been read for one object, by `Field.index`. A field that has not been met is `undefined`. */
export type Values = unknown[];

/** The place in `Values` of the object itself, where it exists before its content is read. */
export const OWNER = 0;

/** The value of a field that has been met, but is to be left as it is. */
export const UNSET = Symbol('unset');

/** One value that is read into `Values`, and written from an owner. */
export interface Field {
  readonly index: number;
  readonly label: BindableLabel;
  /** As `Class.field`. */
  readonly title: string;
  readonly key: string | number;
  readonly required: boolean;
  /** Whether it is the class's own, and not a part of a collection or path. */
  readonly isStored: boolean;
  /** Takes the place of `owner[key]`. */
  readonly get: ((owner: never) => unknown) | undefined;
  readonly set: ((owner: unknown, value: unknown) => void) | undefined;
  /** The value where the document has none. */
  readonly absent: (() => unknown) | undefined;
  readonly collection: Collection | undefined;
  /** The class of a new collection. */
  readonly kind: Class | undefined;
  /** The node, in words, for when it is missing. */
  wanted: string;
}

export function getField(field: Field, owner: unknown): unknown {
  return field.get === undefined ? (owner as Record<string, unknown>)[field.key] : field.get(owner as never);
}

/** Reads and writes what stands between an element's name and its end. */
export interface Content {
  /** The fields, if the content has any. */
  readonly layout?: Layout;
  /** Whether an empty element cannot be a value, and so can stand for `null`. */
  readonly isNeverEmpty?: boolean;
  /** The reader stands on the start tag, and is left on the end tag. */
  read(source: Source, node: Node, strict: boolean, parent: Values, resolution: Resolution | undefined): unknown;
  /** Writes the whole element. */
  write(target: Target, node: Node, value: unknown): Pause;
  /** Whether the value is of this type. */
  accepts(value: unknown): boolean;
}

/** An attribute, or an element's text. */
export interface Leaf {
  readonly field: Field;
  readonly scalar: Scalar;
}

export interface AttributeLeaf extends Leaf {
  readonly tag: Tag;
}

/** The subclasses that an element may hold in place of its declared class. */
export interface Family {
  readonly base: Class;
  /** The classes that `xsi:type` may name, the base first. */
  readonly named: readonly { readonly type: Class; readonly tag: Tag }[];
  contentOf(type: Class): Content;
}

/** A child element. */
export interface Node {
  readonly field: Field;
  /** As declared. */
  readonly name: string;
  readonly tag: Tag;
  readonly content: Content;
  /** The content again, if it is a simple value that no strategy looks at. */
  readonly scalar: Scalar | undefined;
  /** Present only if the strategy is concerned with the element. */
  readonly declared: Declared | undefined;
  readonly family: Family | undefined;
  readonly nillable: boolean;
  /** Whether `null` is an empty element where it can be, as Simple XML has it in arrays and maps. */
  readonly emptyIsNull: boolean;
  /** Whether the declaration picks it by index, so that later elements of its name are merely unknown. */
  readonly isIndexed: boolean;
  repeats: boolean;
  tagged: boolean;
  /** The namespace that it was last read in: what a {@link Plan} expects next time. */
  lastNamespace: string | undefined;
}

/** A field that is bound to child elements: to one node, or to one for each alternative of a union. */
export interface Member {
  readonly field: Field;
  readonly nodes: readonly Node[];
  readonly repeats: boolean;
  /** Whether a missing value is written as `null`. */
  readonly keepsNull: boolean;
  /** For an element of a path, what it holds. */
  readonly path: Body | undefined;
}

/** What one element holds. Members are in the order of writing. */
export class Body {
  readonly attributes: AttributeLeaf[] = [];
  readonly members: Member[] = [];
  text: Leaf | undefined = undefined;
  /** The list that takes the text between the child elements. */
  mixed: Field | undefined = undefined;
  /** Takes the child elements that nothing else claims. */
  wildcard: Node | undefined = undefined;
  anyAttribute: Field | undefined = undefined;
  /** Whether the order of the children is remembered, so that unknown ones can be put back in their places. */
  keepsOrder = false;
  readonly attributesByName = new Map<string, AttributeLeaf[]>();
  readonly nodesByName = new Map<string, Node[]>();
  readonly plans: Plan[] = [];
  /** How many children have been read without a plan. */
  unplanned = 0;

  /** `title` names the class or field in errors. */
  constructor(
    readonly title: string,
    readonly ignoresNamespaces: boolean,
  ) {}

  lacksRequired(values: Values): boolean {
    for (const { field } of this.members) if (field.required && values[field.index] === undefined) return true;
    for (const { field } of this.attributes) if (field.required && values[field.index] === undefined) return true;
    return false;
  }

  findAttribute(localName: string, namespace: string): AttributeLeaf | undefined {
    const candidates = this.attributesByName.get(localName);
    if (candidates === undefined) return undefined;
    for (const leaf of candidates) if ((leaf.tag.namespace ?? '') === namespace) return leaf;
    return this.ignoresNamespaces ? candidates[0] : undefined;
  }

  /**
   * A node with no namespace declared is in its parent's, or in none. Of several that match, as `stop[1]` and `stop[2]`
   * do, it gives the first that is still free, or else the last.
   */
  findNode(localName: string, namespace: string, parentNamespace: string, values: Values): Node | undefined {
    const candidates = this.nodesByName.get(localName);
    if (candidates === undefined) return this.wildcard;
    let declared: string | undefined = namespace;
    let isDeclared = false;
    for (const { tag } of candidates) isDeclared ||= tag.namespace === namespace;
    if (!isDeclared) {
      if (this.ignoresNamespaces) declared = candidates[0].tag.namespace;
      else if (namespace === parentNamespace || namespace === '') declared = undefined;
    }
    let found = this.wildcard;
    for (const node of candidates) {
      if (node.tag.namespace !== declared) continue;
      found = node;
      if (values[node.field.index] === undefined) break;
    }
    return found;
  }
}

/** The fields of one object, wrapper or map entry, and the element that holds them. */
export class Layout {
  readonly fields: Field[] = [];
  readonly required: Field[] = [];

  constructor(readonly body: Body) {}

  createValues(): Values {
    return new Array(this.fields.length + 1);
  }
}
