// The likeliest cause of a node that is unknown, or of a field that is missing.
import { copyString } from '../../stream/characters.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { Body, Field } from '../binding/model.js';
import type { Source } from './source.js';

export const STRICT_HINT = 'Declare a field for it, or pass { strict: false } to skip what is unknown.';

/** How many skipped names are kept for one class. */
const MAX_SKIPPED_NAMES = 64;

/** A node that no field claims. */
export interface Stranger {
  readonly kind: 'element' | 'attribute';
  readonly localName: string;
  readonly namespace: string;
  /** Where a node of the body is that declares no namespace: the parent's namespace for an element, else none. */
  readonly impliedNamespace: string;
}

type Claims = ReadonlyMap<string, readonly { tag: Tag; field: Field }[]>;

const otherKind = (kind: Stranger['kind']): Stranger['kind'] => (kind === 'element' ? 'attribute' : 'element');

function claimsOf(body: Body, kind: Stranger['kind']): Claims {
  return kind === 'element' ? body.elementsByName : body.attributesByName;
}

export function describeNamespace(namespace: string): string {
  return namespace ? `the namespace ${namespace}` : 'no namespace';
}

export function namespaceHint(found: string, declared: string): string {
  const where = `It is in ${describeNamespace(found)}, but is declared in ${describeNamespace(declared)}.`;
  return `${where} Mend the @Namespace, or give the persister { namespaces: 'ignore' }.`;
}

/** Why a node may be unknown to a body: it is in another namespace, of the other kind, or misspelt. */
export function hintForUnknown(body: Body | undefined, stranger: Stranger): string {
  if (!body) return STRICT_HINT;
  const { kind, localName, namespace, impliedNamespace } = stranger;
  const claims = claimsOf(body, kind);
  const [sameName] = claims.get(localName) ?? [];
  if (sameName) {
    const declared = sameName.tag.namespace ?? impliedNamespace;
    return declared === namespace ? STRICT_HINT : namespaceHint(namespace, declared);
  }
  const [ofOtherKind] = claimsOf(body, otherKind(kind)).get(localName) ?? [];
  if (ofOtherKind)
    return `${ofOtherKind.field.displayName} takes ${localName} as an ${otherKind(kind)}. ${STRICT_HINT}`;
  const similar = [...claims.keys()].find((name) => isSimilar(localName, name));
  return similar ? `Did you mean ${similar}? ${STRICT_HINT}` : STRICT_HINT;
}

/** Notes a node that is skipped, in case the field that it nearly matches turns out to be missing. */
export function noteSkipped(source: Source, body: Body, stranger: Stranger): void {
  const { kind, localName } = stranger;
  const sameKind = claimsOf(body, kind).get(localName);
  const field = (sameKind ?? claimsOf(body, otherKind(kind)).get(localName))?.[0].field;
  if (!field) return noteSkippedName(source, body, localName);
  if (!field.required || source.nearMisses?.has(field)) return;
  const hint = sameKind
    ? `One of that name was skipped. ${hintForUnknown(body, stranger)}`
    : `An ${kind} of that name was skipped.`;
  (source.nearMisses ??= new Map()).set(field, hint);
}

/** Only the name is kept. It is compared with others if a field is missing, which is rare. */
function noteSkippedName(source: Source, body: Body, localName: string): void {
  source.skippedNames ??= new Map();
  const names = source.skippedNames.get(body) ?? new Set();
  if (names.size === 0) source.skippedNames.set(body, names);
  if (names.size < MAX_SKIPPED_NAMES && !names.has(localName)) names.add(copyString(localName));
}

/** The hint for a missing field, if something was skipped that may have been meant for it. */
export function nearMissOf(source: Source, field: Field): string | undefined {
  if (source.nearMisses?.has(field)) return source.nearMisses.get(field);
  for (const [body, skipped] of source.skippedNames ?? []) {
    for (const [name, claims] of [...body.attributesByName, ...body.elementsByName]) {
      if (!claims.some((claim) => claim.field === field)) continue;
      const similar = [...skipped].find((skippedName) => isSimilar(skippedName, name));
      if (similar) return `${similar} was skipped. Did you mean ${name}?`;
    }
  }
  return undefined;
}

/** Whether two names differ only in case and punctuation, or by one letter changed, added, dropped or swapped. */
function isSimilar(first: string, second: string): boolean {
  const [a, b] = [first, second].map((name) => name.slice(0, 100).toLowerCase().replace(/[-_.]/g, ''));
  if (a === b) return true;
  if (b.length <= 2) return false;
  let common = 0;
  while (a[common] === b[common]) common++;
  const restIsEqual = (skipA: number, skipB: number): boolean => a.slice(common + skipA) === b.slice(common + skipB);
  const isSwapped = a[common] === b[common + 1] && a[common + 1] === b[common];
  return restIsEqual(1, 1) || restIsEqual(0, 1) || restIsEqual(1, 0) || (isSwapped && restIsEqual(2, 2));
}
