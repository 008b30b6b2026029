import { fileURLToPath } from 'node:url';
import { OURS } from '../contenders/index.js';
import { Failure } from '../processes/child.js';
import { outcomeOf } from '../processes/outcome.js';
import { timeProgram } from '../processes/time-program.js';
import { alternate } from '../processes/timing.js';
import { milliseconds, table } from '../report/markdown.js';
import { atMost } from '../report/targets.js';

const DOCUMENT = '<note id="7"><title>Hello</title></note>';

/** Each program of `cold/` prints the document's title. */
const timerOf = (program) => () => {
  const { ms, stdout } = timeProgram([fileURLToPath(new URL(`../cold/${program}.js`, import.meta.url)), DOCUMENT]);
  if (stdout !== 'Hello\n') throw new Failure('wrong result', stdout);
  return ms;
};

export async function run({ quick, rivals }) {
  const results = [];
  for (const contender of [OURS, ...rivals.filter(({ isJava }) => !isJava)]) {
    const rounds = quick ? 1 : contender === OURS ? 41 : 7;
    const measure = () => alternate(timerOf(contender.module), timerOf('bare'), rounds);
    results.push({ name: contender.name, ...(await outcomeOf(contender, 'first read', measure)) });
  }
  const [ours] = results;
  const rows = results.map(({ name, failure, extraMs }) => [name, failure ?? milliseconds(extraMs)]);
  return {
    blocks: [table(['Import and first read', `Above a bare \`node\` (${milliseconds(ours.baseMs)})`], rows)],
    targets: [atMost('Import, scan and first read', ours.extraMs, 30, 10, ' ms')],
  };
}
