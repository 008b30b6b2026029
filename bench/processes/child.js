import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Why there is no figure. The message is short enough for a table cell. */
export class Failure extends Error {
  constructor(message, detail = '') {
    super(message);
    this.detail = detail;
  }
}

/** A process that answers each request with one line of JSON, and is idle in between. */
export class Child {
  #process;
  #lines;
  #closed;
  #errors = '';

  /** `script` is relative to the benchmark's folder. */
  constructor(script, args, heapMb) {
    const file = fileURLToPath(new URL(`../${script}`, import.meta.url));
    this.#process = spawn(process.execPath, [
      `--max-old-space-size=${heapMb}`,
      '--expose-gc',
      file,
      ...args.map(String),
    ]);
    this.#closed = new Promise((resolve) => this.#process.on('close', resolve));
    this.#lines = createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();
    this.#process.stderr.on('data', (text) => (this.#errors += text));
    // Either shows as a missing answer.
    for (const emitter of [this.#process, this.#process.stdin]) emitter.on('error', (error) => (this.#errors += error));
  }

  /** `request` is the name of a function that the process serves, and then its arguments. */
  ask(request, seconds) {
    this.#process.stdin.write(`${JSON.stringify(request)}\n`);
    return this.answer(seconds);
  }

  async answer(seconds) {
    const timer = setTimeout(() => this.stop(), seconds * 1000);
    const { value, done } = await this.#lines.next();
    clearTimeout(timer);
    if (!done) return JSON.parse(value);
    await this.#closed;
    if (this.#process.killed) throw new Failure(`over ${seconds} s`);
    throw new Failure(/out ?of ?memory/i.test(this.#errors) ? 'out of memory' : 'failed', this.#errors);
  }

  stop() {
    this.#process.kill('SIGKILL');
    return this.#closed;
  }
}

/** Runs a script of `probes/`, which prints one answer. */
export async function probe(name, args, { heapMb = 2048, seconds = 120 } = {}) {
  const child = new Child(`probes/${name}.js`, args, heapMb);
  try {
    return await child.answer(seconds);
  } finally {
    await child.stop();
  }
}
