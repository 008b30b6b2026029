// Times how long the library takes to refuse an input. Argument: the name of the input.
import { peakResident } from '../processes/resident-memory.js';
import { EXCESSES } from '../workloads/excesses.js';

const call = EXCESSES[process.argv[2]]();
const start = performance.now();
let ending = 'no error';
try {
  await call();
} catch (error) {
  ending = `\`${error.name}\``;
}
console.log(JSON.stringify({ ms: performance.now() - start, resident: peakResident(), ending }));
