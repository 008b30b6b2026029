import { TransformError, type Transform } from 'xml-persister';
import { fails } from '../support/fails.js';

export function refusesTexts(type: Transform, ...texts: string[]): void {
  for (const text of texts) fails(() => type.read(text), TransformError);
}

export function refusesValues(type: Transform, ...values: unknown[]): void {
  for (const value of values) fails(() => type.write(value), TransformError);
}
