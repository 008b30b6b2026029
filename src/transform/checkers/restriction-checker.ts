import type { Facet } from '../facets/facet.js';
import { PatternFacet } from '../facets/pattern-facet.js';
import { isSameValue } from '../same-value.js';
import { otherSpellings } from '../spellings.js';
import { expected, type ReadScope, type Transform, type WriteScope } from '../transform.js';
import { normaliseSpace, type WhiteSpace } from '../white-space.js';
import { MISS, type Checker, type Miss } from './checker.js';

/** A union has no rule for white space, so its facets see the text as the member that took the value has normalised it. */
function asMemberNormalises(text: string, value: unknown): string {
  const collapsed = normaliseSpace(text, 'collapse');
  if (typeof value !== 'string') return collapsed;
  // A type that is held as a string gives its normalised text as the value.
  return value === collapsed || value === normaliseSpace(text, 'replace') ? value : text;
}

/** A base type and the facets that restrict it. */
export class RestrictionChecker implements Checker {
  readonly isLossless: boolean;
  readonly itemType: Transform | undefined;
  readonly separator: string | undefined;
  readonly memberTypes: readonly Transform[] | undefined;
  private readonly pattern: PatternFacet | undefined;

  constructor(
    private readonly base: Checker,
    private readonly whiteSpace: WhiteSpace,
    private readonly facets: readonly Facet[],
  ) {
    this.isLossless = base.isLossless;
    this.itemType = base.itemType;
    this.separator = base.separator;
    this.memberTypes = base.memberTypes;
    this.pattern = facets.find((facet) => facet instanceof PatternFacet);
  }

  read(raw: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    const text = normaliseSpace(raw, this.whiteSpace);
    const value = this.base.read(text, scope, isQuiet);
    return value !== MISS && this.meetsFacets(value, text, isQuiet) ? value : MISS;
  }

  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    const usual = this.base.write(value, scope, isQuiet);
    if (usual === MISS) return MISS;
    const text = this.spellForPattern(value, usual);
    if (normaliseSpace(text, this.whiteSpace) !== text) {
      return isQuiet ? MISS : expected(`white space that "${this.whiteSpace}" leaves as it is`);
    }
    return this.meetsFacets(value, text, isQuiet) ? text : MISS;
  }

  private meetsFacets(value: unknown, text: string, isQuiet: boolean): boolean {
    const normalised = this.memberTypes === undefined ? text : asMemberNormalises(text, value);
    for (const facet of this.facets) {
      if (!facet.allows(value, normalised)) return isQuiet ? false : expected(facet.describe());
    }
    return true;
  }

  /** A spelling of the value that the pattern matches, or else the usual one. */
  private spellForPattern(value: unknown, usual: string): string {
    const { pattern } = this;
    if (pattern === undefined || typeof value === 'string' || pattern.allows(value, usual)) return usual;
    for (const text of otherSpellings(value, usual, this.separator)) {
      if (pattern.allows(value, text) && this.readsAs(text, value)) return text;
    }
    return usual;
  }

  private readsAs(text: string, value: unknown): boolean {
    const read = this.base.read(text, undefined, true);
    // An integer type reads -0 back as 0, which only `===` takes for the same.
    return read === value || isSameValue(read, value);
  }
}
