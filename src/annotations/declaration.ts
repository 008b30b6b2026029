import { METADATA } from './metadata.js';

/** One use of a decorator. */
export interface Declaration {
  /** The decorator's name. */
  readonly kind: string;
  readonly options: unknown;
  /** None on a class. */
  readonly member?: string | symbol;
  readonly isStatic?: boolean;
  /** Whether the compiler leaves the field's type to emitted metadata. */
  readonly isLegacy?: boolean;
  /** For a `#private` member. */
  readonly access?: Access;
  /** Standard decorators are applied to accessors before fields. This count tells where an accessor stood. */
  readonly sequence: number;
  readonly isEarly?: boolean;
}

/** Reaches a member that has no property key. */
export interface Access {
  get?(owner: unknown): unknown;
  set?(owner: unknown, value: unknown): void;
}

/** What a standard decorator is given. */
export interface Context {
  readonly kind: string;
  readonly name: string | symbol;
  readonly metadata: object | undefined;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly access?: Access;
}

const DECLARATIONS = Symbol.for('xml-persister.declarations');

/** Marks a class that `dataClasses` has been given. */
export const IS_DATA_CLASS = /* @__PURE__ */ Symbol.for('xml-persister.dataClass');

/** Marks a class whose declarations have been read, and which so can take no more. */
const IS_USED = Symbol.for('xml-persister.used');

/** The same, for classes that cannot be marked or should not be, such as `Date`. */
const usedUnmarked = new WeakSet<object>();

let count = 0;

function own<T>(holder: object | undefined, key: symbol): T | undefined {
  return holder ? Object.getOwnPropertyDescriptor(holder, key)?.value : undefined;
}

function record(holder: object | undefined, declaration: Declaration): void {
  if (!holder) throw new TypeError('Standard decorators need TypeScript 5.2 or later, for decorator metadata.');
  if (own(holder, IS_USED) || usedUnmarked.has(holder))
    throw new TypeError('A class cannot be annotated after its first use.');
  if (!own(holder, DECLARATIONS)) Object.defineProperty(holder, DECLARATIONS, { value: [] });
  own<Declaration[]>(holder, DECLARATIONS)!.push(declaration);
}

/** Makes a decorator that works in both modes. It records a declaration on the class, and does nothing else. */
export function declare<Decorator>(kind: string, options?: unknown): Decorator {
  const base = { kind, options, sequence: ++count };
  return ((target: object, context?: Context | string | symbol): void => {
    if (context === undefined || (context as Context).kind === 'class') {
      record(target, base);
    } else if (typeof context === 'object') {
      const { name: member, static: isStatic } = context;
      const access = context.private ? context.access : undefined;
      record(context.metadata, { ...base, member, isStatic, access, isEarly: context.kind !== 'field' });
    } else {
      const isStatic = typeof target === 'function';
      record(isStatic ? target : target.constructor, { ...base, member: context, isStatic, isLegacy: true });
    }
  }) as Decorator;
}

/** The declarations of one class, without those that it inherits, in source order. No more can be added afterwards. */
export function declarationsOf(type: object): Declaration[] {
  const all = [own<object>(type, METADATA), type].flatMap((holder) => own<Declaration[]>(holder, DECLARATIONS) ?? []);
  const isMarked = all.length > 0 && Reflect.defineProperty(type, IS_USED, { value: true });
  if (!isMarked) usedUnmarked.add(type);
  const ordered = all.filter(({ isEarly }) => !isEarly);
  for (const early of all.filter(({ isEarly }) => isEarly)) {
    const before = ordered.findIndex(({ sequence }) => sequence > early.sequence);
    ordered.splice(before < 0 ? ordered.length : before, 0, early);
  }
  return ordered;
}
