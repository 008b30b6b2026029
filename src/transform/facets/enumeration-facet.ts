import { describeChoices } from '../checkers/enum-checker.js';
import { builtInOf, definitionOf } from '../definition.js';
import type { Transform } from '../transform.js';
import { Comparand } from './comparand.js';
import type { Facet } from './facet.js';

/** The values that are allowed, in whatever spelling. */
export class EnumerationFacet implements Facet {
  private readonly spellings: ReadonlySet<string>;
  private readonly values: readonly Comparand[];

  constructor(
    private readonly texts: readonly string[],
    base: Transform,
  ) {
    const builtIn = builtInOf(definitionOf(base));
    this.spellings = new Set(texts);
    this.values = texts.map((text) => new Comparand(builtIn, base.read(text)));
  }

  allows(value: unknown, text: string): boolean {
    return this.spellings.has(text) || this.values.some((allowed) => allowed.orderOf(value) === 0);
  }

  describe(): string {
    return describeChoices(this.texts);
  }
}
