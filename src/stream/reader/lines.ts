import { excerptAt, type Position } from '../../errors/position.js';

/** One attribute of a start tag. Group 1 is what precedes its name, and group 2 is the name. */
const ATTRIBUTE = /((?:<[^ \t\r\n>]+)?[ \t\r\n]+)([^ \t\r\n=>]+)[ \t\r\n]*=[ \t\r\n]*(?:"[^"]*"|'[^']*')/y;

/** Turns offsets into lines and columns. Each count continues from the last one, so many errors cost one pass. */
export class Lines {
  /** The offset that was last asked for, its line, and the offset at which that line starts. */
  private offset = 0;
  private line: number;
  private lineStart: number;
  /** The start tag that was last searched for an attribute, and where each of its attributes is. */
  private tagOffset = -1;
  private attributeOffsets = new Map<string, number>();

  /** `firstLine` and `firstColumn` are those of the text's first character, which may lie inside a stream. */
  constructor(
    private readonly text: string,
    firstLine = 1,
    private readonly firstColumn = 1,
  ) {
    this.line = firstLine;
    this.lineStart = 1 - firstColumn;
  }

  /** The position of an offset, or with `attribute`, of that attribute in the start tag at the offset. */
  at(offset: number, attribute?: string): Position & { line: number; column: number } {
    if (attribute) offset = this.findAttribute(offset, attribute);
    const between = this.text.slice(Math.min(offset, this.offset), Math.max(offset, this.offset));
    const lineBreaks = countLineBreaks(between);
    if (lineBreaks) {
      this.line += offset > this.offset ? lineBreaks : -lineBreaks;
      this.lineStart = this.findLineStart(offset);
    }
    this.offset = offset;
    return { line: this.line, column: offset - this.lineStart + 1, excerpt: excerptAt(this.text, offset) };
  }

  /** The result is negative if the line began before the text did. */
  private findLineStart(offset: number): number {
    let start = offset;
    while (start > 0 && !'\r\n'.includes(this.text[start - 1])) start--;
    return start > 0 ? start : 1 - this.firstColumn;
  }

  /** An attribute that is not written out, such as a DTD default, gets the offset of its tag. */
  private findAttribute(tagOffset: number, name: string): number {
    if (tagOffset !== this.tagOffset) {
      this.tagOffset = tagOffset;
      this.attributeOffsets.clear();
      ATTRIBUTE.lastIndex = tagOffset;
      for (let match = ATTRIBUTE.exec(this.text); match; match = ATTRIBUTE.exec(this.text)) {
        const [, beforeName, attributeName] = match;
        this.attributeOffsets.set(attributeName, match.index + beforeName.length);
      }
    }
    return this.attributeOffsets.get(name) ?? tagOffset;
  }
}

/** Counts each LF, each CRLF and each CR that is alone. */
function countLineBreaks(text: string): number {
  let count = 0;
  for (let i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) count++;
  for (let i = text.indexOf('\r'); i >= 0; i = text.indexOf('\r', i + 1)) {
    if (text[i + 1] !== '\n') count++;
  }
  return count;
}
