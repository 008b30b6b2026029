// Text from an input reaches generated code in only two ways: as a string literal, and as a comment.
import { INDENT, LINE_WIDTH } from './layout.js';

/** Controls, line separators, lone surrogates, and the marks that reorder or hide text in an editor. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const escapeCharacter = (character: string): string =>
  SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;

/** A string literal. */
export function quote(text: string): string {
  const escaped = text.replace(/[\\']/g, '\\$&').replace(INVISIBLE, escapeCharacter);
  return `'${escaped}'`;
}

/** The key of an object literal. Only a computed `__proto__` makes a property. */
export function printKey(key: string): string {
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}

/** A template literal of several lines, for a text in which a line break is as good as a space. */
export function printWords(text: string, indent: string): string {
  const margin = indent + INDENT;
  const escaped = text.replace(/[\\`$]/g, '\\$&').replace(INVISIBLE, escapeCharacter);
  const lines = wrap(escaped, LINE_WIDTH - margin.length).map((line) => `${margin}${line}\n`);
  return `\`\n${lines.join('')}${indent}\``;
}

/** A TSDoc comment and a line break, or `''` if there is no text. Blank lines in the text separate paragraphs. */
export function comment(text: string | undefined, indent = ''): string {
  const paragraphs = (text ?? '')
    .split(/\n\s*\n/)
    .map(sanitiseParagraph)
    .filter(Boolean);
  if (!paragraphs.length) return '';
  const oneLine = `${indent}/** ${paragraphs[0]} */`;
  if (paragraphs.length === 1 && oneLine.length <= LINE_WIDTH) return `${oneLine}\n`;

  const margin = `${indent} * `;
  const wrapped = paragraphs.map((paragraph) => wrap(paragraph, LINE_WIDTH - margin.length).join('\n'));
  const lines = wrapped.join('\n\n').split('\n');
  const body = lines.map((line) => (margin + line).trimEnd()).join('\n');
  return `${indent}/**\n${body}\n${indent} */\n`;
}

/** Puts a paragraph on one line, and escapes what would end the comment or start a TSDoc tag. */
function sanitiseParagraph(paragraph: string): string {
  const visible = paragraph.replace(/\s+/g, ' ').replace(INVISIBLE, '').trim();
  return visible.replaceAll('*/', '*\\/').replace(/(?<![\w\\])@/g, '\\@');
}

function wrap(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const fitsOnLastLine = lines.length > 0 && lines.at(-1)!.length + word.length < width;
    if (fitsOnLastLine) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
