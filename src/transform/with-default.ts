import { transformOf } from './built-in.js';
import { MISS, toTransform, type Checker, type Miss } from './checkers/checker.js';
import { unionOf } from './combinators.js';
import { STRING_DEFINITION } from './definition.js';
import { expected, type ScalarType, type Transform, type ValueOf, type WriteScope } from './transform.js';
import { trim } from './white-space.js';

/** The member of a union that reads an empty text as the default. It leaves all writing to the type. */
class DefaultChecker implements Checker {
  readonly isLossless = false;

  constructor(
    private readonly type: Transform,
    private readonly text: string,
    private readonly namespaces: ReadonlyMap<string, string>,
  ) {
    this.readDefault();
  }

  read(text: string, _scope: unknown, isQuiet: boolean): unknown {
    const isEmpty = (this.type.acceptsEmpty ? text : trim(text)) === '';
    if (isEmpty) return this.readDefault();
    return isQuiet ? MISS : expected('an empty text');
  }

  /** A union asks aloud only for the reason of a refusal, which is the type's. */
  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    return isQuiet ? MISS : this.type.write(value, scope);
  }

  /** Each element gets a value of its own, since an array or bytes can be changed. */
  private readDefault(): unknown {
    return this.type.read(this.text, { namespaceOf: (prefix) => this.namespaces.get(prefix) });
  }
}

/**
 * A type that reads an empty element as a default value. That value is written in full, as any other is.
 *
 * @param text The default, as a document would spell it.
 * @param namespaces The namespace of each prefix, if the default is a qualified name. `''` stands for no prefix.
 * @example
 * \@Element({ type: withDefault(xs.int, '1') }) copies!: number;
 */
export function withDefault<T extends ScalarType>(
  type: T,
  text: string,
  namespaces: Readonly<Record<string, string>> = {},
): Transform<ValueOf<T>> {
  const transform: Transform = transformOf(type);
  const checker = new DefaultChecker(transform, text, new Map([['', ''], ...Object.entries(namespaces)]));
  const empty = toTransform(checker, true, { base: STRING_DEFINITION, facets: { enumeration: [''] } });
  return unionOf(empty, transform) as Transform<ValueOf<T>>;
}
