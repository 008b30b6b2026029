import { LESS, SLASH, TERMINATORS, isSpace } from '../characters.js';

const QUOTE_OR_TAG_END = /["'>]/g;
/** The repetition count bounds the pattern's backtracking stack. */
const START_TAG = /[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*){0,100}>/y;

/** The offset just past the start tag at `start`. Returns 0 if the tag is incomplete, or too long for one match. */
export function endOfStartTag(text: string, start: number): number {
  const end = text.indexOf('>', start) + 1;
  if (end === 0) return 0;
  let next = end;
  while (next < text.length && isSpace(text.charCodeAt(next))) next++;
  // If that `>` lies in an attribute value, so does this `<`, which the reader will refuse.
  if (next < text.length && text.charCodeAt(next) === LESS) return end;
  START_TAG.lastIndex = start;
  return START_TAG.test(text) ? START_TAG.lastIndex : 0;
}

/** Matches `<name` and `</name`, and `<!-`, `<![` and `<?`, which open markup in which such tags do not count. */
function buildMarkupPattern(name: string): RegExp {
  const tag = `/?${name.replaceAll('.', '\\.')}(?=[ \\t\\r\\n/>])`;
  return new RegExp(`<(?:${tag}|!-(?=-)|!\\[|\\?)`, 'g');
}

/**
 * Finds the end of an element without parsing it, by counting tags of its name outside comments, CDATA sections and
 * processing instructions. That is exact if the element is well-formed; if it is not, the reader will say so.
 * Each piece of text must end just after a `>`, so that no name or delimiter is split between two.
 */
export class RecordFramer {
  /** The offset just past the element, in the piece that was last scanned. */
  end = 0;
  private name = '';
  private markupPattern = /$/g;
  /** How many elements of the name are open. */
  private depth = 0;
  /** What ends the comment, CDATA section, instruction or attribute value that the scan is in, or `''`. */
  private terminator = '';
  private isInStartTag = false;

  constructor(private readonly maxDepth: number) {}

  /** Begins after the start tag of an element. */
  start(name: string): void {
    if (name !== this.name) {
      this.name = name;
      this.markupPattern = buildMarkupPattern(name);
    }
    this.depth = 1;
    this.end = 0;
    this.terminator = '';
    this.isInStartTag = false;
  }

  /** Returns whether the element ends in this piece, or is nested so deeply that the reader will refuse it. */
  scan(piece: string, start: number): boolean {
    let pos = start;
    while (this.depth <= this.maxDepth) {
      if (this.terminator) {
        const end = piece.indexOf(this.terminator, pos);
        if (end < 0) return false;
        pos = end + this.terminator.length;
        this.terminator = '';
      }
      const pattern = this.isInStartTag ? QUOTE_OR_TAG_END : this.markupPattern;
      pattern.lastIndex = pos;
      if (!pattern.test(piece)) return false;
      pos = pattern.lastIndex;

      const lastMatched = piece[pos - 1];
      if (this.isInStartTag) {
        this.scanInStartTag(piece, pos);
      } else if (lastMatched === '?' || piece[pos - 2] === '!') {
        this.terminator = TERMINATORS[lastMatched];
        // The second dash of `<!--` must not count towards `-->`.
        if (lastMatched === '-') pos++;
      } else if (piece.charCodeAt(pos - this.name.length - 1) !== SLASH) {
        this.isInStartTag = true;
      } else {
        this.depth--;
        if (this.depth === 0) {
          this.end = pos + 1;
          return true;
        }
      }
    }
    return true;
  }

  /** Handles the quote or `>` just before `pos`. */
  private scanInStartTag(piece: string, pos: number): void {
    const delimiter = piece[pos - 1];
    if (delimiter !== '>') {
      this.terminator = delimiter;
      return;
    }
    this.isInStartTag = false;
    const isEmpty = piece.charCodeAt(pos - 2) === SLASH;
    if (!isEmpty) this.depth++;
  }
}
