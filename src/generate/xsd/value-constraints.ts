import type { TypeModel, ValueConstraint } from '../model/model.js';
import { holdsQName, isSimple } from '../model/simple-model.js';
import type { SchemaNode } from './schema-node.js';

/** The fixed or default value of the first node that has one. */
export function valueConstraintOf(type: TypeModel | undefined, ...nodes: SchemaNode[]): ValueConstraint {
  const node = ['fixed', 'default'].flatMap((kind) => nodes.filter((one) => one.rawAttribute(kind) !== undefined))[0];
  if (!node) return {};
  const fixed = node.rawAttribute('fixed');
  const text = fixed ?? node.rawAttribute('default')!;

  const names = type && isSimple(type) && holdsQName(type) ? (text.match(/\S+/g) ?? []) : [];
  const prefixes = names
    .map((name) => (name.includes(':') ? name.split(':')[0] : ''))
    .map((prefix) => [prefix, node.namespaceOf(prefix)])
    .filter(([, namespace]) => namespace);
  return {
    fixed,
    default: fixed === undefined ? text : undefined,
    prefixes: prefixes.length ? Object.fromEntries(prefixes) : undefined,
  };
}
