// The only two ways by which text from an input reaches the code: as a string literal, and as a comment.

export const WIDTH = 120;

/** Controls, line separators, lone surrogates, and the marks that reorder or hide text in an editor. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function quote(text: string): string {
  const escaped = text
    .replace(/[\\']/g, '\\$&')
    .replace(INVISIBLE, (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return `'${escaped}'`;
}

/** A TSDoc comment with a line break after it. Blank lines part paragraphs, and no tag or comment end survives. */
export function comment(text: string | undefined, indent = ''): string {
  const paragraphs = (text ?? '')
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').replace(INVISIBLE, '').trim())
    .map((paragraph) => paragraph.replaceAll('*/', '*\\/').replace(/(?<![\w\\])@/g, '\\@'))
    .filter(Boolean);
  if (!paragraphs.length) return '';
  const line = `${indent}/** ${paragraphs[0]} */`;
  if (paragraphs.length === 1 && line.length <= WIDTH) return `${line}\n`;
  const lines = paragraphs.flatMap((paragraph) => ['', ...wrap(paragraph, WIDTH - indent.length - 3)]).slice(1);
  return `${indent}/**\n${lines.map((one) => `${indent} * ${one}`.trimEnd()).join('\n')}\n${indent} */\n`;
}

function wrap(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    if (lines.length && lines.at(-1)!.length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
