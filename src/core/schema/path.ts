import { PathError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQualifiedName } from '../../stream/characters.js';

/** One element of a path. */
export interface Step {
  readonly name: string;
  /** From 1. */
  readonly index: number;
  readonly isIndexed: boolean;
}

/** Parses the part of XPath that names child elements: `a/p:b[2]`, with an optional `./` before it and `/` after. */
export function parsePath(path: string, owner: string): Step[] {
  const text = path.replace(/^\.(\/|$)|(?<=[^/])\/$/g, '');
  return (text ? text.split('/') : []).map((step) => {
    const [, name, index] = /^(.*?)(?:\[([1-9]\d*)\])?$/s.exec(step)!;
    if (isQualifiedName(name)) return { name, index: +(index ?? 1), isIndexed: !!index };
    throw new PathError(`${show(path)}, on ${owner}, is not a legal path`, {
      hint: "A path is relative, and has element names with indexes from 1, as in 'a/b[2]'.",
    });
  });
}
