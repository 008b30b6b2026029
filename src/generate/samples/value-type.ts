import { xs, type XmlElement } from '../../index.js';
import { transformOf } from '../expressions/transforms.js';
import { STRING, type SimpleModel } from '../model/model.js';
import { builtIn } from '../model/simple-model.js';

/** A text from a sample, with the element that gives the namespaces in scope. */
export interface SampleValue {
  readonly text: string;
  readonly element: XmlElement;
}

/** In order of preference. */
const CANDIDATE_TYPES: SimpleModel[] = [
  builtIn('boolean'),
  { kind: 'native', name: 'Number' },
  { kind: 'native', name: 'Date' },
  builtIn('date'),
  builtIn('dateTime'),
];

/** The first type that would write every one of the values back unchanged. */
export function inferSimpleType(values: readonly SampleValue[]): SimpleModel {
  if (!values.length) return STRING;
  if (values.every(isPrefixedQName)) return builtIn('QName');
  return CANDIDATE_TYPES.find((type) => roundTripsAll(type, values)) ?? STRING;
}

function roundTripsAll(type: SimpleModel, values: readonly SampleValue[]): boolean {
  const transform = transformOf(type);
  try {
    return values.every(({ text }) => {
      const value = transform.read(text);
      // `INF` is more likely a word, and a number of 17 digits an identifier, of which another might not round-trip.
      const isDoubtful = typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER);
      return !isDoubtful && transform.write(value) === text;
    });
  } catch {
    return false;
  }
}

/** Whether the text is a QName with a declared prefix. As a string, it would be written without that declaration. */
export function isPrefixedQName({ text, element }: SampleValue): boolean {
  const prefix = /^([^\s:]+):[^\s:]+$/.exec(text)?.[1];
  try {
    return !!prefix && !!element.namespaceOf(prefix) && !!xs.QName.read(text);
  } catch {
    return false;
  }
}
