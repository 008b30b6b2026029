import { NamespaceList, PathError, Resolve, Text, annotate, schemaOf } from '../../index.js';
import type { Class, Label, NamespaceOptions, Transform } from '../../index.js';
import { definitionOf } from '../to-xsd/simple-types.js';

/** An element that a path of names leads to. It has a type, or else it is a wrapper or part of a `@Path`. */
interface Stop {
  readonly name: string;
  readonly type?: Class | Transform;
  /** The prefixes that the classes around it declare. */
  readonly namespaces: readonly NamespaceOptions[];
  children(): Stop[];
}

const localNameOf = (name: string): string => name.replace(/^.*:|\[.*$/g, '');

function stopAt(name: string, type: Class | Transform, namespaces: readonly NamespaceOptions[]): Stop {
  const children = (): Stop[] => {
    if (!isBound(type)) return [];
    const owners = [type, ...schemaOf(type).subtypes].map(schemaOf);
    return owners.flatMap((schema) =>
      schema.elements.flatMap((label) => stopsOf(label, [...label.namespaces, ...schema.namespaces, ...namespaces])),
    );
  };
  return { name: localNameOf(name), type, namespaces, children };
}

function stopsOf(label: Label, namespaces: readonly NamespaceOptions[]): Stop[] {
  const around = (stops: Stop[], name: string): Stop[] => [
    { name: localNameOf(name), namespaces, children: () => stops },
  ];
  const values = (label.kind === 'map' ? [] : label.alternatives).flatMap(({ name, type, wrapper = label.name }) => {
    if (name === '*') return [];
    const stops = [stopAt(name, type, namespaces)];
    return label.kind === 'element' || label.inline ? stops : around(stops, wrapper);
  });
  return label.path
    .split('/')
    .filter((step) => step && step !== '.')
    .reduceRight(around, values);
}

const isBound = (type: Class | Transform): type is Class =>
  !definitionOf(type) && !('namespaceOf' in Object(type).prototype);

/**
 * The class to give `readEach` for the elements at a path, such as `'catalog/book'`, in the documents of these roots.
 * It knows the prefixes of the classes around it, and an element that is only text is read as its value.
 */
export function recordTypeAt(roots: readonly Class[], at: string): Class {
  let candidates = roots.map((root) => stopAt(schemaOf(root).name, root, []));
  let found: Stop[] = [];
  for (const step of at.replace(/^\/|\/$/g, '').split('/')) {
    if (found.length) candidates = found.flatMap((stop) => stop.children());
    found = candidates.filter(({ name }) => step === '*' || name === localNameOf(step));
    if (!found.length) throw new PathError(`The model has no <${step}> at ${at}`, { hint: hintOf(candidates) });
  }
  const [{ type, namespaces }] = found;
  if (found.some((other) => other.type !== type)) {
    throw new PathError(`${at} leads to elements of several types`, { hint: hintOf(found) });
  }
  if (type && definitionOf(type)) return valueClass(type);
  if (!type || !isBound(type)) {
    throw new PathError(`The element at ${at} has no class`, { hint: hintOf(found.flatMap((one) => one.children())) });
  }
  const { elements, attributes, subtypes } = schemaOf(type);
  // A subclass would hide the class's own subclasses from `xsi:type`.
  if (subtypes.length || ![...elements, ...attributes].length || !namespaces.some(({ prefix }) => prefix)) return type;
  const record = class extends (type as Class<object>) {};
  const prefixed = [...schemaOf(type).namespaces, ...namespaces].filter(({ prefix }) => prefix);
  return annotate(Object.defineProperty(record, 'name', { value: type.name }), {}, NamespaceList(prefixed));
}

function hintOf(stops: readonly Stop[]): string | undefined {
  const names = [...new Set(stops.map(({ name }) => name))];
  return names.length ? `The elements there are: ${names.join(', ')}.` : undefined;
}

function valueClass(type: Class | Transform): Class {
  class Record {
    value: unknown;
    unwrap(): unknown {
      return this.value;
    }
  }
  return annotate(Record, { value: Text({ type }), unwrap: Resolve() });
}
