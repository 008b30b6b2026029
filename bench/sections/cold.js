import { fileURLToPath } from 'node:url';
import { OURS } from '../contenders/index.js';
import { Failure, probe } from '../processes/child.js';
import { outcomeOf } from '../processes/outcome.js';
import { timeProgram } from '../processes/time-program.js';
import { alternate, median } from '../processes/timing.js';
import { milliseconds, table } from '../report/markdown.js';

const DOCUMENT = '<note id="7"><title>Hello</title></note>';

/** Each program of `cold/` prints the document's title. */
const timerOf = (program) => () => {
  const { ms, stdout } = timeProgram([fileURLToPath(new URL(`../cold/${program}.js`, import.meta.url)), DOCUMENT]);
  if (stdout !== 'Hello\n') throw new Failure('wrong result', stdout);
  return ms;
};

async function timeFamily(roots, processes) {
  const times = [];
  try {
    while (times.length < processes) times.push(await probe('many-roots', [roots], { seconds: 30 }));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(error.detail);
    return error.message;
  }
  return milliseconds(median(times));
}

export async function run({ quick, rivals }) {
  const results = [];
  for (const contender of [OURS, ...rivals]) {
    const rounds = quick ? 1 : contender === OURS ? 41 : 7;
    const measure = () => alternate(timerOf(contender.module), timerOf('bare'), rounds);
    results.push({ name: contender.name, ...(await outcomeOf(contender, 'first read', measure)) });
  }
  const [ours] = results;
  const rows = results.map(({ name, failure, extraMs }) => [name, failure ?? milliseconds(extraMs)]);
  const roots = quick ? 50 : 1500;
  const family = [`${roots.toLocaleString('en')} roots of one family`, await timeFamily(roots, quick ? 1 : 3)];
  return {
    blocks: [
      table(['Import and first read', `Above a bare \`node\` (${milliseconds(ours.baseMs)})`], rows),
      table(['A large model, once loaded', 'First read'], [family]),
    ],
  };
}
