import { boolean, parseBoolean, string, url } from '../built-in.js';
import { base64, isBytes } from '../bytes.js';
import { date, isValidDate, matchDate } from '../dates.js';
import { INTEGER, bigint, isDouble, writeNumber, readDouble, readNumber } from '../numbers.js';
import type { Transform } from '../transform.js';
import { trim } from '../white-space.js';
import { findChecker, type Checker } from './checker.js';
import { TextChecker } from './text-checker.js';
import { TransformChecker, type Guards } from './transform-checker.js';

const NUMBER_GUARDS: Guards = {
  mayRead: isDouble,
  mayWrite: (value) => typeof value === 'number',
};
const BOOLEAN_GUARDS: Guards = {
  mayRead: (text) => parseBoolean(trim(text).toLowerCase()) !== undefined,
  mayWrite: (value) => typeof value === 'boolean',
};
const DATE_GUARDS: Guards = {
  mayRead: (text) => matchDate(text) !== undefined,
  mayWrite: isValidDate,
};
const URL_GUARDS: Guards = {
  mayRead: (text) => text.includes(':'),
  mayWrite: (value) => value instanceof URL,
};
export const BIGINT_GUARDS: Guards = {
  mayRead: (text) => INTEGER.test(trim(text)),
  mayWrite: (value) => typeof value === 'bigint',
};
export const BASE64_GUARDS: Guards = {
  mayRead: (text) => !/[^A-Za-z\d+/=\s]/.test(text),
  mayWrite: isBytes,
};

/** The guards are not on the built-in transforms themselves, because every bundle would then have them. */
function guardsOf(transform: Transform): Guards | undefined {
  if (transform === boolean) return BOOLEAN_GUARDS;
  if (transform === bigint) return BIGINT_GUARDS;
  if (transform === date) return DATE_GUARDS;
  if (transform === url) return URL_GUARDS;
  if (transform === base64) return BASE64_GUARDS;
  const readsNumbers = transform.read === readNumber || transform.read === readDouble;
  return readsNumbers && transform.write === writeNumber ? NUMBER_GUARDS : undefined;
}

const STRING_CHECKER = /* @__PURE__ */ new TextChecker('string', 'preserve');

export function checkerOf(transform: Transform): Checker {
  if (transform === string) return STRING_CHECKER;
  return findChecker(transform) ?? new TransformChecker(transform, guardsOf(transform));
}
