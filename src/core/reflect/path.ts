import { PathError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQualifiedName } from '../../stream/characters.js';

/** One element of a path. */
export interface PathStep {
  readonly name: string;
  /** From 1. */
  readonly index: number;
  readonly isIndexed: boolean;
}

const LEADING_DOT_OR_TRAILING_SLASH = /^\.(\/|$)|(?<=[^/])\/$/g;
const NAME_AND_INDEX = /^(.*?)(?:\[([1-9]\d*)\])?$/s;

/** Parses the part of XPath that names child elements: `a/p:b[2]`, with an optional `./` before it and `/` after. */
export function parsePath(path: string, owner: string): PathStep[] {
  const text = path.replace(LEADING_DOT_OR_TRAILING_SLASH, '');
  if (!text) return [];
  return text.split('/').map((step) => {
    const [, name, index] = NAME_AND_INDEX.exec(step)!;
    if (isQualifiedName(name)) return { name, index: Number(index ?? 1), isIndexed: index !== undefined };
    throw new PathError(`${show(path)}, on ${owner}, is not a legal path`, {
      hint: "A path is relative, and has element names with indexes from 1, as in 'a/b[2]'.",
    });
  });
}
