import { BASELINE, OURS } from '../contenders/index.js';
import { Entrant } from '../processes/entrant.js';
import { outcomeOf } from '../processes/outcome.js';
import { alternate } from '../processes/timing.js';
import { megabytes } from '../report/markdown.js';
import { comparisonTables, DIRECTIONS } from '../report/ratios.js';
import { saveInputs } from '../workloads/inputs.js';

const FULL = { size: 1e6, warmUpMs: 500, turnMs: 30, rounds: 21, rivalBudgetMs: 700 };
const QUICK = { size: 3e4, warmUpMs: 5, turnMs: 1, rounds: 1, rivalBudgetMs: 0 };

/** Times a contender against JSON's process, which waits while it runs. */
async function race(contender, direction, { workload, inputs, baseline, plan }) {
  const entrant = new Entrant(contender, workload, inputs);
  const turnOf = (runner) => () => runner.time(direction, plan.turnMs);
  const budgetMs = contender === OURS ? Infinity : plan.rivalBudgetMs;
  try {
    await entrant.time(direction, plan.warmUpMs);
    const timing = await alternate(turnOf(entrant), turnOf(baseline), plan.rounds, budgetMs);
    // Last, so that the code that is checked is the warm code that was timed.
    await entrant.check(direction);
    return timing;
  } finally {
    await entrant.stop();
  }
}

export async function run({ quick, workloads, rivals, folder }) {
  const plan = quick ? QUICK : FULL;
  const results = [];
  for (const workload of workloads) {
    console.error(`  ${workload.name}`);
    const inputs = saveInputs(workload, plan.size, folder);
    const baseline = new Entrant(BASELINE, workload, inputs);
    try {
      for (const direction of DIRECTIONS) {
        await baseline.check(direction);
        await baseline.time(direction, plan.warmUpMs);
        for (const contender of [OURS, ...rivals]) {
          const measure = () => race(contender, direction, { workload, inputs, baseline, plan });
          const outcome = await outcomeOf(contender, `${direction} ${workload.name}`, measure);
          results.push({ row: workload.name, column: contender.name, direction, ...outcome });
        }
      }
    } finally {
      await baseline.stop();
    }
  }
  return { blocks: [`Each workload is about ${megabytes(plan.size)} of XML.`, ...comparisonTables(results)] };
}
