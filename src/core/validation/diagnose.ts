// Why the children of an element do not match its content model, as far as one cause can be told.
import { childHolding, type Node } from './automaton.js';
import type { Progress } from './progress.js';
import { allowsNamespace, type Name, type Term } from './rules.js';

/** `target` is the particle that the child would match elsewhere, and `earlier` that of the child before it. */
type Diagnosis =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'misplaced'; readonly target: Node }
  | { readonly kind: 'too many'; readonly target: Node; readonly max: number }
  | { readonly kind: 'both' | 'too late'; readonly target: Node; readonly earlier: Node };

/** The node and its ancestors, the innermost first. */
function lineageOf(node: Node | undefined): Node[] {
  return node === undefined ? [] : [node, ...lineageOf(node.parent)];
}

/** For a child that may not come next. */
export function diagnose(progress: Progress, { namespace, localName }: Name): Diagnosis {
  const { automaton, state: earlier } = progress;
  const targets = automaton.statesFor(localName).filter(({ term }) => allowsNamespace(term as Term, namespace));
  if (targets.length === 0) return { kind: 'unknown' };
  const [target] = targets;
  if (automaton.unordered) return { kind: 'too many', target, max: progress.countOf(target) };
  if (earlier === automaton.start || targets.length > 1) return { kind: 'misplaced', target };

  const around = lineageOf(target).filter((node) => lineageOf(earlier).includes(node));
  const [common] = around;
  const repeated = around.filter(({ max }) => max > 1);
  if (repeated.length > 0) {
    const [{ max }] = repeated;
    const isFull = repeated.length === 1 && progress.countOf(repeated[0]) === max;
    return isFull && automaton.between(earlier, target).length > 0
      ? { kind: 'too many', target, max }
      : { kind: 'misplaced', target };
  }
  if (target === earlier) return { kind: 'too many', target, max: 1 };
  if (common.term.kind === 'choice') return { kind: 'both', target, earlier };
  const isTooLate = childHolding(common, target)!.index < childHolding(common, earlier)!.index;
  return isTooLate ? { kind: 'too late', target, earlier } : { kind: 'misplaced', target };
}

/** The element, or the choice of elements, that has just matched, if it has not matched as often as it must. */
export function findTooFew(progress: Progress): Node | undefined {
  const { state, automaton } = progress;
  if (automaton.unordered || state === automaton.start) return undefined;
  const candidates = state.parent?.term.kind === 'choice' ? [state, state.parent] : [state];
  return candidates.find((node) => progress.countOf(node) < node.min);
}

/** What must come next, where the content cannot end. What is merely allowed on the way is left out. */
export function neededNext(progress: Progress): Node[] {
  const { automaton, state } = progress;
  const open = lineageOf(state);
  const isNeeded = (next: Node): boolean => {
    if (automaton.unordered) return progress.countOf(next) < childHolding(automaton.root, next)!.min;
    const entered = lineageOf(next).filter((node) => !open.includes(node));
    if (entered.some(({ min }) => min === 0)) return false;
    const around = entered.length > 0 ? entered.at(-1)!.parent : next;
    if (around === undefined) return true;
    const isLater = around.term.kind === 'sequence' && entered.at(-1)!.index > childHolding(around, state)!.index;
    return isLater || lineageOf(around).some((node) => progress.countOf(node) < node.min);
  };
  const expected = progress.expected();
  return expected.some(isNeeded) ? expected.filter(isNeeded) : expected;
}
