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

/** What a decorator is given under the proposal of 2018, to which Next.js compiles. A class has no `key`. */
interface ElementDescriptor {
  readonly [Symbol.toStringTag]: 'Descriptor';
  readonly key?: string | symbol;
  readonly placement?: 'own' | 'prototype' | 'static';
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

function record(holder: object, declaration: Declaration): void {
  if (own(holder, IS_USED) || usedUnmarked.has(holder))
    throw new TypeError('A class cannot be annotated after its first use.');
  if (!own(holder, DECLARATIONS)) Object.defineProperty(holder, DECLARATIONS, { value: [] });
  own<Declaration[]>(holder, DECLARATIONS)!.push(declaration);
}

/**
 * Makes a decorator that takes the standard call, the legacy one, and the descriptor of 2018. It records a declaration
 * on the class, and does nothing else.
 */
export function declare<Decorator>(kind: string, options?: unknown): Decorator {
  const base = { kind, options, sequence: ++count };
  return ((target: object, contextOrKey?: Context | string | symbol, third?: unknown): object | void => {
    const isFunction = typeof target === 'function';
    const isLegacyParameter = typeof third === 'number';
    const context = contextOrKey as Context | undefined;
    const descriptor = target as ElementDescriptor | undefined;

    const isClass = isFunction && !isLegacyParameter && (!context || context.kind === 'class');
    if (isClass) return record(target, base);

    // Compilers that predate decorator metadata give a member's decorator no way to reach the class.
    if (context?.metadata) {
      const { name: member, static: isStatic } = context;
      const access = context.private ? context.access : undefined;
      return record(context.metadata, { ...base, member, isStatic, access, isEarly: context.kind !== 'field' });
    }

    if (contextOrKey && typeof contextOrKey !== 'object' && !isLegacyParameter) {
      const type = isFunction ? target : target.constructor;
      return record(type, { ...base, member: contextOrKey, isStatic: isFunction, isLegacy: true });
    }

    if (descriptor?.[Symbol.toStringTag] === 'Descriptor') {
      const declaration = { ...base, member: descriptor.key, isStatic: descriptor.placement === 'static' };
      // The class does not exist until its finishers run.
      return { ...descriptor, finisher: (type: object) => record(type, declaration) };
    }

    throw new TypeError(
      `@${kind}() was called in an unknown form. Put it on a class or a member, and compile with ` +
        'TypeScript 5.2 or later, decorator version "2023-11", or "experimentalDecorators".',
    );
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
