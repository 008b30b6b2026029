import { CLOSERS, LESS, SLASH, isSpace } from '../characters.js';

const IN_TAG = /["'>]/g;
/** The count bounds the stack of the pattern. */
const START_TAG = /[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*){0,100}>/y;

/** The offset just past a start tag, or 0 if that is not found at a glance. */
export function endOfStartTag(text: string, start: number): number {
  const end = text.indexOf('>', start) + 1;
  if (end === 0) return 0;
  let next = end;
  while (next < text.length && isSpace(text.charCodeAt(next))) next++;
  // If that `>` lies in a value, so does this `<`, which the reader will refuse.
  if (next < text.length && text.charCodeAt(next) === LESS) return end;
  START_TAG.lastIndex = start;
  return START_TAG.test(text) ? START_TAG.lastIndex : 0;
}

/**
 * Finds the end of an element without parsing it, by counting tags of its name outside comments, CDATA sections and
 * processing instructions. That is exact if the element is well-formed; if it is not, the reader will say so.
 * Each piece of text must end just after a `>`, so that no name or delimiter is split between two.
 */
export class RecordFramer {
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
