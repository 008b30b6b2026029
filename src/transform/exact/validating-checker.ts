import { MISS, type Checker, type Miss } from '../checkers/checker.js';
import type { ReadScope, Transform, WriteScope } from '../transform.js';

/** Takes its verdict from one checker, and its values from another. */
export class ValidatingChecker implements Checker {
  readonly isLossless: boolean;
  readonly separator: string | undefined;
  readonly memberTypes: readonly Transform[] | undefined;

  /** @param adapt Gives the text that `held` is to read, in place of a valid one. */
  constructor(
    private readonly verdict: Checker,
    private readonly held: Checker,
    private readonly adapt?: (raw: string) => string,
  ) {
    this.isLossless = held.isLossless;
    this.separator = held.separator;
    this.memberTypes = held.memberTypes;
  }

  read(raw: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    if (this.verdict.read(raw, scope, isQuiet) === MISS) return MISS;
    return this.held.read(this.adapt ? this.adapt(raw) : raw, scope, isQuiet);
  }

  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    const text = this.held.write(value, scope, isQuiet);
    if (text === MISS) return MISS;
    const readScope = scope && 'namespaceOf' in scope ? (scope as ReadScope) : undefined;
    return this.verdict.read(text, readScope, isQuiet) === MISS ? MISS : text;
  }
}
