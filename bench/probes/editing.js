// Times opening, editing and saving a workload, as a multiple of the time that `read` takes for the same bytes.
// Arguments: the workload, its size in characters, the name of an edit, and how many rounds to time.
import assert from 'node:assert/strict';
import { Persister } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { modelOf } from '../contenders/xml-persister.js';
import { alternate, timePasses } from '../processes/timing.js';
import { documentsOf } from '../workloads/documents.js';
import { EDITS } from '../workloads/edits.js';
import { WORKLOADS } from '../workloads/workloads.js';

const WARM_UP_MS_PER_ROUND = 60;
const TURN_MS = 50;

const [name, size, editName, rounds] = process.argv.slice(2);
const workload = WORKLOADS[name];
const { Document } = modelOf(workload);
const [{ xml }] = documentsOf(workload, Number(size));
const bytes = Buffer.from(xml);
const [list] = workload.model.shape;
const persister = new Persister();

const read = () => persister.read(Document, bytes);

function edit() {
  const document = openDocument(persister, Document, bytes);
  EDITS[editName](document.value[list.field], list.shape);
  return { value: document.value, saved: document.toBytes() };
}

for (const pass of [read, edit]) timePasses(pass, rounds * WARM_UP_MS_PER_ROUND);
const turnOf = (pass) => () => timePasses(pass, TURN_MS);
const timing = await alternate(turnOf(edit), turnOf(read), Number(rounds));

const { value, saved } = edit();
// An edit may leave a field `undefined` that reading leaves out, so the two are compared as written.
assert.equal(persister.write(persister.read(Document, saved)), persister.write(value));
console.log(JSON.stringify(timing));
