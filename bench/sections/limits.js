import { Failure, probe } from '../processes/child.js';
import { megabytes, milliseconds, table } from '../report/markdown.js';
import { EXCESSES } from '../workloads/excesses.js';

const HEAP_MB = 256;

function asEnding(error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.detail);
  return { ending: error.message };
}

/** The limits are the default ones, so a quick run is the same as a full one. */
export async function run() {
  const results = [];
  for (const name of Object.keys(EXCESSES)) {
    results.push({ name, ...(await probe('refusal', [name], { heapMb: HEAP_MB, seconds: 30 }).catch(asEnding)) });
  }
  const rows = results.map(({ name, ending, ms, resident }) => [
    name,
    ending,
    ...(resident ? [milliseconds(ms), megabytes(resident)] : ['–', '–']),
  ]);
  return { blocks: [table([`Under a ${HEAP_MB} MB heap`, 'Ends in', 'Time', 'Peak resident'], rows)] };
}
