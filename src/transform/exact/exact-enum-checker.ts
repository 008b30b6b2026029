import { MISS, type Checker, type Miss } from '../checkers/checker.js';
import { EnumChecker } from '../checkers/enum-checker.js';
import type { Restriction } from '../definition.js';
import { datatypeOf, isValid, type Datatype } from './datatype.js';

/** The exact form of an `enumOf`, whose base type says which other texts stand for its values. */
export class ExactEnumChecker implements Checker {
  readonly isLossless = true;
  private readonly datatype: Datatype;
  /** The values that the base type allows. */
  private readonly valid: EnumChecker;
  private valuesByKey: Map<string, unknown> | undefined = undefined;

  constructor(definition: Restriction, valuesByText: ReadonlyMap<string, unknown>) {
    const datatype = datatypeOf(definition);
    this.datatype = datatype;
    this.valid = new EnumChecker(new Map([...valuesByText].filter(([text]) => isValid(datatype, text, undefined))));
  }

  read(text: string, _scope: unknown, isQuiet: boolean): unknown {
    return this.valid.valuesByText.get(text) ?? this.readOtherSpelling(text, isQuiet);
  }

  write(value: unknown, scope: unknown, isQuiet: boolean): string | Miss {
    return this.valid.write(value, scope, isQuiet);
  }

  private readOtherSpelling(text: string, isQuiet: boolean): unknown {
    const { checker, keyOf } = this.datatype;
    if (checker.read(text, undefined, isQuiet) === MISS) return MISS;
    this.valuesByKey ??= new Map(
      Array.from(this.valid.valuesByText, ([known, value]) => [keyOf(known, undefined), value]),
    );
    return this.valuesByKey.get(keyOf(text, undefined)) ?? this.valid.read(text, undefined, isQuiet);
  }
}
