// The decorators that have no options. Each callback is given the session, a `Map` that lasts for one read or write.
import { declare } from './declaration.js';
import type { MarkerDecorator } from './decorator-types.js';

function marker(kind: string): MarkerDecorator {
  return ((...applied: unknown[]) => {
    const decorator = declare<(...applied: unknown[]) => void>(kind);
    return applied.length ? decorator(...applied) : decorator;
  }) as MarkerDecorator;
}

/** Leaves a member out, under `@Default` or in a subclass. */
export const Transient = /* @__PURE__ */ marker('Transient');

/** Marks a method that runs first once an object has been read. It throws to refuse the object. */
export const Validate = /* @__PURE__ */ marker('Validate');

/** Marks a method that runs after `@Validate`. */
export const Commit = /* @__PURE__ */ marker('Commit');

/** Marks a method that runs after `@Commit`, and returns the object to use in place of the one read. */
export const Resolve = /* @__PURE__ */ marker('Resolve');

/** Marks a method that returns the object to write in place of this one. */
export const Replace = /* @__PURE__ */ marker('Replace');

/** Marks a method that runs before an object is written. */
export const Persist = /* @__PURE__ */ marker('Persist');

/** Marks a method that runs after an object has been written, even if that failed. */
export const Complete = /* @__PURE__ */ marker('Complete');
