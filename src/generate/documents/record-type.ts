import { NamespaceList, PathError, Resolve, Text, annotate, schemaOf } from '../../index.js';
import type { Class, Label, NamespaceOptions, Transform } from '../../index.js';
import { findTransform } from '../../transform/built-in.js';

/** An element that the model allows at some path. */
interface ModelElement {
  readonly localName: string;
  /** Absent for the wrapper of a list, and for a step of a `@Path`. */
  readonly type?: Class | Transform;
  /** The namespaces that the classes around the element declare. */
  readonly namespaces: readonly NamespaceOptions[];
  /** A function, because a model may be recursive. */
  children(): ModelElement[];
}

/**
 * The class to give `readEach` for the elements at a path, such as `'catalog/book'`, in the documents of these roots.
 * It knows the prefixes of the classes around it, and an element that is only text is read as its value.
 */
export function recordTypeAt(roots: readonly Class[], at: string): Class {
  const matches = elementsAt(roots, at);
  const [{ type, namespaces }] = matches;
  if (matches.some((other) => other.type !== type)) {
    throw new PathError(`${at} leads to elements of several types`, { hint: hintListing(matches) });
  }
  if (type && isSimpleType(type)) return valueClassFor(type);
  if (type && isBoundClass(type)) return withPrefixes(type, namespaces);
  const children = matches.flatMap((element) => element.children());
  throw new PathError(`The element at ${at} has no class`, { hint: hintListing(children) });
}

/** The elements that a path leads to. There is at least one. */
function elementsAt(roots: readonly Class[], path: string): ModelElement[] {
  const matchStep = (candidates: ModelElement[], step: string): ModelElement[] => {
    const matches = candidates.filter(({ localName }) => step === '*' || localName === localNameOf(step));
    if (matches.length) return matches;
    throw new PathError(`The model has no <${step}> at ${path}`, { hint: hintListing(candidates) });
  };

  const [rootStep, ...childSteps] = path.replace(/^\/|\/$/g, '').split('/');
  const rootElements = roots.map((root) => typedElement(schemaOf(root).name, root, []));
  let matches = matchStep(rootElements, rootStep);
  for (const step of childSteps) {
    const children = matches.flatMap((element) => element.children());
    matches = matchStep(children, step);
  }
  return matches;
}

/** A name or a step of a path, without its prefix and its index. */
const localNameOf = (name: string): string => name.replace(/^.*:|\[.*$/g, '');

const isSimpleType = (type: Class | Transform): boolean => findTransform(type) !== undefined;

/** Whether a type is a class with decorators, and not a simple type or `XmlElement`. */
function isBoundClass(type: Class | Transform): type is Class {
  return !isSimpleType(type) && !('namespaceOf' in Object(type).prototype);
}

function typedElement(name: string, type: Class | Transform, namespaces: readonly NamespaceOptions[]): ModelElement {
  const children = (): ModelElement[] => {
    if (!isBoundClass(type)) return [];
    const schemas = [type, ...schemaOf(type).subtypes].map(schemaOf);
    return schemas.flatMap((schema) =>
      schema.elements.flatMap((label) => elementsOf(label, [...label.namespaces, ...schema.namespaces, ...namespaces])),
    );
  };
  return { localName: localNameOf(name), type, namespaces, children };
}

/** The outermost elements that a field binds: the first step of its `@Path`, its wrapper, or its values. */
function elementsOf(label: Label, namespaces: readonly NamespaceOptions[]): ModelElement[] {
  const wrapIn = (children: ModelElement[], name: string): ModelElement[] => [
    { localName: localNameOf(name), namespaces, children: () => children },
  ];
  const alternatives = label.kind === 'map' ? [] : label.alternatives.filter(({ name }) => name !== '*');
  const hasWrapper = label.kind !== 'element' && !label.inline;
  const elements = alternatives.flatMap(({ name, type, wrapper = label.name }) => {
    const values = [typedElement(name, type, namespaces)];
    return hasWrapper ? wrapIn(values, wrapper) : values;
  });
  const pathSteps = label.path.split('/').filter((step) => step && step !== '.');
  return pathSteps.reduceRight(wrapIn, elements);
}

function hintListing(elements: readonly ModelElement[]): string | undefined {
  const names = [...new Set(elements.map(({ localName }) => localName))];
  return names.length ? `The elements there are: ${names.join(', ')}.` : undefined;
}

/** A subclass that also declares the prefixes of the classes around it, or the class itself if that is enough. */
function withPrefixes(type: Class, outerNamespaces: readonly NamespaceOptions[]): Class {
  const { elements, attributes, subtypes, namespaces } = schemaOf(type);
  const hasPrefix = ({ prefix }: NamespaceOptions): boolean => !!prefix;
  const mayUsePrefixes = elements.length + attributes.length > 0 && outerNamespaces.some(hasPrefix);
  // The subtypes would not extend the new subclass, so `xsi:type` could no longer name them.
  if (!mayUsePrefixes || subtypes.length) return type;

  const subclass = class extends (type as Class<object>) {};
  Object.defineProperty(subclass, 'name', { value: type.name });
  return annotate(subclass, {}, NamespaceList([...namespaces, ...outerNamespaces].filter(hasPrefix)));
}

/** A class that reads an element's text, and resolves to that value. */
function valueClassFor(type: Class | Transform): Class {
  class Record {
    value: unknown;
    unwrap(): unknown {
      return this.value;
    }
  }
  return annotate(Record, { value: Text({ type }), unwrap: Resolve() });
}
