import { BASELINE, OURS } from '../contenders/index.js';
import { Entrant } from '../processes/entrant.js';
import { outcomeOf } from '../processes/outcome.js';
import { alternate } from '../processes/timing.js';
import { saveInputs } from '../workloads/inputs.js';
import { speedReport } from '../report/speed-report.js';

const FULL = { size: 1e6, warmUpMs: 700, javaWarmUpMs: 4000, turnMs: 40, rounds: 25, rivalBudgetMs: 1200 };
const QUICK = { size: 3e4, warmUpMs: 20, javaWarmUpMs: 20, turnMs: 3, rounds: 3, rivalBudgetMs: 0 };

/** Times one contender against the baseline's process, which waits while it runs. Adds to `results` by direction. */
async function race(contender, { workload, inputs, directions, baseline, plan, folder }, results) {
  let entrant;
  async function measure(direction) {
    entrant ??= new Entrant(contender, workload, inputs, folder);
    if (!(await entrant.check(direction))) return undefined;
    await entrant.time(direction, contender.isJava ? plan.javaWarmUpMs : plan.warmUpMs);
    const turnOf = (runner) => () => runner.time(direction, plan.turnMs);
    return alternate(
      turnOf(entrant),
      turnOf(baseline),
      plan.rounds,
      contender === OURS ? Infinity : plan.rivalBudgetMs,
    );
  }
  try {
    for (const direction of directions) {
      const outcome = await outcomeOf(contender, `${direction} ${workload.name}`, () => measure(direction));
      if (outcome) results.push({ contender, workload, direction, ...outcome });
      // The process may have died.
      if (outcome?.failure) {
        await entrant?.stop();
        entrant = undefined;
      }
    }
  } finally {
    await entrant?.stop();
  }
}

export async function run({ quick, workloads, rivals, rivalsOnEach, folder }) {
  const plan = quick ? QUICK : FULL;
  const results = [];
  for (const workload of workloads) {
    console.error(`  ${workload.name}`);
    const inputs = saveInputs(workload, plan.size, folder);
    const directions = workload.partial ? ['read'] : ['read', 'write'];
    const baseline = new Entrant(BASELINE, workload, inputs, folder);
    try {
      for (const direction of directions) {
        await baseline.check(direction);
        await baseline.time(direction, plan.warmUpMs);
      }
      for (const contender of rivalsOnEach || workload === workloads[0] ? [OURS, ...rivals] : [OURS]) {
        if (contender.isJava && workload.form === 'stream') continue;
        await race(contender, { workload, inputs, directions, baseline, plan, folder }, results);
      }
    } finally {
      await baseline.stop();
    }
  }
  return speedReport(results, plan.size);
}
