// What is done once for the whole text of an exact type, and not again for each base, item or member.
import type { Checker } from '../checkers/checker.js';
import { expected, type ReadScope, type SimpleType, type Transform, type WriteScope } from '../transform.js';
import { datatypeOf } from './datatype.js';
import { isIntegerType } from './integers.js';
import { builtInsIn, holdsNames, varietyOf } from './schema-type.js';

const SPACE = 0x20;

/** Only a forgiving provider lets these through, and binding trims them as if they were white space. */
const CONTROL_CHARACTER = /[^\t\n\r -\uffff]/;

export function outermostTransform(checker: Checker, acceptsEmpty: boolean, definition: SimpleType): Transform {
  return { read: createRead(checker, definition), write: createWrite(checker, definition), acceptsEmpty, definition };
}

function createRead(checker: Checker, definition: SimpleType): Transform['read'] {
  const { read } = checker;
  const isTrimmedInside = mayHaveItems(definition);
  const integerVerdict = builtInsIn(definition).some(isIntegerType) ? datatypeOf(definition).checker : undefined;
  return (text, scope) => {
    const mayBeTrimmed = isTrimmedInside || hasSpaceAtEnd(text);
    if (mayBeTrimmed && CONTROL_CHARACTER.test(text)) return expected('no control character');
    try {
      return read.call(checker, text, scope, false);
    } catch (error) {
      // An integer that is not valid is refused for that, and not for being too large for a `number`.
      integerVerdict?.read(text, scope, false);
      throw error;
    }
  };
}

function createWrite(checker: Checker, definition: SimpleType): Transform['write'] {
  const { write } = checker;
  const needsReadScope = holdsNames(definition);
  return (value, scope) =>
    write.call(checker, value, needsReadScope && scope ? recordingScope(scope) : scope, false) as string;
}

function mayHaveItems(type: SimpleType): boolean {
  const variety = varietyOf(type);
  return 'members' in variety ? variety.members.some(mayHaveItems) : 'item' in variety;
}

function hasSpaceAtEnd(text: string): boolean {
  return text.length > 0 && (text.charCodeAt(0) <= SPACE || text.charCodeAt(text.length - 1) <= SPACE);
}

/** A scope that can also resolve the prefixes that it has supplied, as an enumeration of names needs. */
function recordingScope(scope: WriteScope): ReadScope & WriteScope {
  const namespaces = new Map<string, string>();
  return {
    allowsAmbiguity: scope.allowsAmbiguity,
    prefixFor(namespace, preferred, isRequired) {
      const prefix = scope.prefixFor(namespace, preferred, isRequired);
      namespaces.set(prefix, namespace);
      return prefix;
    },
    namespaceOf: (prefix) => namespaces.get(prefix) ?? '',
  };
}
