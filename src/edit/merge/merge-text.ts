// Changes the text of an element, and keeps the comments in it and the spelling of what it starts and ends with.
import { isSurrogatePair } from '../../stream/characters.js';
import { checked } from '../output/escaper.js';
import type { Markup } from '../output/patches.js';
import type { SourceElement } from '../source/source-element.js';
import type { Span } from '../source/source-text.js';
import { CDATA_SECTION, LITERAL, MISC, hasElements, textOfTokens, type Token } from '../source/tokens.js';
import type { Merger } from './context.js';
import type { Draft } from './draft.js';
import { entityError } from './entities.js';

/** Stands for an element among the characters of a text. XML does not allow it there. */
const ELEMENT_MARK = '\0';

/** The content of an element, or the part of it between two children. */
export interface TextRun {
  readonly parent: SourceElement;
  readonly after?: SourceElement;
  readonly before?: SourceElement;
}

/** Texts and, in mixed content, the markup of the elements between them. */
export type RunItem = string | { readonly markup: Markup };

/** A token, and where its characters are in the text of the run. */
interface PlacedToken {
  readonly token: Token;
  readonly from: number;
  readonly to: number;
}

export function mergeText(
  merger: Merger,
  draft: Draft,
  run: TextRun,
  items: readonly RunItem[],
  prefersCdata = false,
): void {
  const { parent, after, before } = run;
  const fromEntity = [after, before].find((child) => child && child.source !== parent.source);
  if (fromEntity) throw entityError(fromEntity);
  const tokens = placeTokens(parent.tokensBetween(after, before));
  const oldText = tokens.map(({ token }) => token.text).join('');
  const newText = items.map((item) => (typeof item === 'string' ? checked(item) : ELEMENT_MARK)).join('');
  if (oldText === newText) return;

  const { from, to, touched } = widen(findChange(oldText, newText), tokens, parent.source.text);
  if (touched.some(({ token }) => token.entity && hasElements(token.entity))) {
    throw entityError(parent.children.find(({ source }) => source !== parent.source)!);
  }
  const asCdata = oldText === '' && touched.length === 0 ? prefersCdata : touched.some(isCdata);
  const elements = items.filter((item) => typeof item !== 'string');
  const texts = newText.slice(from, newText.length - (oldText.length - to)).split(ELEMENT_MARK);
  const markup = texts.map((text, index) => [
    asCdata && (text !== '' || elements.length === 0) ? merger.escaper.cdata(text) : merger.escaper.text(text),
    elements[index]?.markup ?? '',
  ]);

  const [first, ...others] = touched.map((placed) => spanOf(placed, from, to));
  if (first) draft.patches.replace(first, markup);
  else draft.patches.insert(offsetOf(from, tokens) ?? after?.end ?? parent.contentStart, markup);
  for (const span of others) draft.patches.remove(span);
}

/** A value whose type ignores the white space around it keeps that. */
export function withPadding(source: SourceElement, baseText: string, newText: string): string {
  const isBare = (text: string): boolean => text !== '' && text.trim() === text;
  if (!isBare(baseText) || !isBare(newText)) return newText;
  const oldText = textOfTokens(source.tokensBetween());
  const start = oldText.search(/[^ \t\r\n]/);
  if (start < 0) return newText;
  let end = oldText.length;
  while (' \t\r\n'.includes(oldText[end - 1])) end--;
  return oldText.slice(0, start) + newText + oldText.slice(end);
}

function isCdata({ token }: PlacedToken): boolean {
  return token.kind === CDATA_SECTION;
}

function placeTokens(tokens: readonly Token[]): PlacedToken[] {
  let to = 0;
  return tokens
    .filter(({ kind }) => kind !== MISC)
    .map((token) => ({ token, from: to, to: (to += token.text.length) }));
}

/** The characters of the old text between what both start with and what both end with. */
function findChange(oldText: string, newText: string): { from: number; to: number } {
  const shorter = Math.min(oldText.length, newText.length);
  const splitsPair = (index: number): boolean =>
    isSurrogatePair(oldText.charCodeAt(index - 1), oldText.charCodeAt(index));
  let from = 0;
  while (from < shorter && oldText[from] === newText[from]) from++;
  if (splitsPair(from)) from--;
  let kept = 0;
  while (kept < shorter - from && oldText.at(-1 - kept) === newText.at(-1 - kept)) kept++;
  let to = oldText.length - kept;
  if (splitsPair(to)) to++;
  return { from, to };
}

/** Widens a change to whole tokens where those cannot be split, and gives the tokens that it touches. */
function widen(
  { from, to }: { from: number; to: number },
  tokens: readonly PlacedToken[],
  document: string,
): { from: number; to: number; touched: PlacedToken[] } {
  const touched: PlacedToken[] = [];
  const isInsertion = from === to;
  for (const placed of tokens) {
    const { token } = placed;
    const overlaps = placed.from < to && placed.to > from;
    const adjoins = placed.to >= from && placed.from <= to;
    // New text joins a section beside it, and a line feed after a lone carriage return would be read as a part of that.
    const isTakenIn =
      adjoins && (isCdata(placed) ? isInsertion || token.text === '' : document[token.end - 1] === '\r');
    // What is kept after the change must not complete a `]]>`.
    const brackets =
      token.kind === LITERAL && adjoins ? /^\]*>/.exec(token.text.slice(Math.max(0, to - placed.from))) : null;
    if (!overlaps && !isTakenIn && !brackets) continue;
    touched.push(placed);
    if (brackets) to += brackets[0].length;
    if (token.kind !== LITERAL) [from, to] = [Math.min(from, placed.from), Math.max(to, placed.to)];
  }
  return { from, to, touched };
}

/** The part of a token that a change replaces. */
function spanOf({ token, from: tokenFrom, to: tokenTo }: PlacedToken, from: number, to: number): Span {
  if (token.kind !== LITERAL) return token;
  return { start: token.start + Math.max(0, from - tokenFrom), end: token.end - Math.max(0, tokenTo - to) };
}

/** The offset in the document after the first `count` characters, if there are any. */
function offsetOf(count: number, tokens: readonly PlacedToken[]): number | undefined {
  const placed = tokens.find(({ from, to }) => from < count && count <= to);
  return placed && placed.token.end - (placed.to - count);
}
