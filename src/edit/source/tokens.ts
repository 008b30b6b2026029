// What stands between the tags of the source.
import { normaliseLineEnds } from '../../stream/characters.js';
import { expandReferences } from '../../stream/reader/references.js';
import { endOfSection } from './outline.js';
import type { SourceText, Span } from './source-text.js';

/** Characters that stand for themselves. */
export const LITERAL = 0;
/** A character reference, a predefined entity, or a line end that reading normalises. */
export const ESCAPE = 1;
export const CDATA_SECTION = 2;
/** A reference to an entity of the DTD. */
export const ENTITY = 3;
/** A comment or a processing instruction. */
export const MISC = 4;

export interface Token extends Span {
  readonly kind: number;
  /** The characters that reading gives for it. */
  readonly text: string;
  readonly entity?: SourceText;
}

const LITERAL_RUN = /[^<&\r]+/y;

/** Adds the tokens of a span that holds no tag to `tokens`. */
export function tokensIn(source: SourceText, span: Span, tokens: Token[] = []): Token[] {
  for (let start = span.start; start < span.end; start = tokens.at(-1)!.end) tokens.push(tokenAt(source, start));
  return tokens;
}

/** Whether there are elements in the replacement text of an entity, or in that of one which it refers to. */
export function hasElements(entity: SourceText): boolean {
  if (entity.outline.count > 0) return true;
  return tokensIn(entity, { start: 0, end: entity.text.length }).some(
    (token) => token.entity && hasElements(token.entity),
  );
}

function tokenAt(source: SourceText, start: number): Token {
  const { text } = source;
  switch (text[start]) {
    case '<':
      return sectionAt(source, start);
    case '&':
      return referenceAt(source, start);
    case '\r': {
      if (source.isEntity) return { kind: ESCAPE, start, end: start + 1, text: '\r' };
      return { kind: ESCAPE, start, end: start + (text[start + 1] === '\n' ? 2 : 1), text: '\n' };
    }
    default: {
      LITERAL_RUN.lastIndex = start;
      const [run] = LITERAL_RUN.exec(text)!;
      return { kind: LITERAL, start, end: start + run.length, text: run };
    }
  }
}

function sectionAt({ text, isEntity }: SourceText, start: number): Token {
  const end = endOfSection(text, start);
  if (!text.startsWith('<![', start)) return { kind: MISC, start, end, text: '' };
  const content = text.slice(start + '<![CDATA['.length, end - ']]>'.length);
  return { kind: CDATA_SECTION, start, end, text: isEntity ? content : normaliseLineEnds(content) };
}

function referenceAt(source: SourceText, start: number): Token {
  const end = source.text.indexOf(';', start) + 1;
  const entity = source.entityText(source.text.slice(start + 1, end - 1));
  if (!entity) return { kind: ESCAPE, start, end, text: expandReferences(source.text.slice(start, end))! };
  return { kind: ENTITY, start, end, text: textOfEntity(entity), entity };
}

/** The text that is not inside one of the entity's elements. */
function textOfEntity(entity: SourceText): string {
  const { outline, text } = entity;
  const tokens: Token[] = [];
  let start = 0;
  for (let element = 0; element < outline.count; element = outline.nextOf(element)) {
    tokensIn(entity, { start, end: outline.startOf(element) }, tokens);
    start = outline.endOf(element);
  }
  return textOfTokens(tokensIn(entity, { start, end: text.length }, tokens));
}

export function textOfTokens(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join('');
}
