import type { Position } from '../../errors/position.js';
import type { InputNode } from '../../strategy/converter.js';
import type { Session } from '../../strategy/strategy.js';
import { TreeReader, type Origin } from '../../stream/tree/tree-reader.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { readNode } from './read-node.js';
import type { Source } from './source.js';

/** The `InputNode` that a converter is given: a view of an element that has been read whole. */
export class ElementInput implements InputNode {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly value: string;
  private inputs: ElementInput[] | undefined;
  private next = 0;

  constructor(
    private readonly element: XmlElement,
    private readonly source: Source,
    private readonly binder: Binder,
    private readonly origin: Origin,
  ) {
    this.name = element.localName;
    this.namespace = element.namespace;
    this.attributes = new Map(element.attributes.map(({ name, value }) => [name, value]));
    this.value = element.children.filter((child) => typeof child === 'string').join('');
  }

  get children(): ElementInput[] {
    return (this.inputs ??= this.element
      .elements()
      .map((child) => new ElementInput(child, this.source, this.binder, this.origin)));
  }

  get position(): Position {
    return this.origin(this.element);
  }

  get session(): Session {
    return this.source.session;
  }

  getAttribute(name: string, namespace?: string): string | undefined {
    return this.element.getAttribute(name, namespace);
  }

  getNext(name?: string): InputNode | undefined {
    const child = this.children[this.next];
    return child && (name ?? child.name) === child.name ? this.children[this.next++] : undefined;
  }

  read<T>(type: Class<T>): T {
    const reader = new TreeReader(this.element, this.source.reader.options, this.origin);
    reader.next();
    return readNode(this.source.fork(reader), this.binder.root(type), this.source.strict, []) as T;
  }
}
