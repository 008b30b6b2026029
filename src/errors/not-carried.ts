import { PersistenceError } from './errors.js';

/** In the browser build, this stands for code that a decorator brings along, until that decorator is called. */
export function failNotCarried(): never {
  throw new PersistenceError('A class was decorated by another copy of xml-persister', { hint: 'Bundle only one.' });
}

export function failWithoutValidator(): never {
  throw new PersistenceError('This bundle has no code for full validation', { hint: 'Put @Schema() on a class.' });
}
