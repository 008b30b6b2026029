import { PersistenceError, schemaOf, type Class } from '../index.js';

/** The root classes of a module: its `roots`, or else the classes that it exports with a `@Root`. */
export function rootsOf(module: Readonly<Record<string, unknown>>): Class[] {
  // A CommonJS module's exports, or an object of classes, are the default export.
  const exported: Record<string, unknown> = { ...Object(module.default), ...module };
  if (Array.isArray(exported.roots)) return exported.roots;
  const errors: unknown[] = [];
  const roots = [...new Set(Object.values(exported))].filter((value): value is Class => {
    try {
      return typeof value === 'function' && !!value.prototype && schemaOf(value as Class).isRoot;
    } catch (error) {
      // It may be a class that was never meant to be bound, so it matters only if no root is found.
      return !errors.push(error);
    }
  });
  if (roots.length) return roots;
  throw errors[0] ?? new PersistenceError('The module exports no class that has @Root, and no array named roots');
}
