import { PersistenceError, schemaOf, type Class } from '../index.js';

/** The root classes of a module: its `roots`, or else the classes that it exports with a `@Root`. */
export function rootsOf(module: Readonly<Record<string, unknown>>): Class[] {
  // A CommonJS module's exports, or an object of classes, are the default export.
  const exported: Record<string, unknown> = { ...Object(module.default), ...module };
  if (Array.isArray(exported.roots)) return exported.roots;

  const roots: Class[] = [];
  const errors: unknown[] = [];
  for (const candidate of new Set(Object.values(exported).filter(isClass))) {
    try {
      if (schemaOf(candidate).isRoot) roots.push(candidate);
    } catch (error) {
      // The class may never have been meant for binding, so its error matters only if no root is found.
      errors.push(error);
    }
  }
  if (roots.length) return roots;
  throw errors[0] ?? new PersistenceError('The module exports no class that has @Root, and no array named roots');
}

function isClass(value: unknown): value is Class {
  return typeof value === 'function' && !!value.prototype;
}
