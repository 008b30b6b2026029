import { createInterface } from 'node:readline';

/** Answers a `Child`'s requests, each with the result of the function that it names. */
export async function serve(functions) {
  for await (const line of createInterface({ input: process.stdin })) {
    const [name, ...args] = JSON.parse(line);
    console.log(JSON.stringify((await functions[name](...args)) ?? null));
  }
}
