import { BASELINE, OURS } from '../contenders/index.js';
import { Entrant } from '../processes/entrant.js';
import { outcomeOf } from '../processes/outcome.js';
import { alternate } from '../processes/timing.js';
import { saveInputs } from '../workloads/inputs.js';
import { speedReport } from '../report/speed-report.js';

const FULL = { size: 1e6, warmUpMs: 700, javaWarmUpMs: 4000, turnMs: 40, rounds: 25, rivalBudgetMs: 1200 };
const QUICK = { size: 3e4, warmUpMs: 20, javaWarmUpMs: 20, turnMs: 3, rounds: 3, rivalBudgetMs: 0 };

/** Two ratios to JSON that are taken seconds apart cannot tell which contender is faster, if they are this close. */
const CLOSE = 2;

/** Checks an entrant's result and warms it up. Says whether it can do the work. */
async function getReady(entrant, direction, warmUpMs) {
  if (!(await entrant.check(direction))) return false;
  await entrant.time(direction, warmUpMs);
  return true;
}

/** Times one contender against the baseline's process, which waits while it runs. Adds to `results` by direction. */
async function race(contender, { workload, inputs, directions, baseline, plan, folder }, results) {
  let entrant;
  function against(other, direction, budgetMs) {
    const turnOf = (runner) => () => runner.time(direction, plan.turnMs);
    return alternate(turnOf(entrant), turnOf(other), plan.rounds, budgetMs);
  }
  async function headToHead(direction) {
    const ours = new Entrant(OURS, workload, inputs);
    try {
      await getReady(ours, direction, plan.warmUpMs);
      return (await against(ours, direction)).ratio;
    } finally {
      await ours.stop();
    }
  }
  async function measure(direction) {
    entrant ??= new Entrant(contender, workload, inputs, folder);
    if (!(await getReady(entrant, direction, contender.isJava ? plan.javaWarmUpMs : plan.warmUpMs))) return undefined;
    if (contender === OURS) return against(baseline, direction);
    const timing = await against(baseline, direction, plan.rivalBudgetMs);
    const own = results.find(
      (each) => each.contender === OURS && each.workload === workload && each.direction === direction,
    );
    const lead = timing.ratio / own.ratio;
    return { ...timing, lead: lead < CLOSE ? await headToHead(direction) : lead };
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
      for (const direction of directions) await getReady(baseline, direction, plan.warmUpMs);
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
