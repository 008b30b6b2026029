import { expandReferences } from '../../stream/reader/references.js';
import type { Scalar } from '../content/scalar.js';
import type { Source } from './source.js';

/** The value of a text that a pattern has captured, or `undefined` for any fault, which the general path will report. */
export function convertCaptured(source: Source, scalar: Scalar, captured: string, isLiteral: boolean): unknown {
  const text = isLiteral ? captured : captured.includes(']]>') ? undefined : expandReferences(captured);
  try {
    return text === undefined ? undefined : scalar.parse(source, text, source.reader.namespaces.scope);
  } catch {
    return undefined;
  }
}
