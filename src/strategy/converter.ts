import type { Position } from '../errors/position.js';
import type { Class } from '../transform/transform.js';
import type { Session } from './session.js';

/**
 * Reads and writes a whole element by hand.
 *
 * @example
 * const point: Converter<Point> = {
 *   read: (node) => new Point(Number(node.getAttribute('x'))),
 *   write: (node, value) => node.setAttribute('x', String(value.x)),
 * };
 */
export interface Converter<T = unknown> {
  read(node: InputNode): T;
  write(node: OutputNode, value: T): void;
}

/** An element that a converter reads. */
export interface InputNode {
  /** The local name. */
  readonly name: string;
  readonly namespace: string;
  /** By name as written. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The element's own text. */
  readonly value: string;
  readonly children: readonly InputNode[];
  readonly position: Position;
  readonly session: Session;
  /** Without `namespace`, the name is matched as written. */
  getAttribute(name: string, namespace?: string): string | undefined;
  /** Steps to the next child element. Given a local name, it steps only if that child has the name. */
  getNext(name?: string): InputNode | undefined;
  /** Hands this element back to the persister. */
  read<T>(type: Class<T>): T;
}

/** An element that a converter writes. */
export interface OutputNode {
  readonly session: Session;
  setAttribute(name: string, value: string, namespace?: string): this;
  /** Adds text. `data` writes it as CDATA. */
  setValue(value: string, options?: { readonly data?: boolean }): this;
  /** Puts a comment before the element. */
  setComment(comment: string): this;
  /** Adds a child element, and returns it. */
  getChild(name: string, namespace?: string): OutputNode;
  /** Hands an object back to the persister, to be written as a child element. */
  write(value: object, options?: { readonly name?: string; readonly type?: Class }): this;
}

export function instantiate(converter: Converter | (new () => Converter)): Converter {
  return typeof converter === 'function' ? new converter() : converter;
}
