import type { ReadScope, Transform, WriteScope } from '../transform.js';
import { MISS, type Checker, type Miss } from './checker.js';

/** Tests that rule out most of what a transform would refuse, which is far cheaper than catching its error. */
export interface Guards {
  mayRead(text: string): boolean;
  mayWrite(value: unknown): boolean;
}

/** Lets a transform that can only throw, such as a user's, serve as a checker. */
export class TransformChecker<T> implements Checker<T> {
  readonly isLossless = false;

  constructor(
    private readonly transform: Transform<T>,
    private readonly guards?: Guards,
  ) {}

  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): T | Miss {
    if (!isQuiet) return this.transform.read(text, scope);
    if (this.guards?.mayRead(text) === false) return MISS;
    try {
      return this.transform.read(text, scope);
    } catch {
      return MISS;
    }
  }

  write(value: T, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    if (!isQuiet) return this.transform.write(value, scope);
    if (this.guards?.mayWrite(value) === false) return MISS;
    try {
      return this.transform.write(value, scope);
    } catch {
      return MISS;
    }
  }
}
