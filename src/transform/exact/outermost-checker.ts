import { MISS, type Checker, type Miss } from '../checkers/checker.js';
import { expected, type ReadScope, type SimpleType, type WriteScope } from '../transform.js';
import { datatypeOf } from './datatype.js';
import { isIntegerType } from './integers.js';
import { builtInsIn, holdsNames, varietyOf } from './schema-type.js';

const SPACE = 0x20;

/** Only a forgiving provider lets these through, and binding trims them as if they were white space. */
const CONTROL_CHARACTER = /[^\t\n\r -\uffff]/;

/** A scope that can also resolve the prefixes that it has supplied, as an enumeration of names needs. */
function recordingScope(scope: WriteScope): ReadScope & WriteScope {
  const namespaces = new Map<string, string>();
  return {
    prefixFor(namespace, preferred) {
      const prefix = scope.prefixFor(namespace, preferred);
      namespaces.set(prefix, namespace);
      return prefix;
    },
    namespaceOf: (prefix) => namespaces.get(prefix) ?? '',
  };
}

/** Does for an exact type what is done once for the whole text, and not again for each base, item or member. */
export class OutermostChecker implements Checker {
  readonly isLossless: boolean;
  private readonly isAtomic: boolean;
  private readonly holdsNames: boolean;
  /** Judges the text alone, if the type has integers that a `number` may be too small for. */
  private readonly integerVerdict: Checker | undefined;

  constructor(
    private readonly inner: Checker,
    definition: SimpleType,
  ) {
    this.isLossless = inner.isLossless;
    this.isAtomic = 'builtIn' in varietyOf(definition);
    this.holdsNames = holdsNames(definition);
    this.integerVerdict = builtInsIn(definition).some(isIntegerType) ? datatypeOf(definition).checker : undefined;
  }

  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    if (this.mayBeTrimmed(text) && CONTROL_CHARACTER.test(text)) {
      return isQuiet ? MISS : expected('no control character');
    }
    try {
      return this.inner.read(text, scope, isQuiet);
    } catch (error) {
      // An integer that is not valid is refused for that, and not for being too large for a `number`.
      this.integerVerdict?.read(text, scope, false);
      throw error;
    }
  }

  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    return this.inner.write(value, this.holdsNames && scope ? recordingScope(scope) : scope, isQuiet);
  }

  private mayBeTrimmed(text: string): boolean {
    if (text === '') return false;
    return !this.isAtomic || text.charCodeAt(0) <= SPACE || text.charCodeAt(text.length - 1) <= SPACE;
  }
}
