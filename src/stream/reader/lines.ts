import { excerptAt, type Position } from '../../errors/position.js';

/** Turns offsets into lines and columns. It counts on from the last answer, so that many errors cost one pass. */
export class Lines {
  private offset = 0;
  private lineStart: number;
  private tagOffset = -1;
  private attributeOffsets = new Map<string, number>();

  /** `line` and `column` are those of the text's first character. */
  constructor(
    private readonly text: string,
    private line = 1,
    private readonly column = 1,
  ) {
    this.lineStart = 1 - column;
  }

  /** With `attribute`, the offset is that of its start tag. */
  at(offset: number, attribute?: string): Position & { line: number; column: number } {
    if (attribute) offset = this.findAttribute(offset, attribute);
    const between = this.text.slice(Math.min(offset, this.offset), Math.max(offset, this.offset));
    const breaks = countBreaks(between);
    if (breaks) {
      this.line += offset > this.offset ? breaks : -breaks;
      let start = offset;
      while (start > 0 && !'\r\n'.includes(this.text[start - 1])) start--;
      this.lineStart = start || 1 - this.column;
    }
    this.offset = offset;
    return { line: this.line, column: offset - this.lineStart + 1, excerpt: excerptAt(this.text, offset) };
  }

  /** An attribute that is not written out, such as a DTD default, gets the offset of its tag. */
  private findAttribute(tagOffset: number, name: string): number {
    if (tagOffset !== this.tagOffset) {
      this.tagOffset = tagOffset;
      this.attributeOffsets.clear();
      const pattern = /((?:<[^ \t\r\n>]+)?[ \t\r\n]+)([^ \t\r\n=>]+)[ \t\r\n]*=[ \t\r\n]*(?:"[^"]*"|'[^']*')/y;
      pattern.lastIndex = tagOffset;
      for (let match; (match = pattern.exec(this.text));) {
        this.attributeOffsets.set(match[2], match.index + match[1].length);
      }
    }
    return this.attributeOffsets.get(name) ?? tagOffset;
  }
}

function countBreaks(text: string): number {
  let count = 0;
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) count++;
  for (let at = -1; (at = text.indexOf('\r', at + 1)) >= 0;) if (text[at + 1] !== '\n') count++;
  return count;
}
