import { expect } from 'chai';
import { Persister, type Class, type ReadOptions } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';

interface Options extends ReadOptions {
  readonly persister?: Persister;
}

/** The text after an edit. Reading is not strict, and the text must read back as the edited object. */
export function edited<T extends object>(
  type: Class<T>,
  xml: string,
  edit: (value: T) => unknown,
  { persister = new Persister(), ...given }: Options = {},
): string {
  const options = { strict: false, ...given };
  const document = openDocument(persister, type, xml, options);
  edit(document.value as T);
  const text = document.toString();
  expect(persister.read(type, text, options)).to.deep.equal(document.value);
  return text;
}

export const lines = (...parts: string[]) => parts.join('\n');
