import { isDeepStrictEqual } from 'node:util';
import { referenceRead } from '../workloads/reference-reader.js';
import { dataOf, fieldView } from '../workloads/views.js';
import { Child, Failure } from './child.js';

const HEAP_MB = 2048;
const SECONDS = 45;

/** One contender at work on one workload, in a process of its own. */
export class Entrant {
  #child;
  #format;
  #workload;
  #expected;

  constructor({ module, format }, workload, { files, data }) {
    this.#child = new Child('processes/worker.js', [module, workload.name, files[format], format], HEAP_MB);
    this.#format = format;
    this.#workload = workload;
    this.#expected = data.map((document) => dataOf(workload.model, document, fieldView));
  }

  /** Throws if the result of `read` or `write` is wrong. */
  async check(direction) {
    const shown = await this.#child.ask(['show', direction], SECONDS);
    this.#expect(direction === 'read' ? shown : shown.map((text) => this.#readBack(text)));
  }

  time(direction, leastMs) {
    return this.#child.ask(['time', direction, leastMs], SECONDS);
  }

  /** The bytes by which one read raises resident memory. It must be the first request. */
  async weigh() {
    const { bytes, data } = await this.#child.ask(['weigh'], SECONDS);
    this.#expect(data);
    return bytes;
  }

  stop() {
    return this.#child.stop();
  }

  #readBack(text) {
    try {
      return this.#format === 'xml' ? referenceRead(this.#workload, text) : JSON.parse(text);
    } catch (error) {
      throw new Failure('wrong result', error.message);
    }
  }

  #expect(data) {
    if (!isDeepStrictEqual(data, this.#expected)) throw new Failure('wrong result', difference(data, this.#expected));
  }
}

function difference(found, expected, path = '') {
  if (found && expected && typeof found === 'object' && typeof expected === 'object') {
    const key = Object.keys({ ...expected, ...found }).find((key) => !isDeepStrictEqual(found[key], expected[key]));
    if (key !== undefined) return difference(found[key], expected[key], `${path}/${key}`);
  }
  const brief = (value) => String(JSON.stringify(value)).slice(0, 120);
  return `${path} is ${brief(found)}, not ${brief(expected)}`;
}
