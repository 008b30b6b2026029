// The notation of `@ContentModel`. A `,` or an `&` binds more tightly than a `|`.
import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { AnyTerm, Group, Particle } from './rules.js';

const TOKEN = /[(),|&?*+]|\{[^}]*\}|[^\s(),|&?*+{]+|\S/g;
const COUNTS = /^\{\s*(\d+)\s*(?:(,)\s*(\d*)\s*)?\}$/;
const PUNCTUATION = /^[(),|&?*+{]/;

/** Gives what a name stands for, or `undefined` if it is not known. */
type Resolve<T extends AnyTerm> = (name: string) => Particle<T> | undefined;

export function groupOf<T extends AnyTerm>(kind: Group['kind'], particles: readonly Particle<T>[]): Particle<T> {
  return particles.length === 1 ? particles[0] : { term: { kind, particles }, min: 1, max: 1 };
}

export function repeated<T extends AnyTerm>(particle: Particle<T>, min: number, max: number): Particle<T> {
  const isOnce = particle.min === 1 && particle.max === 1;
  return { term: isOnce ? particle.term : { kind: 'sequence', particles: [particle] }, min, max };
}

/** Gives `undefined` for a blank model, which allows no content at all. */
export function parseContentModel<T extends AnyTerm>(
  model: string,
  className: string,
  resolve: Resolve<T>,
): Particle<T> | undefined {
  const tokens = model.match(TOKEN) ?? [];
  let next = 0;

  function fail(problem: string): never {
    throw new PersistenceError(`The @ContentModel of ${className} ${problem}`, {
      hint: "A model names the class's fields, as in 'id, (iban | other), lines{0,7}, note?'.",
    });
  }

  function failExpecting(what: string): never {
    return fail(next < tokens.length ? `has ${show(tokens[next])} in place of ${what}` : `ends before ${what}`);
  }

  function consume(token: string): boolean {
    const isNext = tokens[next] === token;
    if (isNext) next++;
    return isNext;
  }

  function parseChoice(): Particle<T> {
    const branches = [parseSequenceOrAll()];
    while (consume('|')) branches.push(parseSequenceOrAll());
    return groupOf('choice', branches);
  }

  function parseSequenceOrAll(): Particle<T> {
    const particles = [parseCounts(parseTerm())];
    const separator = tokens[next] === '&' ? '&' : ',';
    while (consume(separator)) particles.push(parseCounts(parseTerm()));
    return groupOf(separator === '&' ? 'all' : 'sequence', particles);
  }

  function parseTerm(): Particle<T> {
    if (consume('(')) {
      const inner = tokens[next] === ')' ? groupOf<T>('sequence', []) : parseChoice();
      return consume(')') ? inner : failExpecting('")"');
    }
    if (next === tokens.length || PUNCTUATION.test(tokens[next])) failExpecting('a name');
    const name = tokens[next++];
    return resolve(name) ?? fail(`names ${name}, to which no child element is bound`);
  }

  function parseCounts(particle: Particle<T>): Particle<T> {
    if (consume('?')) return repeated(particle, 0, 1);
    if (consume('*')) return repeated(particle, 0, Infinity);
    if (consume('+')) return repeated(particle, 1, Infinity);
    if (!tokens[next]?.startsWith('{')) return particle;

    const [, least, comma, most] = COUNTS.exec(tokens[next]) ?? failExpecting('counts such as {0,7}');
    const min = Number(least);
    const max = comma ? Number(most || Infinity) : min;
    if (max < min) failExpecting('counts that rise');
    next++;
    return repeated(particle, min, max);
  }

  if (tokens.length === 0) return undefined;
  const particle = parseChoice();
  return next === tokens.length ? particle : failExpecting('its end');
}
