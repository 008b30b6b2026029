// Translates `key`, `unique` and `keyref`. https://www.w3.org/TR/xmlschema-1/#cIdentity-constraint_Definitions
import type { IdentityConstraint } from '../../index.js';
import { expandedName, type Name } from '../model/model.js';
import { NamePool } from '../model/words.js';
import { memoize } from './memoize.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

export const IDENTITY_CONSTRAINTS = ['key', 'keyref', 'unique'];

/** An axis, if there is one, and a name or a `*` with its prefix, if it has one. */
const STEP = /^(@|attribute::|child::)?(?:([^:]+):)?([^:]+)$/;

const stepsIn = (node: SchemaNode): string[] =>
  node
    .attribute('xpath')!
    .replace(/\s+/g, '')
    .split(/([|/])/);

/** Whether a `selector` or a `field` is there, and has a path whose prefixes are declared. */
function hasPath(node: SchemaNode | undefined): node is SchemaNode {
  if (!node?.attribute('xpath')) return false;
  return stepsIn(node).every((step) => node.namespaceOf(STEP.exec(step)?.[2] ?? '') !== undefined);
}

export class IdentityConstraintTranslator {
  private readonly names = new Map<string, string>();
  private readonly pool = new NamePool([]);

  constructor(private readonly schemas: SchemaSet) {}

  readonly keysOf = memoize((element): IdentityConstraint[] =>
    element.childrenOfKind(...IDENTITY_CONSTRAINTS).flatMap((node) => this.translate(node, element.name.namespace)),
  );

  private translate(node: SchemaNode, elementNamespace: string): IdentityConstraint | [] {
    if (node.attribute('ref')) node.fail(`A ${node.kind} that refers to another needs XML Schema 1.1`);
    const name = this.nameOf({ namespace: node.namespace, localName: node.name.localName });
    const nodes = [node.child('selector'), ...node.childrenOfKind('field')];
    if (nodes.length < 2 || !nodes.every(hasPath)) {
      const message = `The ${node.kind} constraint ${node.name.localName} is not checked`;
      this.schemas.warnOfUnchecked(node, message, 'identity constraint');
      return [];
    }
    const { paths, prefixes } = respell(nodes, elementNamespace);
    const options = { selector: paths[0], fields: paths.slice(1), prefixes };
    if (node.kind !== 'keyref') return { kind: node.kind as 'key' | 'unique', name, ...options };
    return { kind: 'keyref', name, refer: this.nameOf(node.resolveQName(node.attribute('refer') ?? '')), ...options };
  }

  /** The local name, unless a constraint of another namespace has taken that. */
  private nameOf(name: Name): string {
    const key = expandedName(name);
    if (!this.names.has(key)) this.names.set(key, this.pool.take([name.localName]));
    return this.names.get(key)!;
  }
}

/**
 * The paths of some nodes, and the prefixes that they need. In a decorator, a name with no prefix is in the namespace of
 * the element that has the constraint, unless `''` says otherwise. In a schema it is in none.
 */
function respell(
  nodes: readonly SchemaNode[],
  elementNamespace: string,
): { paths: string[]; prefixes: Record<string, string> | undefined } {
  const prefixes = new Map<string, string>();
  const isName = (step: string): boolean => !/^[|/.*]?$/.test(step);
  const hasBareElement = nodes.flatMap(stepsIn).some((step) => isName(step) && /^(child::)?[^:@*]+$/.test(step));
  if (hasBareElement && elementNamespace) prefixes.set('', '');

  const respellStep = (step: string, node: SchemaNode): string => {
    const [, axis = '', declared, localName] = STEP.exec(step) ?? [];
    if (declared === undefined || declared === 'xml') return step === '|' ? ' | ' : step;
    const namespace = node.namespaceOf(declared)!;
    const isElement = axis === '' || axis === 'child::';
    if (isElement && namespace === elementNamespace && !hasBareElement && localName !== '*') return localName;
    let prefix = declared;
    for (let count = 1; (prefixes.get(prefix) ?? namespace) !== namespace; count++) prefix = `ns${count}`;
    prefixes.set(prefix, namespace);
    return `${axis}${prefix}:${localName}`;
  };
  const paths = nodes.map((node) =>
    stepsIn(node)
      .map((step) => respellStep(step, node))
      .join(''),
  );
  return { paths, prefixes: prefixes.size ? Object.fromEntries(prefixes) : undefined };
}
