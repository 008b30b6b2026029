import { clip } from '../../errors/position.js';
import { expected } from '../transform.js';
import { normaliseSpace } from '../white-space.js';
import { MISS, type Checker, type Miss } from './checker.js';

export function describeChoices(texts: Iterable<string>): string {
  return `one of ${clip([...texts].join(', '), 300)}`;
}

/** A fixed set of values, each with its text. */
export class EnumChecker implements Checker {
  readonly isLossless = true;
  /** Made by the first write, as a large schema has many enumerations that a program never uses. */
  private textsByValue: Map<unknown, string> | undefined = undefined;

  constructor(readonly valuesByText: ReadonlyMap<string, unknown>) {}

  read(raw: string, _scope: unknown, isQuiet: boolean): unknown {
    return this.valuesByText.get(raw) ?? this.findCollapsed(raw) ?? this.refuse(isQuiet);
  }

  write(value: unknown, _scope: unknown, isQuiet: boolean): string | Miss {
    this.textsByValue ??= new Map(Array.from(this.valuesByText, ([text, member]) => [member, text]));
    return this.textsByValue.get(value) ?? this.refuse(isQuiet);
  }

  private findCollapsed(raw: string): unknown {
    const text = normaliseSpace(raw, 'collapse');
    return text === raw ? undefined : this.valuesByText.get(text);
  }

  private refuse(isQuiet: boolean): Miss {
    return isQuiet ? MISS : expected(describeChoices(this.valuesByText.keys()));
  }
}
