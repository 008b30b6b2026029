import type { SchemaNode } from './schema-node.js';

/** Computes a result once for each schema node. If the computation needs its own result, the schema is circular. */
export function memoize<T>(compute: (node: SchemaNode) => T): (node: SchemaNode) => T {
  const results = new Map<SchemaNode, T>();
  const started = new Set<SchemaNode>();
  return (node) => {
    if (results.has(node)) return results.get(node)!;
    if (started.has(node)) {
      node.fail(`The ${node.kind} ${node.attribute('name') ?? 'here'} is defined in terms of itself`);
    }
    started.add(node);
    try {
      results.set(node, compute(node));
    } finally {
      started.delete(node);
    }
    return results.get(node)!;
  };
}
