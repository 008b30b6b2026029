import { expected } from '../transform.js';
import { normaliseSpace, trim, type WhiteSpace } from '../white-space.js';
import { MISS, type Checker, type Miss } from './checker.js';

/** A built-in type whose value is its text, with the white space normalised. */
export class TextChecker implements Checker<string> {
  readonly isLossless = true;

  constructor(
    readonly name: string,
    readonly whiteSpace: WhiteSpace,
    /** It must refuse all white space, so that trimming is all that a valid text can need. */
    private readonly isValid?: (text: string) => boolean,
  ) {}

  read(raw: string, _scope: unknown, isQuiet: boolean): string | Miss {
    const { isValid } = this;
    if (isValid === undefined) return normaliseSpace(raw, this.whiteSpace);
    if (isValid(raw)) return raw;
    const text = trim(raw);
    if (text.length < raw.length && isValid(text)) return text;
    return isQuiet ? MISS : expected(`an xs:${this.name}`);
  }

  write(value: unknown, scope: unknown, isQuiet: boolean): string | Miss {
    if (typeof value !== 'string') return isQuiet ? MISS : expected('a string');
    if (this.read(value, scope, isQuiet) === value) return value;
    return isQuiet ? MISS : expected(`an xs:${this.name}, with no extra space`);
  }
}
