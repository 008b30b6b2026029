import { CLOSERS, SLASH } from '../characters.js';

const IN_TAG = /["'>]/g;

/**
 * Finds the end of an element without parsing it, by counting tags of its name outside comments, CDATA sections and
 * processing instructions. That is exact if the element is well-formed; if it is not, the reader will say so.
 * Each piece of text must end just after a `>`, so that no name or delimiter is split between two.
 */
export class RecordCutter {
  /** Where, in the last piece, the element was found to end. */
  end = 0;
  private name = '';
  private markup = /$/g;
  private depth = 0;
  /** What ends the construct that the last piece ended in. */
  private closer = '';
  private isInTag = false;

  constructor(private readonly mostDepth: number) {}

  /** Begins after the start tag of an element. */
  start(name: string): void {
    if (name !== this.name) {
      this.name = name;
      this.markup = new RegExp(`<(?:/?${name.replaceAll('.', '\\.')}(?=[ \\t\\r\\n/>])|!-(?=-)|!\\[|\\?)`, 'g');
    }
    this.depth = 1;
    this.end = 0;
    this.closer = '';
    this.isInTag = false;
  }

  /** Whether the element ends in this piece, or is nested so deeply that the reader will refuse it. */
  scan(text: string, from: number): boolean {
    for (let pos = from; this.depth <= this.mostDepth;) {
      if (this.closer) {
        const end = text.indexOf(this.closer, pos);
        if (end < 0) return false;
        pos = end + this.closer.length;
        this.closer = '';
      }
      const pattern = this.isInTag ? IN_TAG : this.markup;
      pattern.lastIndex = pos;
      if (!pattern.test(text)) return false;
      pos = pattern.lastIndex;
      const last = text[pos - 1];
      if (this.isInTag) {
        this.isInTag = last !== '>';
        if (this.isInTag) this.closer = last;
        else if (text.charCodeAt(pos - 2) !== SLASH) this.depth++;
      } else if (last === '?' || text[pos - 2] === '!') {
        this.closer = CLOSERS[last];
        if (last === '-') pos++;
      } else if (text.charCodeAt(pos - this.name.length - 1) !== SLASH) {
        this.isInTag = true;
      } else if (--this.depth === 0) {
        this.end = pos + 1;
        return true;
      }
    }
    return true;
  }
}
