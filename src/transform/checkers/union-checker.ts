import { reasonOf } from '../../errors/errors.js';
import { expected, type ReadScope, type Transform, type WriteScope } from '../transform.js';
import { checkerOf } from './checker-of.js';
import { MISS, type Checker, type Miss } from './checker.js';

/** A value of the first member that takes it. */
export class UnionChecker implements Checker {
  readonly isLossless = false;
  private readonly members: readonly Checker[];

  constructor(readonly memberTypes: readonly Transform[]) {
    this.members = memberTypes.map(checkerOf);
  }

  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    for (const member of this.members) {
      const value = member.read(text, scope, true);
      if (value !== MISS) return value;
    }
    return isQuiet ? MISS : this.refuseText(text, scope);
  }

  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    for (const member of this.members) {
      const text = member.write(value, scope, true);
      if (text === MISS) continue;
      if (typeof this.read(text, undefined, isQuiet) === typeof value) return text;
      return isQuiet ? MISS : expected('a value that no earlier type of the union would read');
    }
    return isQuiet ? MISS : this.refuseValue(value, scope);
  }

  private refuseText(text: string, scope: ReadScope | undefined): never {
    return this.refuse((member) => member.read(text, scope, false));
  }

  private refuseValue(value: unknown, scope: WriteScope | undefined): never {
    return this.refuse((member) => member.write(value, scope, false));
  }

  /** Repeats an attempt that every member has missed, to gather their reasons. */
  private refuse(attempt: (member: Checker) => unknown): never {
    const reasons = new Set<string>();
    for (const member of this.members) {
      try {
        attempt(member);
      } catch (error) {
        reasons.add(reasonOf(error).replace(/^expected /, ''));
      }
    }
    return expected([...reasons].join(', or '));
  }
}
