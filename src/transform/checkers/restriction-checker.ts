import { DecimalLimits } from '../facets/decimal-limits.js';
import type { Facet } from '../facets/facet.js';
import { PatternFacet } from '../facets/pattern-facet.js';
import { isSameValue } from '../same-value.js';
import { spellingsForPattern } from '../spellings.js';
import { expected, type ReadScope, type Transform, type WriteScope } from '../transform.js';
import { normaliseSpace, type WhiteSpace } from '../white-space.js';
import { checkerOf } from './checker-of.js';
import { MISS, type Checker, type Miss } from './checker.js';
import { TextChecker } from './text-checker.js';

/** A union has no rule for white space, so its facets see the text as the member that took the value has normalised it. */
function asMemberNormalises(text: string, value: unknown): string {
  const collapsed = normaliseSpace(text, 'collapse');
  if (typeof value !== 'string') return collapsed;
  // A type that is held as a string gives its normalised text as the value.
  return value === collapsed || value === normaliseSpace(text, 'replace') ? value : text;
}

function isPattern(facet: Facet): facet is PatternFacet {
  return facet instanceof PatternFacet;
}

/** A base type and the facets that restrict it. */
export class RestrictionChecker implements Checker {
  readonly isLossless: boolean;
  readonly itemType: Transform | undefined;
  readonly separator: string | undefined;
  readonly memberTypes: readonly Transform[] | undefined;
  private readonly pattern: PatternFacet | undefined;
  /** The base, if its value is the text with the white space as this type wants it. Most restrictions have one. */
  private readonly textBase: TextChecker | undefined;
  /** Present for a decimal that has only bounds and digit counts. */
  private readonly decimalLimits: DecimalLimits | undefined;

  /** Joins a chain of restrictions into one list of facets, wherever each would see the same text. */
  static of(baseType: Transform, whiteSpace: WhiteSpace, facets: readonly Facet[]): RestrictionChecker {
    const base = checkerOf(baseType);
    if (base instanceof RestrictionChecker && base.whiteSpace === whiteSpace) {
      const joined = [...base.facets, ...facets];
      // A pattern may respell any value but a string, and then the next restriction starts from that spelling.
      const mayRespell = !(base.base instanceof TextChecker) && joined.some(isPattern);
      if (!mayRespell) return new RestrictionChecker(baseType, base.base, whiteSpace, joined);
    }
    return new RestrictionChecker(baseType, base, whiteSpace, facets);
  }

  private constructor(
    readonly baseType: Transform,
    private readonly base: Checker,
    private readonly whiteSpace: WhiteSpace,
    private readonly facets: readonly Facet[],
  ) {
    this.isLossless = base.isLossless;
    this.itemType = base.itemType;
    this.separator = base.separator;
    this.memberTypes = base.memberTypes;
    this.pattern = facets.find(isPattern);
    this.textBase = base instanceof TextChecker && base.whiteSpace === whiteSpace ? base : undefined;
    const limits = this.textBase?.name === 'decimal' ? new DecimalLimits() : undefined;
    this.decimalLimits = limits && facets.every((facet) => facet.addTo?.(limits)) ? limits : undefined;
  }

  read(raw: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    if (this.decimalLimits?.surelyAllows(raw)) return raw;
    if (this.textBase !== undefined) return this.checkText(this.textBase.read(raw, scope, isQuiet), isQuiet);
    const text = normaliseSpace(raw, this.whiteSpace);
    const value = this.base.read(text, scope, isQuiet);
    return value !== MISS && this.allows(value, text, scope, isQuiet) ? value : MISS;
  }

  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    if (typeof value === 'string' && this.decimalLimits?.surelyAllows(value)) return value;
    if (this.textBase !== undefined) return this.checkText(this.textBase.write(value, scope, isQuiet), isQuiet);
    const usual = this.base.write(value, scope, isQuiet);
    if (usual === MISS) return MISS;
    const text = this.spellForPattern(value, usual);
    if (normaliseSpace(text, this.whiteSpace) !== text) {
      return isQuiet ? MISS : expected(`white space that "${this.whiteSpace}" leaves as it is`);
    }
    return this.allows(value, text, scope, isQuiet) ? text : MISS;
  }

  private checkText(text: string | Miss, isQuiet: boolean): string | Miss {
    return typeof text === 'string' && this.allows(text, text, undefined, isQuiet) ? text : MISS;
  }

  private allows(value: unknown, text: string, scope: ReadScope | WriteScope | undefined, isQuiet: boolean): boolean {
    const { facets } = this;
    const normalised = this.memberTypes === undefined ? text : asMemberNormalises(text, value);
    for (let index = 0; index < facets.length; index++) {
      if (!facets[index].allows(value, normalised, scope)) return isQuiet ? false : expected(facets[index].describe());
    }
    return true;
  }

  /** A spelling of the value that the pattern matches, or else the usual one. */
  private spellForPattern(value: unknown, usual: string): string {
    const { pattern } = this;
    if (pattern === undefined || typeof value === 'string' || pattern.allows(value, usual)) return usual;
    for (const text of spellingsForPattern(value, usual, this.separator)) {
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
