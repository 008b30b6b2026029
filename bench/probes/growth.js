// Times a document against one ten times its size. Arguments: kind of document, size, rounds.
import assert from 'node:assert/strict';
import { alternate, timePasses } from '../processes/timing.js';
import { GROWING } from '../workloads/growing.js';
import { flat } from '../workloads/inputs.js';

const { make, read, count: countOf } = GROWING[process.argv[2]];
const [size, rounds] = process.argv.slice(3).map(Number);

const [small, large] = [1, 10].map((times) => {
  const { xml, count } = make(size, times);
  const text = flat(xml);
  assert.equal(countOf(read(text)), count);
  return text;
});

const timeLarge = () => timePasses(() => read(large), 0);
// Ten in a row, all kept, so that both turns are as long and the collector has as much to move.
const timeSmall = async () => (await timePasses(() => Array.from({ length: 10 }, () => read(small)), 0)) / 10;
await alternate(timeLarge, timeSmall, 1);
console.log(
  JSON.stringify({ sizes: [small.length, large.length], ...(await alternate(timeLarge, timeSmall, rounds)) }),
);
