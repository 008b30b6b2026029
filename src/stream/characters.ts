// The character classes of XML 1.0. https://www.w3.org/TR/xml/#charsets
import { runWithout, sticky } from './patterns.js';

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

/** The terminators of a comment, a CDATA section and a processing instruction, by the last character of the opener. */
export const TERMINATORS: Readonly<Record<string, string>> = { '-': '-->', '[': ']]>', '?': '?>' };

/** The ranges of a character class for the first character of a name, without the colon. */
const NAME_START_RANGES =
  'A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\udb7f\\uf900-\\ufdcf\\ufdf0-\\ufffd';

/** The source of a pattern for a name token. It does not check that surrogates come in pairs. */
export const NAME_TOKEN = /* @__PURE__ */ buildNameToken();

const LOCAL_NAME = /* @__PURE__ */ buildLocalNamePattern();
const LEGAL_RUN = /* @__PURE__ */ sticky(/* @__PURE__ */ runWithout('', '\\t\\n\\r'));

function buildNameToken(): string {
  return `[-.:0-9\\xb7\\u0300-\\u036f\\u203f\\u2040\\udc00-\\udfff${NAME_START_RANGES}]+`;
}

/** Matches a name token that starts as a local name must. */
function buildLocalNamePattern(): RegExp {
  return new RegExp(`^(?=[${NAME_START_RANGES}])${NAME_TOKEN}$`);
}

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
  let start = 0;
  for (;;) {
    LEGAL_RUN.lastIndex = start;
    LEGAL_RUN.test(text);
    const end = LEGAL_RUN.lastIndex;
    if (end === text.length) return -1;
    if (end === start) return start;
    start = end;
  }
}

export function isSurrogatePair(first: number, second: number): boolean {
  return (first & 0xfc00) === 0xd800 && (second & 0xfc00) === 0xdc00;
}

/** Whether XML allows the code point. https://www.w3.org/TR/xml/#NT-Char */
export function isCharacter(code: number): boolean {
  if (code < SPACE) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code > 0xffff && code <= 0x10ffff);
}

/** The reason to give in an error about a forbidden character. */
export function forbiddenReason(code: number): string {
  return `XML does not allow the character U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A name with no colon. https://www.w3.org/TR/xml-names/#NT-NCName */
export function isLocalName(name: string): boolean {
  return LOCAL_NAME.test(name) && !name.includes(':') && findForbidden(name) < 0;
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

/**
 * In V8 a string built by `+` is a tree of its pieces, several times the size of its text. Reading a character of it
 * joins the pieces.
 */
export function flatten(text: string): string {
  text.charCodeAt(0);
  return text;
}

/** The engine's one copy of a string, as it keeps for property names and literals. Two such are compared at a glance. */
export function internalise(text: string): string {
  return Object.keys({ [text]: true })[0];
}
