import type { Context } from './declaration.js';
import type { Check, TypeDecorator } from './decorator-types.js';

/** Any decorator of a member. */
export type AnyDecorator = (...applied: never[]) => void;

/** The check that a decorator, or each of a list, would make on a field. */
export type CheckAll<Decorators, Field> = Decorators extends readonly unknown[]
  ? { [Index in keyof Decorators]: CheckAll<Decorators[Index], Field> }
  : 'holding' extends keyof Decorators
    ? Check<NonNullable<Decorators['holding']>, Field>
    : unknown;

/**
 * Applies decorators without decorator syntax: for plain JavaScript, type stripping, and classes that you do not own.
 *
 * @example
 * annotate(Point, { x: Attribute({ type: Number }), label: [Path('about'), Element()] }, Root('point'));
 */
export function annotate<
  T extends { readonly prototype: unknown },
  const Members extends Readonly<Record<string, AnyDecorator | readonly AnyDecorator[]>>,
>(
  type: T,
  members: Members & {
    [Key in keyof Members]: Key extends keyof T['prototype'] ? CheckAll<Members[Key], T['prototype'][Key]> : unknown;
  },
  ...onClass: TypeDecorator[]
): T {
  type Applied = (value: undefined, context: Context) => void;
  for (const [name, decorators] of Object.entries(members as Record<string, Applied | Applied[]>)) {
    for (const decorator of [decorators].flat()) decorator(undefined, { kind: 'field', name, metadata: type });
  }
  // Decorator syntax applies the last first.
  for (const decorator of onClass.reverse()) decorator(type);
  return type;
}
