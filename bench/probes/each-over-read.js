// Times `readEach` against `read` on the same bytes. Arguments: workload, size, rounds.
import assert from 'node:assert/strict';
import { Persister } from 'xml-persister';
import { modelOf } from '../contenders/xml-persister.js';
import { alternate, timePasses } from '../processes/timing.js';
import { documentsOf } from '../workloads/documents.js';
import { chunksOf } from '../workloads/inputs.js';
import { WORKLOADS } from '../workloads/workloads.js';

const workload = WORKLOADS[process.argv[2]];
const [size, rounds] = process.argv.slice(3).map(Number);
const { Document, Record, at } = modelOf(workload);
const bytes = Buffer.from(documentsOf(workload, size)[0].xml);
const persister = new Persister();

const read = () => persister.read(Document, bytes)[workload.model.shape[0].field];
async function readEach(take = () => {}) {
  for await (const record of persister.readEach(Record, chunksOf(bytes), { at })) take(record);
}

const streamed = [];
await readEach((record) => streamed.push(record));
assert.ok(JSON.stringify(streamed.splice(0)) === JSON.stringify(read()), 'readEach and read differ');

const turns = [readEach, read].map((pass) => () => timePasses(pass, 0));
await alternate(...turns, Math.ceil(rounds / 3));
console.log(JSON.stringify({ bytes: bytes.length, ...(await alternate(...turns, rounds)) }));
