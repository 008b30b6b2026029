import { PersistenceError, reasonOf } from '../../errors/errors.js';
import type { Position } from '../../errors/position.js';
import type { InputNode } from '../../strategy/converter.js';
import type { Resolution, Session } from '../../strategy/strategy.js';
import { readTree } from '../../stream/tree/read-element.js';
import { TreeReader, type ElementLocator } from '../../stream/tree/tree-reader.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import type { Class } from '../../transform/transform.js';
import { UNSET, type ConverterContent, type ElementBinding } from '../binding/model.js';
import type { Source } from './source.js';
import type { Values } from './values.js';

/** The general reader, to which a converter may hand an element back. */
type ReadElement = (source: Source, element: ElementBinding, strict: boolean, parent: Values) => unknown;

/** What all the nodes that one call of a converter sees have in common. */
interface Conversion {
  readonly source: Source;
  readonly locate: ElementLocator;
  readonly readElement: ReadElement;
}

/** Reads the whole element as a tree, and gives that to the user's converter. */
export function readConverted(
  source: Source,
  { field }: ElementBinding,
  { converter }: ConverterContent,
  resolution: Resolution | undefined,
  readElement: ReadElement,
): unknown {
  const { reader } = source;
  const { offset } = reader;
  const offsets = new Map<XmlElement, number>();
  const places = new Set<string>();
  const locate: ElementLocator = (element, attribute) => {
    const position = reader.locate(offsets.get(element)!, attribute);
    places.add(placeOf(position));
    return position;
  };
  const tree = source.checker?.readTree(offsets) ?? readTree(reader, offsets);
  const input = new ElementInput(tree, { source, locate, readElement });
  try {
    const value = converter.read(input);
    resolution?.onCreate?.(value);
    return value === undefined ? UNSET : value;
  } catch (cause) {
    // An error from a child that was handed back has its position already. One from another document does not.
    if (cause instanceof PersistenceError && places.has(placeOf(cause))) return source.report(cause, offset);
    const reason = `The converter of ${field.displayName} threw: ${reasonOf(cause)}`;
    return source.fail(PersistenceError, reason, offset, { cause });
  }
}

const placeOf = ({ path, line, column }: Position): string => `${path} ${line} ${column}`;

/** The `InputNode` that a converter is given: a view of an element that has been read whole. */
class ElementInput implements InputNode {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly value: string;
  private childInputs: ElementInput[] | undefined;
  private nextIndex = 0;

  constructor(
    private readonly element: XmlElement,
    private readonly conversion: Conversion,
  ) {
    this.name = element.localName;
    this.namespace = element.namespace;
    this.attributes = new Map(element.attributes.map(({ name, value }) => [name, value]));
    this.value = element.children.filter((child) => typeof child === 'string').join('');
  }

  get children(): ElementInput[] {
    this.childInputs ??= this.element.elements().map((child) => new ElementInput(child, this.conversion));
    return this.childInputs;
  }

  get position(): Position {
    return this.conversion.locate(this.element);
  }

  get session(): Session {
    return this.conversion.source.session;
  }

  getAttribute(name: string, namespace?: string): string | undefined {
    return this.element.getAttribute(name, namespace);
  }

  getNext(name?: string): InputNode | undefined {
    const child = this.children[this.nextIndex];
    if (!child || (name ?? child.name) !== child.name) return undefined;
    this.nextIndex++;
    return child;
  }

  read<T>(type: Class<T>): T {
    const { source, locate, readElement } = this.conversion;
    const reader = new TreeReader(this.element, source.reader.context, locate);
    reader.next();
    return readElement(source.fork(reader), source.options.binder.root(type), source.strict, []) as T;
  }
}
