import { PersistenceError, Persister } from 'xml-persister';

/** With so low a limit on attributes, no plan is used. */
export const general = new Persister({ limits: { attributes: 40 } });

/** An error as data. Any other exception than ours fails the test. */
export function described(error: unknown) {
  if (!(error instanceof PersistenceError)) throw error;
  const { name, reason, line, column, path } = error;
  return { name, reason, line, column, path };
}

export function outcome<T>(call: () => T): { value?: T; error?: ReturnType<typeof described> } {
  try {
    return { value: call() };
  } catch (error) {
    return { error: described(error) };
  }
}
