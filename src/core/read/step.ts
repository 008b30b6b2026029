import { XSI, type Namespaces } from '../../stream/namespaces.js';
import { Literal, isBoundary } from '../../stream/reader/scan-buffer.js';
import { MAX_SKIPPED_ATTRIBUTES } from '../../stream/reader/skip-plain.js';
import type { Body, Node } from '../binding/model.js';
import type { Composite } from '../content/composite.js';
import type { NamedLeaf } from './deferred.js';
import { MOST_ATTRIBUTES, type Source } from './source.js';

/** Reads the element whose name stands at the cursor, which is at `at`. Gives `undefined`, having changed nothing, if it cannot. */
export type ReadForeseen = (source: Source, at: number, strict: boolean) => unknown;

/** An attribute, as the document would spell it. */
export interface ForeseenAttribute extends NamedLeaf {
  /** The name and `=`. */
  readonly start: Literal;
}

export const qualify = (prefix: string, localName: string): string => (prefix ? `${prefix}:${localName}` : localName);

/** One child that is foreseen, under the name that the document gives it: a simple value or a composite. */
export class Step {
  /** The start tag up to the end of its name, and the end tag. */
  readonly start: Literal;
  readonly end: Literal;
  readonly composite: Composite | undefined;
  /** How often a composite has been read, and its reader once that is worth making. */
  count = 0;
  unrolled: ReadForeseen | undefined = undefined;
  private attributes: readonly ForeseenAttribute[] | null | undefined = undefined;

  private constructor(
    readonly node: Node,
    readonly name: string,
    readonly namespace: string,
  ) {
    this.start = new Literal(`<${name}`);
    this.end = new Literal(`</${name}>`);
    this.composite = node.scalar ? undefined : (node.content as Composite);
  }

  /** The step of a node, if it is of a kind that can be foreseen. */
  static of(node: Node, name: string, namespace: string): Step | undefined {
    const isForeseen = node.scalar || ('finish' in node.content && !node.emptyIsNull);
    return isForeseen && !node.declared ? new Step(node, name, namespace) : undefined;
  }

  /** Whether the tag at `at` has this name. */
  isAt(at: number): boolean {
    return this.start.isAt(at) && isBoundary(at + this.start.length);
  }

  /**
   * The attributes of a composite, or `null` if it needs the general path. Its class is bound only now, as the document
   * has used it. The scope must be the same each time.
   */
  attributesIn(namespaces: Namespaces): readonly ForeseenAttribute[] | null {
    if (this.attributes !== undefined) return this.attributes;
    const { layout, isPlain } = this.composite!;
    const { body } = layout;
    const isForeseen = isPlain && !body.keepsOrder && !body.mixed && !body.anyAttribute;
    return (this.attributes = isForeseen ? spellAttributes(body, namespaces) : null);
  }
}

function spellAttributes({ attributes }: Body, namespaces: Namespaces): ForeseenAttribute[] {
  return attributes.slice(0, MOST_ATTRIBUTES - MAX_SKIPPED_ATTRIBUTES).flatMap(({ tag, field, scalar }) => {
    const prefix = tag.namespace ? namespaces.prefixOf(tag.namespace) : '';
    if (prefix === undefined || tag.namespace === XSI) return [];
    const name = qualify(prefix, tag.localName);
    return { field, scalar, name, start: new Literal(`${name}=`) };
  });
}
