// Runs one contender on one synthetic workload. Arguments: contender module, workload, input file, format.
import { documentsOf } from '../workloads/documents.js';
import { flat, flattened, loadInputs } from '../workloads/inputs.js';
import { WORKLOADS } from '../workloads/workloads.js';
import { peakResident } from './resident-memory.js';
import { serve } from './serve.js';
import { timePasses } from './timing.js';

const [module, workloadName, file, format] = process.argv.slice(2);
const workload = WORKLOADS[workloadName];
const { read, write, toData } = (await import(`../contenders/${module}.js`)).setUp(workload);
// The bytes stay loaded: were they freed, a read could reuse their pages without raising the peak.
const inputs = loadInputs(file);
const texts = inputs.map((bytes) => bytes.toString());
let writables;

const passes = {
  read: () => texts.map((text) => read(text)),
  write() {
    writables ??= passes.read();
    return writables.map((value) => flattened(write(value)));
  },
};

await serve({
  show: (direction) => (direction === 'read' ? passes.read().map(toData) : passes.write()),

  time: (direction, leastMs) => timePasses(passes[direction], leastMs),

  weigh() {
    // A small read first, so that loading and scanning are not counted.
    const [{ xml, data }] = documentsOf(workload, 20_000);
    read(flat(format === 'xml' ? xml : JSON.stringify(data)));
    globalThis.gc();
    const before = process.memoryUsage.rss();
    const results = passes.read();
    return { bytes: peakResident() - before, data: results.map(toData) };
  },
});
