import { describeChoices } from '../checkers/enum-checker.js';
import type { Transform } from '../transform.js';
import type { Facet } from './facet.js';
import { keyOf } from './value-key.js';

/** The values that are allowed, in whatever spelling. */
export class EnumerationFacet implements Facet {
  private readonly values: readonly unknown[];
  /** The two indexes are made on first use, as a large schema has many enumerations that a program never uses. */
  private spellings: ReadonlySet<string> | undefined = undefined;
  private keys: ReadonlySet<string> | undefined = undefined;

  constructor(
    private readonly texts: readonly string[],
    private readonly base: Transform,
  ) {
    this.values = texts.map((text) => base.read(text));
  }

  allows(value: unknown, text: string): boolean {
    this.spellings ??= new Set(this.texts);
    return this.spellings.has(text) || this.hasValue(value);
  }

  describe(): string {
    return describeChoices(this.texts);
  }

  private hasValue(value: unknown): boolean {
    this.keys ??= new Set(this.values.map((allowed) => keyOf(this.base, allowed)));
    return this.keys.has(keyOf(this.base, value));
  }
}
