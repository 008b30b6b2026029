import { BASELINE, OURS, OURS_GENERATED } from '../contenders/index.js';
import { Failure } from './child.js';

/** Gives a measurement, or `{ failure }` if a rival fails. A failure of ours or of the baseline ends the section. */
export async function outcomeOf(contender, task, measure) {
  try {
    return await measure();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if ([BASELINE, OURS, OURS_GENERATED].includes(contender)) {
      throw new Failure(`${contender.name}, ${task}: ${error.message}`, error.detail);
    }
    const reason = /^.*Error\b.*$/m.exec(error.detail)?.[0] ?? error.detail.split('\n')[0];
    console.error(`  ${contender.name}, ${task}: ${error.message}. ${reason.slice(0, 300)}`);
    return { failure: error.message };
  }
}
