import { xs, type XmlElement } from '../../index.js';
import { transformOf } from '../emit/evaluate.js';
import { STRING, type SimpleModel } from '../model/model.js';
import { builtIn } from '../model/simple-model.js';

/** A text, and the element that it stands in. */
export interface Value {
  readonly text: string;
  readonly element: XmlElement;
}

const CANDIDATES: SimpleModel[] = [
  builtIn('boolean'),
  { kind: 'native', name: 'Number' },
  { kind: 'native', name: 'Date' },
  builtIn('date'),
  builtIn('dateTime'),
];

/** The first type that would write every one of the values back as it is. */
export function typeOfValues(values: readonly Value[]): SimpleModel {
  if (!values.length) return STRING;
  if (values.every(isPrefixedName)) return builtIn('QName');
  return CANDIDATES.find((type) => keepsAll(type, values)) ?? STRING;
}

function keepsAll(type: SimpleModel, values: readonly Value[]): boolean {
  const transform = transformOf(type);
  try {
    return values.every(({ text }) => {
      const value = transform.read(text);
      // `INF` is more likely a word, and the next identifier of 17 digits would not fit.
      const isDoubtful = typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER);
      return !isDoubtful && transform.write(value) === text;
    });
  } catch {
    return false;
  }
}

/** Held as a string, `soap:Server` would be written without the declaration of its prefix. */
export function isPrefixedName({ text, element }: Value): boolean {
  const prefix = /^([^\s:]+):[^\s:]+$/.exec(text)?.[1];
  try {
    return !!prefix && !!element.namespaceOf(prefix) && !!xs.QName.read(text);
  } catch {
    return false;
  }
}
