import { XSD } from '../model/model.js';
import { memo } from './memo.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

/** The `extension` or `restriction` of a complex type. */
export function derivationOf(type: SchemaNode): SchemaNode | undefined {
  return type.child('simpleContent', 'complexContent')?.child('extension', 'restriction');
}

export function isAnyType(from: SchemaNode, written: string): boolean {
  const { namespace, localName } = from.resolve(written);
  return namespace === XSD && localName === 'anyType';
}

/** Who refers to each component, across all the schemas. */
export class Usage {
  private readonly users = new Map<string, Map<SchemaNode, SchemaNode[]>>();

  constructor(private readonly schemas: SchemaSet) {
    for (const node of schemas.schemas.flatMap((schema) => schema.descendants())) {
      if (node.kind === 'element') {
        this.note(node, node, 'type', 'type');
        this.note(node, node, 'ref', 'element');
        this.note(node, node, 'substitutionGroup', 'element');
      } else if (node.kind === 'complexType' && derivationOf(node)) {
        this.note(node, derivationOf(node)!, 'base', 'type');
      }
    }
  }

  /** The nodes that name a component in one of their attributes. For `base`, the types that are derived from it. */
  of(component: SchemaNode, attribute: 'type' | 'ref' | 'substitutionGroup' | 'base'): readonly SchemaNode[] {
    return this.users.get(attribute)?.get(component) ?? [];
  }

  /** The complex type that a complex type is derived from, unless that is `anyType`. */
  baseOf(type: SchemaNode): SchemaNode | undefined {
    const derivation = derivationOf(type);
    const written = derivation?.get('base');
    const base = written && !isAnyType(derivation!, written) && this.schemas.find('type', derivation!, written);
    return base && base.kind === 'complexType' ? base : undefined;
  }

  /** Whether an element is declared with this type or an ancestor, so that `xsi:type` could name a descendant. */
  readonly isPolymorphic = memo((type): boolean => {
    const base = this.baseOf(type);
    return (!!base && this.isPolymorphic(base)) || this.of(type, 'type').length > 0;
  });

  private note(user: SchemaNode, holder: SchemaNode, attribute: string, space: 'type' | 'element'): void {
    const written = holder.get(attribute);
    const component = written && this.schemas.find(space, holder, written);
    if (!component) return;
    const users = this.users.get(attribute) ?? new Map<SchemaNode, SchemaNode[]>();
    if (!users.has(component)) users.set(component, []);
    users.get(component)!.push(user);
    this.users.set(attribute, users);
  }
}
