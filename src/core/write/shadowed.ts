// Two fields of one local name: one in the namespace of their class, and one with none declared.
import { ElementError } from '../../errors/errors.js';
import { getField, type Body, type Node } from '../binding/model.js';
import type { Target } from './target.js';

/** An element with no namespace declared, and the one that it is taken for when it inherits its parent's. */
export type Shadowed = readonly [node: Node, rival: Node];

export function findShadowed(body: Body, namespace: string | undefined): Shadowed[] {
  return [...body.nodesByName.values()].flatMap((nodes): Shadowed[] => {
    const node = nodes.find(({ tag }) => tag.namespace === undefined);
    const rival = nodes.find(({ tag }) => namespace && tag.namespace === namespace);
    return node?.field.isStored && rival && rival.field !== node.field ? [[node, rival]] : [];
  });
}

/** The element of the owner must be open. */
export function assertUnshadowed(target: Target, [{ field, tag }, rival]: Shadowed, owner: unknown): void {
  const { writer } = target;
  if (!writer.namespaces.default || writer.namespace !== rival.tag.namespace) return;
  const value = getField(field, owner);
  if (value === undefined || value === null || (Array.isArray(value) && !value.length)) return;
  target.field = field;
  throw new ElementError(`The element <${tag.localName}> would be read back into ${rival.field.title}`, {
    hint: "To put it in no namespace, give the field @Namespace({ reference: '' }).",
  });
}
