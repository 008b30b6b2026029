import { XSD } from '../model/model.js';
import { memoize } from './memoize.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet, SymbolSpace } from './schema-set.js';

/** An attribute by which an element declaration or a complex type refers to a component. */
type ReferenceKind = 'type' | 'ref' | 'substitutionGroup' | 'base';

const SYMBOL_SPACES: Record<ReferenceKind, SymbolSpace> = {
  type: 'type',
  base: 'type',
  ref: 'element',
  substitutionGroup: 'element',
};

/** The `extension` or `restriction` of a complex type. */
export function derivationOf(type: SchemaNode): SchemaNode | undefined {
  return type.child('simpleContent', 'complexContent')?.child('extension', 'restriction');
}

export function isAnyType(referrer: SchemaNode, qName: string): boolean {
  const { namespace, localName } = referrer.resolveQName(qName);
  return namespace === XSD && localName === 'anyType';
}

/** For each global component, the elements and complex types that refer to it, across all the schemas. */
export class ReferenceIndex {
  private readonly referrers: Record<ReferenceKind, Map<SchemaNode, SchemaNode[]>> = {
    type: new Map(),
    base: new Map(),
    ref: new Map(),
    substitutionGroup: new Map(),
  };

  constructor(private readonly schemas: SchemaSet) {
    for (const node of schemas.documents.flatMap((schema) => schema.descendants())) {
      if (node.kind === 'element') {
        this.add(node, 'type');
        this.add(node, 'ref');
        this.add(node, 'substitutionGroup');
      } else if (node.kind === 'complexType') {
        this.add(node, 'base');
      }
    }
  }

  /** The elements that name a component in the given attribute. For `base`, the complex types derived from it. */
  to(component: SchemaNode, kind: ReferenceKind): readonly SchemaNode[] {
    return this.referrers[kind].get(component) ?? [];
  }

  /** The base of a complex type, unless that is `anyType` or a simple type. */
  baseOf(type: SchemaNode): SchemaNode | undefined {
    const derivation = derivationOf(type);
    const baseName = derivation?.attribute('base');
    if (!derivation || !baseName || isAnyType(derivation, baseName)) return undefined;
    const base = this.schemas.find('type', derivation, baseName);
    return base?.kind === 'complexType' ? base : undefined;
  }

  /** Whether an element is declared with this type or an ancestor, so that `xsi:type` could name a descendant. */
  readonly isPolymorphic = memoize((type): boolean => {
    const base = this.baseOf(type);
    if (base && this.isPolymorphic(base)) return true;
    return this.to(type, 'type').length > 0;
  });

  /** The nearest descendants of a complex type that `xsi:type` may name in its place. */
  subtypesOf(type: SchemaNode): SchemaNode[] {
    if (!this.isPolymorphic(type)) return [];
    const derived = this.to(type, 'base').filter(({ isGlobal }) => isGlobal);
    return derived.flatMap((subtype) => (this.schemas.isRedefined(subtype) ? this.subtypesOf(subtype) : subtype));
  }

  private add(referrer: SchemaNode, kind: ReferenceKind): void {
    const node = kind === 'base' ? derivationOf(referrer) : referrer;
    const qName = node?.attribute(kind);
    const component = node && qName && this.schemas.find(SYMBOL_SPACES[kind], node, qName);
    if (!component) return;
    const referrers = this.referrers[kind];
    if (!referrers.has(component)) referrers.set(component, []);
    referrers.get(component)!.push(referrer);
  }
}
