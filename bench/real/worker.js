// Runs one contender on real documents, with all their models in this one process. Arguments: contender module, format.
import assert from 'node:assert/strict';
import { serve } from '../processes/serve.js';
import { timePasses } from '../processes/timing.js';
import { flat, flattened } from '../workloads/inputs.js';
import { assertNothingLost } from './compare.js';
import { textOf } from './sets.js';

const [module, format] = process.argv.slice(2);
const { setUp } = await import(`../contenders/${module}.js`);

/** For the name of each set that is loaded, its documents. */
const loaded = new Map();

/** The same data as JSON: what the generated classes hold. */
async function jsonOf(xml, set) {
  const { toJson } = await import('xml-persister/generate');
  const ours = await import('../contenders/xml-persister-generated.js');
  const { read } = await ours.setUp(set);
  return flat(toJson(read(xml), 0));
}

function passOver(documents, direction) {
  if (direction === 'read') return () => documents.forEach(({ read, text }) => read(text));
  return () => documents.forEach(({ write, value }) => flattened(write(value)));
}

/** The first document of each set, then the second of each, and so on. */
function interleaved(names) {
  const placed = names.flatMap((name) => loaded.get(name).map((document, place) => ({ document, place })));
  return placed.sort((a, b) => a.place - b.place).map(({ document }) => document);
}

/** Runs an action on one file, and returns why it failed, if it did. */
async function problemOf(file, action) {
  try {
    await action();
    return undefined;
  } catch (error) {
    return `${file}: ${error.message}`;
  }
}

await serve({
  /** Answers with a problem, or with nothing once the set is loaded. */
  async load(set) {
    let contender;
    const refusal = await problemOf(set.schema, async () => (contender = await setUp(set)));
    if (refusal) return refusal;
    const { read, write, toWritable = read } = contender;
    const documents = [];
    for (const file of set.samples) {
      const problem = await problemOf(file, async () => {
        const xml = textOf(file);
        const text = format === 'xml' ? xml : await jsonOf(xml, set);
        const value = toWritable(text);
        read(text);
        write(value);
        documents.push({ file, text, value, size: xml.length, read, write, toWritable });
      });
      if (problem) return problem;
    }
    loaded.set(set.name, documents);
    return undefined;
  },

  /** Works through about `size` characters of a set's XML. */
  warmUp(name, direction, size) {
    const documents = loaded.get(name);
    const pass = passOver(documents, direction);
    const sizeOfPass = documents.reduce((sum, document) => sum + document.size, 0);
    for (let done = 0; done < size; done += sizeOfPass) pass();
  },

  time: (names, direction, leastMs) => timePasses(passOver(interleaved(names), direction), leastMs),

  /** Reads and writes each document of a set, and answers with the first that lost something. */
  async check(name) {
    const compare = format === 'xml' ? assertNothingLost : (text, written) => assert.equal(written, text);
    for (const { file, text, read, write, toWritable } of loaded.get(name)) {
      // A contender that frees its tree gives no result.
      const problem = await problemOf(file, () => compare(text, write(read(text) ?? toWritable(text))));
      if (problem) return problem;
    }
    return undefined;
  },

  /** Whether a document of a set's schema is accepted, or for `write`, the value that it stands for. */
  async accepts(set, direction, text) {
    const { read, write, toWritable = read } = await setUp(set);
    // Outside the attempt, since a failure to make the value is no refusal to write it.
    const value = direction === 'write' ? toWritable(text) : undefined;
    try {
      if (direction === 'read') read(text);
      else write(value);
      return true;
    } catch {
      return false;
    }
  },
});
