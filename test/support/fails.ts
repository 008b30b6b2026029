import { expect } from 'chai';

type Kind<E> = abstract new (...args: never[]) => E;

function judge<E extends Error>(error: unknown, kind: Kind<E>, words: string[]): E {
  if (!(error instanceof kind)) throw error;
  for (const word of words) expect(error.message).to.include(word);
  return error;
}

/** Expects an error of one class, with each of the words in its message, and returns it. */
export function fails<E extends Error>(call: () => unknown, kind: Kind<E>, ...words: string[]): E {
  try {
    call();
  } catch (error) {
    return judge(error, kind, words);
  }
  expect.fail(`expected ${kind.name}`);
}

/** The same for a promise. */
export function rejects<E extends Error>(promise: Promise<unknown>, kind: Kind<E>, ...words: string[]): Promise<E> {
  return promise.then(
    () => expect.fail(`expected ${kind.name}`),
    (error) => judge(error, kind, words),
  );
}
