// Line breaking for generated code, close to what Prettier would do.

export const LINE_WIDTH = 120;
export const INDENT = '  ';

/** A width that nothing fits in. */
export const ALWAYS_BREAK = 0;

/** Items between brackets, each on a line of its own. */
export function printBlock(open: string, items: readonly string[], close: string, indent: string): string {
  const lines = items.map((item) => `${indent}${INDENT}${item},\n`);
  return `${open}\n${lines.join('')}${indent}${close}`;
}

/** A union type that follows a `:` or `=`: on the same line if it fits in `width`, or else one member to a line. */
export function printUnion(members: readonly string[], width: number, indent: string): string {
  const oneLine = ` ${members.join(' | ')}`;
  if (oneLine.length <= width || members.length < 2) return oneLine;
  return members.map((member) => `\n${indent}${INDENT}| ${member}`).join('');
}

/** The type of an array of a union, on one line. */
export function printArrayType(members: readonly string[]): string {
  return members.length > 1 ? `(${members.join(' | ')})[]` : `${members[0]}[]`;
}
