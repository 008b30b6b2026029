// XML Schema's regular expressions, as JavaScript's. https://www.w3.org/TR/xmlschema-2/#regexs
import { TransformError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import { blockRanges } from './unicode-blocks.js';

export const NAME_START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
export const NAME_REST = `${NAME_START}\\-.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040`;

/** The multi-character escapes, as the inside of a class. The capital letter is the complement. */
const SETS: Record<string, string> = {
  s: ' \\t\\r\\n',
  d: '\\p{Nd}',
  w: '\\p{L}\\p{M}\\p{N}\\p{S}',
  i: NAME_START,
  c: NAME_REST,
};
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

const TOKEN = /\\[pP]\{[\w-]+\}|\\?[^]/gu;

const literal = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;

/** What one character or escape matches, as the inside of a class, and whether it is the complement of that. */
function setOf(token: string): [set: string, isComplement?: boolean] {
  if (token[0] !== '\\') return [literal(token)];
  const letter = token[1];
  const property = token.slice(3, -1);
  if (property) return [property.startsWith('Is') ? blockRanges(property) : `\\p{${property}}`, letter === 'P'];
  const set = SETS[letter.toLowerCase()];
  if (set) return [set, letter < 'a'];
  if (/\w/.test(letter) && !CONTROLS[letter]) throw new Error(`${token} is no escape`);
  return [literal(CONTROLS[letter] ?? token.slice(1))];
}

/** Translates a class, after its `[`. A complement inside it becomes an alternative, and a subtraction a lookahead. */
function translateClass(next: () => string, peek: () => string | undefined): string {
  const isNegated = peek() === '^' && !!next();
  const alternatives: string[] = [];
  let members = '';
  let subtracted = '';
  for (let token; (token = next()) !== ']';) {
    if (token === '-' && peek() === '[') {
      next();
      subtracted = `(?!${translateClass(next, peek)})`;
    } else if (token === '-' && peek() !== ']' && /\\u\{\w+\}$/.test(members) && !/-\\u\{\w+\}$/.test(members)) {
      members += `-${setOf(next())[0]}`;
    } else {
      const [set, isComplement] = setOf(token);
      if (isComplement) alternatives.push(`[^${set}]`);
      else members += set;
    }
  }
  if (!alternatives.length) return `(?:${subtracted}[${isNegated ? '^' : ''}${members}])`;
  // The lookahead makes the alternatives one step, so that overlapping ones cannot multiply the backtracking.
  return `(?:${subtracted}(?${isNegated ? '!' : '='}[${members}]|${alternatives.join('|')})[^])`;
}

/** Compiles a pattern, which must match the whole text. */
export function compilePattern(pattern: string): RegExp {
  const tokens = (pattern.match(TOKEN) ?? ([] as string[])).reverse();
  const peek = (): string | undefined => tokens.at(-1);
  const next = (): string => {
    if (!tokens.length) throw new Error('a class is not closed');
    return tokens.pop()!;
  };
  try {
    let source = '';
    while (tokens.length) {
      const token = next();
      if (token === '[') source += translateClass(next, peek);
      else if (token === '(') source += '(?:';
      else if (token === '.') source += '[^\\n\\r]';
      else if (/^[)|?*+{},\d]$/.test(token)) source += token;
      else source += ((set, isComplement) => `[${isComplement ? '^' : ''}${set}]`)(...setOf(token));
    }
    // Compiled alone first, so that a stray bracket cannot pair with those that anchor it.
    return new RegExp(`^(?:${new RegExp(source, 'u').source})$`, 'u');
  } catch (cause) {
    throw new TransformError(`${show(pattern)} is not an XML Schema pattern`, { cause });
  }
}
