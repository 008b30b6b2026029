// XML's names, and language tags. https://www.w3.org/TR/xml/#NT-Name

/** The characters that may start a name, as the inside of a character class. */
export const NAME_START_CHARS =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
/** The further characters that may follow the first. */
export const NAME_OTHER_CHARS = '\\-.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040';

const NAME_START = /* @__PURE__ */ (() => new RegExp(`^[${NAME_START_CHARS}]`, 'u'))();
/** Searching for a wrong character needs no backtracking stack, which matching all the right ones would. */
const NOT_A_NAME_CHAR = /* @__PURE__ */ (() => new RegExp(`[^${NAME_START_CHARS}${NAME_OTHER_CHARS}]`, 'u'))();

/** Most names are in ASCII and have no colon, and so take this one test. */
const PLAIN_NAME = /^[A-Za-z_][-.\w]*$/;

export function isNameToken(text: string): boolean {
  return text !== '' && !NOT_A_NAME_CHAR.test(text);
}

export function isName(text: string): boolean {
  return PLAIN_NAME.test(text) || (NAME_START.test(text) && isNameToken(text));
}

export function isLocalName(text: string): boolean {
  return PLAIN_NAME.test(text) || (isName(text) && !text.includes(':'));
}

const PLAIN_LANGUAGE = /^[a-z]{1,8}(?:-[a-z\d]{1,8})?$/i;
const FIRST_SUBTAG = /^[a-z]+(?:-|$)/i;
/** A character that no subtag has, a subtag of more than eight characters, or an empty one. */
const BAD_SUBTAG = /[^-a-z\d]|[^-]{9}|-(?:-|$)/i;

/** https://www.w3.org/TR/xmlschema-2/#language */
export function isLanguage(text: string): boolean {
  return PLAIN_LANGUAGE.test(text) || (FIRST_SUBTAG.test(text) && !BAD_SUBTAG.test(text));
}
