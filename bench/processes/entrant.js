import { isDeepStrictEqual } from 'node:util';
import { compileWorker } from '../contenders/simple-xml/compile.js';
import { referenceRead } from '../workloads/reference-reader.js';
import { dataOf, fieldView } from '../workloads/views.js';
import { Child, Failure } from './child.js';

const HEAP_MB = 2048;
const SECONDS = 45;

function startJava(workload, file, folder) {
  const classPath = compileWorker(folder);
  if (!classPath) throw new Failure('skipped', 'It needs a JDK, and the jar of Simple XML: see SIMPLE_XML_JAR.');
  return new Child('java', [`-Xmx${HEAP_MB}m`, '-cp', classPath, 'Worker', workload.name, file, !workload.partial]);
}

/** One contender at work on one workload, in a process of its own. */
export class Entrant {
  #child;
  #format;
  #workload;
  #expected;

  constructor({ module, format, isJava }, workload, { files, data }, folder) {
    this.#child = isJava
      ? startJava(workload, files.xml, folder)
      : Child.node('processes/worker.js', [module, workload.name, files[format], format], HEAP_MB);
    this.#format = format;
    this.#workload = workload;
    this.#expected = data.map((document) => dataOf(workload.model, document, fieldView));
  }

  /** Whether it can `read` or `write` this workload. Throws if it can, and the result is wrong. */
  async check(direction) {
    const shown = await this.#child.ask(`show ${direction}`, SECONDS);
    if (shown) this.#expect(direction === 'read' ? shown : shown.map((text) => this.#readBack(text)));
    return shown !== null;
  }

  time(direction, leastMs) {
    return this.#child.ask(`time ${direction} ${leastMs}`, SECONDS);
  }

  /** The bytes by which one read raises resident memory. It must be the first request. */
  async weigh() {
    const { bytes, data } = await this.#child.ask('weigh', SECONDS);
    this.#expect(data);
    return bytes;
  }

  stop() {
    return this.#child.stop();
  }

  #readBack(text) {
    const { form, model } = this.#workload;
    try {
      if (this.#format === 'xml') return referenceRead(this.#workload, text);
      if (form !== 'stream') return JSON.parse(text);
      return { [model.shape[0].field]: JSON.parse(`[${text.trim().replaceAll('\n', ',')}]`) };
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
