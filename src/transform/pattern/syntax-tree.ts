/** A pattern, or a part of one. */
export type Term =
  | { readonly kind: 'character'; readonly test: RegExp }
  | { readonly kind: 'sequence'; readonly terms: readonly Term[] }
  | { readonly kind: 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'repeat'; readonly term: Term; readonly min: number; readonly max: number };

interface Occurrences {
  readonly min: number;
  readonly max: number;
}

const QUANTIFIERS: ReadonlyMap<string | undefined, Occurrences> = /* @__PURE__ */ new Map([
  ['?', { min: 0, max: 1 }],
  ['*', { min: 0, max: Infinity }],
  ['+', { min: 1, max: Infinity }],
]);

/** Parses the pieces that `translatePattern` gives, which must be known to form a legal pattern. */
export function parsePattern(pieces: readonly string[]): Term {
  return parseChoice([...pieces].reverse());
}

/** Here and below, `pieces` is a stack, with the next piece last. */
function consume(pieces: string[], piece: string): boolean {
  const isNext = pieces.at(-1) === piece;
  if (isNext) pieces.pop();
  return isNext;
}

function parseChoice(pieces: string[]): Term {
  const terms = [parseSequence(pieces)];
  while (consume(pieces, '|')) terms.push(parseSequence(pieces));
  return { kind: 'choice', terms };
}

function parseSequence(pieces: string[]): Term {
  const terms: Term[] = [];
  while (pieces.length > 0 && pieces.at(-1) !== '|' && pieces.at(-1) !== ')') {
    const term = parseAtom(pieces);
    const occurrences = parseQuantifier(pieces);
    // A lazy quantifier matches the same whole texts as a greedy one.
    if (occurrences) consume(pieces, '?');
    terms.push(occurrences ? { kind: 'repeat', term, ...occurrences } : term);
  }
  return { kind: 'sequence', terms };
}

function parseAtom(pieces: string[]): Term {
  if (!consume(pieces, '(?:')) return { kind: 'character', test: new RegExp(`^${pieces.pop()}`, 'u') };
  const group = parseChoice(pieces);
  consume(pieces, ')');
  return group;
}

function parseQuantifier(pieces: string[]): Occurrences | undefined {
  if (QUANTIFIERS.has(pieces.at(-1))) return QUANTIFIERS.get(pieces.pop());
  if (!consume(pieces, '{')) return undefined;
  let count = '';
  while (!consume(pieces, '}')) count += pieces.pop();
  const [min, max = min] = count.split(',');
  return { min: Number(min), max: max === '' ? Infinity : Number(max) };
}
