// What a schema says, with nothing left out. The classes may say less, since a field must hold every valid value and
// cannot always refuse the others. https://www.w3.org/TR/xmlschema-1/#components
import type { Derivation, IdentityConstraint, WildcardConstraints } from '../../index.js';
import type { AttributeUse, ClassModel, Name, NamedType, SimpleModel, TypeModel, ValueConstraint } from './model.js';

/** A type of `XML_ELEMENT` is `xs:anyType`. */
export interface ElementComponent extends ValueConstraint {
  readonly kind: 'element';
  readonly name: Name;
  readonly type: TypeModel;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly block: readonly Derivation[];
  readonly keys: readonly IdentityConstraint[];
  /** The complex types that `xsi:type` may name in place of a simple type. */
  readonly simpleSubtypes: readonly Name[];
}

export interface WildcardComponent extends WildcardConstraints {
  readonly kind: 'wildcard';
}

export interface GroupComponent {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export interface Particle {
  readonly term: ElementComponent | WildcardComponent | GroupComponent;
  readonly min: number;
  readonly max: number;
}

export interface TypeComponent {
  readonly isGlobal: boolean;
  readonly base: TypeModel;
  readonly derivedBy: Derivation;
  readonly block: readonly Derivation[];
  /** By expanded name. */
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  readonly anyAttribute: WildcardComponent | undefined;
  readonly text: SimpleModel | undefined;
  readonly mixed: boolean;
  /** Absent if the content is empty or simple. */
  readonly particle: Particle | undefined;
  /** The part of `particle` that an extension adds. */
  readonly ownParticle: Particle | undefined;
  /** Those of the one element that has this type, if it is anonymous. */
  readonly keys: readonly IdentityConstraint[];
}

export interface GlobalSimpleType {
  readonly name: Name;
  readonly type: NamedType;
  /** Absent for a list or a union. */
  readonly base: SimpleModel | undefined;
}

/** Each component is translated only when it is asked for. */
export interface Components {
  /** Gives `undefined` for a class that was made for an element, and so has no type of its own. */
  typeOf(type: ClassModel): TypeComponent | undefined;
  rootOf(root: ClassModel): ElementComponent;
  globalElements(isWanted: (name: Name) => boolean): ElementComponent[];
  globalAttributes(isWanted: (name: Name) => boolean): AttributeUse[];
  globalClasses(): ClassModel[];
  globalSimpleTypes(): GlobalSimpleType[];
  /** The named types that are directly derived from a complex type. */
  subtypesOf(type: ClassModel): ClassModel[];
  /**
   * What full validation leaves out of the components that have been asked for. If a wildcard `looksUpNames`, that
   * includes the missing imports, since what it lets pass for want of a declaration may be declared in one of them.
   */
  unchecked(looksUpNames: boolean): string[];
}

export function isGroup(term: Particle['term']): term is GroupComponent {
  return 'particles' in term;
}

export const isOnce = ({ min, max }: Pick<Particle, 'min' | 'max'>): boolean => min === 1 && max === 1;

/** The elements and wildcards of a particle, in order. */
export function termsOf(particle: Particle | undefined): (ElementComponent | WildcardComponent)[] {
  if (!particle) return [];
  return isGroup(particle.term) ? particle.term.particles.flatMap(termsOf) : [particle.term];
}

/** https://www.w3.org/TR/xmlschema-1/#cvc-wildcard-namespace */
export function allowsNamespace({ namespaces, except }: WildcardConstraints, namespace: string): boolean {
  return (namespaces?.includes(namespace) ?? true) && !except?.includes(namespace);
}
