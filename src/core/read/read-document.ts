import { LimitError, PersistenceError, XmlSyntaxError } from '../../errors/errors.js';
import { asDepthError } from '../../errors/stack-overflow.js';
import type { ElementBinding } from '../binding/model.js';
import { noteSubtypeOfRoot } from './named-subtype.js';
import { readElement } from './read-element.js';
import type { Roots } from './roots.js';
import { ENOUGH_ERRORS, type GatheredError, type Source } from './source.js';

/** Whether reading cannot go on after the error, as it can after one in binding an element. */
export function isFatal(error: unknown): boolean {
  const isInDocument = error instanceof PersistenceError && error.path;
  return !isInDocument || error instanceof XmlSyntaxError || error instanceof LimitError;
}

/** Reads a whole document. If it does not bind and is ill-formed too, the syntax error is thrown: it is often the cause. */
export function readDocument(source: Source, roots: Roots): unknown {
  const { reader } = source;
  let value: unknown;
  try {
    value = readRoot(source, roots);
  } catch (error) {
    if (error === ENOUGH_ERRORS) return undefined;
    if (!isFatal(error)) reader.finish();
    throw asDepthError(error);
  }
  reader.finish();
  return value;
}

function readRoot(source: Source, roots: Roots): unknown {
  const fastReader = roots.instance === undefined ? source.fastReader : undefined;
  const predicted = fastReader?.tryReadRoot(roots.identity);
  if (predicted) return noteRootClass(predicted.element, predicted.value);
  source.reader.next();
  const element = roots.select(source, false);
  if (element === undefined) return undefined;
  fastReader?.learnRoot(roots.identity, element);
  source.rootInstance = roots.instance;
  source.checker?.begin(element);
  return noteRootClass(element, readElement(source, element, source.strict, []));
}

/** An `@XmlType` that `xsi:type` has named may stand under several roots, and is written back under this one. */
export function noteRootClass({ hierarchy }: ElementBinding, value: unknown): unknown {
  if (hierarchy!.named.size > 1) noteSubtypeOfRoot(hierarchy!, value);
  return value;
}

/** Reads a document, and gives all its errors in document order. A fault in a class is still thrown. */
export function gatherErrors(
  open: () => Source,
  roots: Roots,
  maxErrors: number,
): { value: unknown; errors: PersistenceError[] } {
  const gathered: GatheredError[] = [];
  let value: unknown;
  try {
    const source = open();
    source.errors = gathered;
    source.maxErrors = maxErrors;
    value = readDocument(source, roots);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError || error instanceof LimitError)) throw error;
    gathered.push({ error, offset: Infinity });
  }
  return { value, errors: gathered.sort(compareErrors).map(({ error }) => error) };
}

/** The errors of one start tag share an offset. In a tree, which has no columns, the element's come first. */
function compareErrors(first: GatheredError, second: GatheredError): number {
  const [a, b] = [first.error, second.error];
  return first.offset - second.offset || a.line! - b.line! || a.column! - b.column! || rankOf(a) - rankOf(b);
}

function rankOf({ path = '' }: PersistenceError): number {
  return path.includes('/@') ? 1 : 0;
}
