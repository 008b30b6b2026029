import { expected, type ReadScope, type Transform, type WriteScope } from '../transform.js';
import { hasNoSpace, splitAtSpace, trim } from '../white-space.js';
import { checkerOf } from './checker-of.js';
import { MISS, type Checker, type Miss } from './checker.js';

function isWord(text: string): boolean {
  return text !== '' && hasNoSpace(text);
}

/** Several values of one type, with a separator between them. */
export class ListChecker implements Checker<unknown[]> {
  readonly isLossless = false;
  private readonly item: Checker;
  /** The separator without the white space around it. `''` stands for any white space. */
  private readonly delimiter: string;

  constructor(
    readonly itemType: Transform,
    readonly separator: string,
  ) {
    this.item = checkerOf(itemType);
    this.delimiter = trim(separator);
  }

  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): unknown[] | Miss {
    const values: unknown[] = [];
    for (const part of this.split(text)) {
      const value = this.item.read(part, scope, isQuiet);
      if (value === MISS) return MISS;
      values.push(value);
    }
    return values;
  }

  write(values: unknown[], scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    if (!Array.isArray(values)) return isQuiet ? MISS : expected('an array');
    const parts: string[] = [];
    for (const value of values) {
      const part = this.item.write(value, scope, isQuiet);
      if (part === MISS) return MISS;
      parts.push(part);
    }
    const text = parts.join(this.separator);
    if (this.splitsInto(text, parts)) return text;
    return isQuiet ? MISS : expected('items that are not empty, padded or split by the separator');
  }

  private split(raw: string): string[] {
    const text = trim(raw);
    if (text === '') return [];
    return this.delimiter === '' ? splitAtSpace(text) : text.split(this.delimiter).map(trim);
  }

  private splitsInto(text: string, parts: readonly string[]): boolean {
    if (this.separator === ' ' && parts.every(isWord)) return true;
    const found = this.split(text);
    return found.length === parts.length && found.every((part, index) => part === parts[index]);
  }
}
