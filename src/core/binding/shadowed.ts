import type { Body, ShadowedElement } from './model.js';

/** Finds two fields of one local name: one in the namespace of their class, and one with none declared. */
export function findShadowed(body: Body, classNamespace: string): ShadowedElement[] {
  return [...body.elementsByName.values()].flatMap((sameName) => {
    const element = sameName.find(({ tag }) => tag.namespace === undefined);
    const rival = sameName.find(({ tag }) => tag.namespace === classNamespace);
    return element?.field.isStored && rival && rival.field !== element.field ? { element, rival } : [];
  });
}
