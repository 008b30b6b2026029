import { Pattern } from '../pattern/pattern.js';
import type { Facet } from './facet.js';

/** The patterns of one restriction, of which one must match. */
export class PatternFacet implements Facet {
  private readonly patterns: readonly Pattern[];

  constructor(sources: readonly string[]) {
    this.patterns = sources.map((source) => new Pattern(source));
  }

  allows(_value: unknown, text: string): boolean {
    const { patterns } = this;
    for (let index = 0; index < patterns.length; index++) if (patterns[index].matches(text)) return true;
    return false;
  }

  describe(): string {
    return `the pattern ${this.patterns.map(({ source }) => source).join(' or ')}`;
  }
}
