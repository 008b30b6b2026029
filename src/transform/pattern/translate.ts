// XML Schema's regular expressions, as JavaScript's. https://www.w3.org/TR/xmlschema-2/#regexs
import { NAME_OTHER_CHARS, NAME_START_CHARS } from '../names.js';
import { blockRange } from './unicode-blocks.js';

/** What one character or escape matches. */
interface CharacterSet {
  /** As the inside of a character class. */
  readonly members: string;
  readonly isComplement: boolean;
  /** Whether it is a single character, which may start a range. */
  readonly isSingle: boolean;
}

/** A property such as `\p{Lu}`, another escape, or one character. */
const TOKEN = /\\[pP]\{[\w-]+\}|\\?[^]/gu;

/** The tokens that mean the same in JavaScript: operators, and what a count such as `{1,3}` is made of. */
const SAME_IN_JAVASCRIPT = /^[)|?*+{},\d]$/;

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** The members of a multi-character escape such as `\d`. */
function membersOfEscape(letter: string): string | undefined {
  switch (letter) {
    case 's':
      return ' \\t\\r\\n';
    case 'd':
      return '\\p{Nd}';
    case 'w':
      return '\\p{L}\\p{M}\\p{N}\\p{S}';
    case 'i':
      return NAME_START_CHARS;
    case 'c':
      return NAME_START_CHARS + NAME_OTHER_CHARS;
    default:
      return undefined;
  }
}

function singleCharacter(character: string): CharacterSet {
  const members = `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return { members, isComplement: false, isSingle: true };
}

function setOf(token: string): CharacterSet {
  if (token[0] !== '\\') return singleCharacter(token);
  const letter = token[1];
  const isComplement = letter !== letter.toLowerCase();

  const property = token.slice('\\p{'.length, -1);
  if (property) {
    const members = property.startsWith('Is') ? blockRange(property.slice(2)) : `\\p{${property}}`;
    return { members, isComplement, isSingle: false };
  }
  const members = membersOfEscape(letter.toLowerCase());
  if (members) return { members, isComplement, isSingle: false };
  if (letter in CONTROL_ESCAPES) return singleCharacter(CONTROL_ESCAPES[letter]);
  if (/\w/.test(letter)) throw new Error(`${token} is no escape`);
  return singleCharacter(token.slice(1));
}

function classOf(members: string, isNegated: boolean): string {
  return isNegated ? `[^${members}]` : `[${members}]`;
}

/** Takes the next token of a character class. `tokens` is a stack, with the next token last. */
function nextInClass(tokens: string[]): string {
  const token = tokens.pop();
  if (token === undefined) throw new Error('a class is not closed');
  return token;
}

/** Translates a character class, after its `[`. A subtraction becomes a lookahead, and a complement an alternative. */
function translateClass(tokens: string[]): string {
  const isNegated = tokens.at(-1) === '^';
  if (isNegated) tokens.pop();
  const complements: string[] = [];
  let members = '';
  let subtraction = '';
  let mayStartRange = false;

  for (let token = nextInClass(tokens); token !== ']'; token = nextInClass(tokens)) {
    const following = tokens.at(-1);
    const isLastOfGroup = following === ']' || (following === '-' && tokens.at(-2) === '[');
    if (token === '-' && following === '[') {
      tokens.pop();
      subtraction = `(?!${translateClass(tokens)})`;
    } else if (token === '-' && !isLastOfGroup && mayStartRange) {
      members += `-${setOf(nextInClass(tokens)).members}`;
      mayStartRange = false;
    } else {
      const set = setOf(token);
      if (set.isComplement) {
        complements.push(classOf(set.members, true));
      } else {
        members += set.members;
        mayStartRange = set.isSingle;
      }
    }
  }

  if (complements.length === 0) return `(?:${subtraction}${classOf(members, isNegated)})`;
  // The lookahead makes the alternatives one step, so that overlapping ones cannot multiply the backtracking.
  const alternatives = [classOf(members, false), ...complements].join('|');
  const lookahead = isNegated ? `(?!${alternatives})` : `(?=${alternatives})`;
  return `(?:${subtraction}${lookahead}[^])`;
}

function translateToken(token: string, tokens: string[]): string {
  if (token === '[') return translateClass(tokens);
  if (token === '(') return '(?:';
  if (token === '.') return '[^\\n\\r]';
  if (SAME_IN_JAVASCRIPT.test(token)) return token;
  const { members, isComplement } = setOf(token);
  return classOf(members, isComplement);
}

/**
 * The pieces of a JavaScript pattern for the `u` flag. Each is `(?:`, one character of an operator or a count, or an
 * expression that matches one character.
 */
export function translatePattern(pattern: string): string[] {
  const tokens = [...(pattern.match(TOKEN) ?? [])].reverse();
  const pieces: string[] = [];
  let depth = 0;
  for (let token = tokens.pop(); token !== undefined; token = tokens.pop()) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    // JavaScript would pair a stray bracket with the one that anchors the pattern.
    if (depth < 0) throw new Error('a group is not opened');
    pieces.push(translateToken(token, tokens));
  }
  return pieces;
}
