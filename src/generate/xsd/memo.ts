import type { SchemaNode } from './schema-node.js';

/** Works something out once for each definition, and refuses a definition that is made from itself. */
export function memo<T>(compute: (node: SchemaNode) => T): (node: SchemaNode) => T {
  const results = new Map<SchemaNode, T>();
  const started = new Set<SchemaNode>();
  return (node) => {
    if (results.has(node)) return results.get(node)!;
    if (started.has(node)) node.fail(`The ${node.kind} ${node.get('name') ?? 'here'} is defined in terms of itself`);
    started.add(node);
    results.set(node, compute(node));
    return results.get(node)!;
  };
}
