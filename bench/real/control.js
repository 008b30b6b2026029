// A small schema that tells a contender that validates from one that only says so.
import { fileURLToPath } from 'node:url';
import { Failure } from '../processes/child.js';
import { setAt, textOf } from './sets.js';

export const CONTROL = setAt(fileURLToPath(new URL('control', import.meta.url)));

/** Binding alone accepts each of these, so only validation can refuse it. */
const INVALID = {
  'both branches of a choice': '<parcel><locker>9</locker><door>4</door><label>a</label></parcel>',
  'more elements than `maxOccurs`': '<parcel><door>4</door><label>a</label><label>b</label><label>c</label></parcel>',
  'a repeated `unique` value': '<parcel><door>4</door><label>a</label><label>a</label></parcel>',
};

/** The first fault that a runner lets through, if any. `control` is the control set with its classes built. */
export async function missedFault(runner, control, direction) {
  if (!(await runner.accepts(control, direction, textOf(control.samples[0])))) {
    throw new Failure(`a validator refuses to ${direction} the valid document of the control set`);
  }
  for (const [fault, xml] of Object.entries(INVALID)) {
    if (await runner.accepts(control, direction, xml)) return fault;
  }
  return undefined;
}
