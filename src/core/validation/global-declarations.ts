import type { ElementDeclaration, SchemaDeclarations } from '../../annotations/constraint-options.js';
import { XSD } from '../../stream/namespaces.js';
import { XmlElement } from '../../stream/tree/xml-element.js';
import type { Class, Transform } from '../../transform/transform.js';
import { xs, xsBig } from '../../transform/xs.js';
import { detailOf } from '../reflect/class-detail.js';
import { referenceTo } from '../reflect/type-reference.js';
import { declaredAttributeRule } from './create-rules.js';
import { Derivations } from './derivation.js';
import { keyOfName, type AttributeRule, type Name, type TypeReference } from './rules.js';

function keyOf({ name, namespace = '' }: { name: string; namespace?: string }): string {
  return keyOfName({ namespace, localName: name });
}

/** What one `@Schema` lists, by name. */
export class GlobalDeclarations {
  readonly derivations = new Derivations();
  private readonly elements: Map<string, ElementDeclaration>;
  private readonly attributes: Map<string, AttributeRule>;
  private readonly types = new Map<string, TypeReference>();

  constructor({ elements = [], attributes = [], types = [] }: SchemaDeclarations) {
    this.elements = new Map(elements.map((element) => [keyOf(element), element]));
    this.attributes = new Map(attributes.map((attribute) => [keyOf(attribute), declaredAttributeRule(attribute)]));
    for (const entry of types) {
      if (typeof entry === 'object' && 'type' in entry) {
        this.types.set(keyOf(entry), referenceTo(entry.type));
        if (entry.base) this.derivations.declareBase(referenceTo(entry.type), referenceTo(entry.base));
      } else {
        const { type, typeName, xmlType } = detailOf(referenceTo(entry) as Class);
        this.types.set(keyOf({ name: typeName, namespace: xmlType?.namespace }), type);
      }
    }
  }

  findElement(name: Name): ElementDeclaration | undefined {
    return this.elements.get(keyOfName(name));
  }

  findAttribute(name: Name): AttributeRule | undefined {
    return this.attributes.get(keyOfName(name));
  }

  findType(name: Name): TypeReference | undefined {
    return (name.namespace === XSD ? findBuiltIn(name.localName) : undefined) ?? this.types.get(keyOfName(name));
  }
}

function findBuiltIn(name: string): TypeReference | undefined {
  if (name === 'anyType') return XmlElement;
  const holder = [xsBig, xs].find((types) => Object.hasOwn(types, name));
  return (holder as Record<string, Transform> | undefined)?.[name];
}
