// Runs one contender on one workload. Arguments: contender module, workload, input file, format.
// Requests: `show read|write`, `time read|write <least ms>`, `weigh`. What the contender cannot do is shown as null.
import { createInterface } from 'node:readline';
import { documentsOf } from '../workloads/documents.js';
import { chunksOf, flat, loadInputs } from '../workloads/inputs.js';
import { WORKLOADS } from '../workloads/workloads.js';
import { peakResident } from './resident-memory.js';
import { timePasses } from './timing.js';

const [module, workloadName, file, format] = process.argv.slice(2);
const workload = WORKLOADS[workloadName];
const contender = (await import(`../contenders/${module}.js`)).setUp(workload);
const { toData, toWritable = (result) => result } = contender;
const isStream = workload.form === 'stream';
// The bytes stay loaded: were they freed, a read could reuse their pages without raising the peak.
const inputs = loadInputs(file);
const texts = inputs.map((bytes) => bytes.toString());
let writables;

/** Measuring its bytes makes the engine join a rope of strings, which a writer could else leave for later. */
function flattened(text) {
  Buffer.byteLength(text);
  return text;
}

async function writeChunks() {
  const chunks = [];
  for await (const chunk of contender.writeStream(writables[0])) chunks.push(flattened(chunk));
  return chunks;
}

const passes = isStream
  ? { read: async () => [await contender.readStream(chunksOf(inputs[0]))], write: writeChunks }
  : {
      read: () => texts.map((text) => contender.read(text)),
      write: () => writables.map((value) => flattened(contender.write(value))),
    };

const plain = (results) => results.map((result, index) => toData(result, texts[index]));

const requests = {
  async show(direction) {
    if (!contender[isStream ? `${direction}Stream` : direction]) return null;
    const results = await passes.read();
    if (direction === 'read') return plain(results);
    writables = results.map((result, index) => toWritable(result, texts[index]));
    const written = await passes.write();
    return isStream ? [written.join('')] : written;
  },

  time: (direction, leastMs) => timePasses(passes[direction], Number(leastMs)),

  weigh() {
    // A small read first, so that loading and scanning are not counted.
    const [{ xml, data }] = documentsOf(workload, 20_000);
    contender.read(flat(format === 'xml' ? xml : JSON.stringify(data)));
    globalThis.gc();
    const before = process.memoryUsage.rss();
    const results = passes.read();
    return { bytes: peakResident() - before, data: plain(results) };
  },
};

/** A wrong result can be longer than any string. That must fail the check, and not look like a crash. */
function lineOf(answer) {
  try {
    return JSON.stringify(answer);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return JSON.stringify(['too long to show']);
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const [request, ...args] = line.split(' ');
  console.log(lineOf(await requests[request](...args)));
}
