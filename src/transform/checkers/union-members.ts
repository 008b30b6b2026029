import type { Transform } from '../transform.js';
import { checkerOf } from './checker-of.js';

/** The members of a union, with those of an inner union in its place. Any other type is its own only member. */
export function membersOf(transform: Transform): Transform[] {
  return checkerOf(transform).memberTypes?.flatMap(membersOf) ?? [transform];
}
