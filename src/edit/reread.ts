// Reads one element on its own, and records its value. That tells which value an element of the source gave, where the
// user's code may have reordered the values, and whether a converter understands an element that has been patched.
import { UNSET, type ElementBinding } from '../core/binding/model.js';
import { openSource } from '../core/read.js';
import { readElement } from '../core/read/read-element.js';
import type { Settings } from '../core/settings.js';
import type { RootValue } from '../core/write/write-document.js';
import { writeElement } from '../core/write/write-element.js';
import { writeNull } from '../core/write/write-value.js';
import { PersistenceError } from '../errors/errors.js';
import type { Session } from '../strategy/strategy.js';
import type { NamespaceScope } from '../stream/namespaces.js';
import { TextReader } from '../stream/reader/text-reader.js';
import type { SourceText } from './source/source-text.js';
import { record } from './written/record.js';
import type { WrittenElement } from './written/written-element.js';

/** Reads `markup` as if it stood in `source`, in a scope. Gives `undefined` if that has no value on its own. */
export type Reread = (
  source: SourceText,
  scope: NamespaceScope,
  markup: string,
  binding: ElementBinding,
) => WrittenElement | undefined;

class ElementReader extends TextReader {
  constructor(source: SourceText, scope: NamespaceScope, markup: string) {
    super(markup, source.context);
    this.prolog.dtd = source.dtd.withFreshCount();
    this.namespaces.scope = scope;
  }
}

export function createReread(settings: Settings, session: Session | undefined): Reread {
  // Keys and references cannot be checked in a part of a document.
  const unchecked = { ...settings, validator: undefined };
  return (source, scope, markup, binding) => {
    const options = { strict: false, session: new Map(session), runsCallbacks: false };
    try {
      const reader = new ElementReader(source, scope, markup);
      reader.next();
      const part = openSource(unchecked, reader, options);
      // Plans are kept on the bound model, and one that is learnt with no checker would later skip its checks.
      if (settings.validator) part.fastReader = undefined;
      const value = readElement(part, binding, false, []);
      return value === UNSET ? undefined : record(settings, asRoot(binding, value), options);
    } catch (error) {
      if (error instanceof PersistenceError) return undefined;
      throw error;
    }
  };
}

function asRoot(element: ElementBinding, value: unknown): RootValue {
  return {
    displayName: element.field.displayName,
    element,
    write(target) {
      // The writer expects a field's value to have an owner.
      target.enter({});
      return value === null ? writeNull(target, element) : writeElement(target, element, value);
    },
  };
}
