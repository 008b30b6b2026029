// The character classes of XML 1.0. https://www.w3.org/TR/xml/#charsets
// No pattern here has the `u` flag: with it, a loop over a class keeps a backtracking entry per character.

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
export const QUOTE = 0x22;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const SLASH = 0x2f;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION = 0x3f;
export const RIGHT_BRACKET = 0x5d;

/**
 * Pattern of a run of legal characters that has none of `stops`, and of the control characters only `controls`.
 * The inner class has few ranges, which scans up to three times as fast. The outer count bounds the pattern's stack, so
 * a run may end early, before a legal character.
 */
export function runWithout(stops: string, controls: string): string {
  const common = `[^\\0-\\x1f${stops}\\ud800-\\uffff]*`;
  return `${common}(?:(?:[${controls}\\ue000-\\ufffd]|[\\ud800-\\udbff][\\udc00-\\udfff])${common}){0,500}`;
}

/** Pattern of text that stands for itself, and so needs neither a check nor a replacement. */
export const PLAIN_TEXT = runWithout('<&\\]', '\\t\\n');

/** What ends a comment, a CDATA section and a processing instruction, by the last character of what opens it. */
export const CLOSERS: Readonly<Record<string, string>> = { '-': '-->', '[': ']]>', '?': '?>' };

const NAME_START =
  'A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\udb7f\\uf900-\\ufdcf\\ufdf0-\\ufffd';

/** Pattern of a name token. Its surrogates are yet to be checked for pairs. */
export const NAME_CHARACTERS = `[-.:0-9\\xb7\\u0300-\\u036f\\u203f\\u2040\\udc00-\\udfff${NAME_START}]+`;

const STARTS_NAME = new RegExp(`^[${NAME_START}]`);
const NAME_TOKEN = new RegExp(`^${NAME_CHARACTERS}$`);
const LEGAL_RUN = new RegExp(runWithout('', '\\t\\n\\r'), 'y');

export function isSpace(code: number): boolean {
  return code === SPACE || code === LINE_FEED || code === TAB || code === RETURN;
}

export function isQuote(code: number): boolean {
  return code === QUOTE || code === APOSTROPHE;
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** The index of the first character that XML forbids, or -1. */
export function findForbidden(text: string): number {
  for (let at = 0; ;) {
    LEGAL_RUN.lastIndex = at;
    LEGAL_RUN.test(text);
    if (LEGAL_RUN.lastIndex === text.length) return -1;
    if (LEGAL_RUN.lastIndex === at) return at;
    at = LEGAL_RUN.lastIndex;
  }
}

export function isSurrogatePair(first: number, second: number): boolean {
  return (first & 0xfc00) === 0xd800 && (second & 0xfc00) === 0xdc00;
}

export function isCharacter(code: number): boolean {
  if (code < SPACE) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code > 0xffff && code <= 0x10ffff);
}

export function forbiddenReason(code: number): string {
  return `XML does not allow the character U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A name with no colon. https://www.w3.org/TR/xml-names/#NT-NCName */
export function isLocalName(name: string): boolean {
  return STARTS_NAME.test(name) && NAME_TOKEN.test(name) && !name.includes(':') && findForbidden(name) < 0;
}

/** A local name, or a prefix and a local name. https://www.w3.org/TR/xml-names/#NT-QName */
export function isQualifiedName(name: string): boolean {
  return isLocalName(localNameOf(name)) && (!name.includes(':') || isLocalName(prefixOf(name)));
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

export function localNameOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** https://www.w3.org/TR/xml/#sec-line-ends */
export function normaliseLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Copies a string. In V8 a slice of 13 characters or more is a view, which keeps the whole original alive. */
export function copyString(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** In V8 a string built by `+` is a tree of its pieces, several times the size of its text, until it is first read. */
export function flatten(text: string): string {
  text.charCodeAt(0);
  return text;
}
