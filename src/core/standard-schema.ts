// The part of the Standard Schema interface that a persister provides. https://standardschema.dev
import type { PersistenceError } from '../errors/errors.js';
import type { XmlSource } from '../stream/open.js';

/** One fault, with the steps of its XPath as its path. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly string[];
}

/** Takes an XML document, and gives a `T` or issues. Any library that accepts a Standard Schema accepts it. */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    readonly types?: { readonly input: XmlSource; readonly output: T };
  };
}

export function issueOf({ message, path }: PersistenceError): StandardIssue {
  return { message, path: path?.split('/').slice(1) };
}
