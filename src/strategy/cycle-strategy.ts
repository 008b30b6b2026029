import { CycleError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import {
  DelegatingStrategy,
  takeAttribute,
  type Declared,
  type Resolution,
  type Session,
  type SourceIdentities,
  type StartTag,
  type Strategy,
  type Written,
} from './strategy.js';
import { TreeStrategy, type TreeOptions } from './tree-strategy.js';

/** The options of {@link CycleStrategy}. */
export interface CycleOptions extends TreeOptions {
  /** The attribute that gives a value its identity. Default `'id'`. */
  readonly id?: string;
  /** The attribute that refers to an identity. Default `'reference'`. */
  readonly reference?: string;
}

/** The identities in one document. */
interface Graph {
  /** When reading, by id. A value that is not yet made is `undefined`. */
  readonly values: Map<string, unknown>;
  /** When writing, by value. */
  readonly ids: Map<unknown, string>;
  count: number;
}

/** Writes each object once and refers to it afterwards, so that shared and cyclic objects survive. */
export class CycleStrategy extends DelegatingStrategy {
  private readonly id: string;
  private readonly reference: string;
  private readonly classAttribute: string;
  /** @internal */
  private readonly graphs = new WeakMap<object, Graph>();

  constructor(options: CycleOptions = {}, strategy: Strategy = new TreeStrategy(options)) {
    super(strategy);
    ({ id: this.id = 'id', reference: this.reference = 'reference', class: this.classAttribute = 'class' } = options);
  }

  override read(declared: Declared, tag: StartTag, session: Session): Resolution | undefined {
    const { values } = this.graphOf(tag, session);
    const reference = takeAttribute(tag, this.reference);
    if (reference !== undefined) {
      // Simple XML names the class on a reference too: an object's, which must be listed, or a Java collection's.
      if (declared.kind === 'object') super.read(declared, tag, session);
      else tag.attributes.delete(this.classAttribute);
      const value = values.get(reference);
      if (value !== undefined) return { value };
      const fault = values.has(reference) ? 'an object that is not yet constructed' : 'no earlier element';
      throw new CycleError(`${this.reference}=${show(reference)} refers to ${fault}`);
    }
    const id = takeAttribute(tag, this.id);
    const resolution = super.read(declared, tag, session);
    if (id === undefined) return resolution;
    if (values.has(id)) throw new CycleError(`${this.id}=${show(id)} is given to two elements`);
    values.set(id, undefined);
    const onCreate = (value: unknown): void => {
      values.set(id, value);
      if (typeof value === 'object') tag.document?.identities?.ids.set(value, id);
      resolution?.onCreate?.(value);
    };
    return { ...resolution, onCreate };
  }

  override write(declared: Declared, value: unknown, tag: StartTag, session: Session): Written | undefined {
    const graph = this.graphOf(tag, session);
    const known = graph.ids.get(value);
    if (known !== undefined) {
      if (declared.kind === 'object' || declared.mayName) super.write(declared, value, tag, session);
      tag.attributes.set(this.reference, known);
      return { isReference: true };
    }
    const written = super.write(declared, value, tag, session);
    // Simple XML numbers simple values too, though only an object has an identity to refer to.
    const identities = tag.document?.identities;
    const id = identities?.ids.get(value) ?? nextId(graph, identities);
    if (typeof value === 'object') graph.ids.set(value, id);
    tag.attributes.set(this.id, id);
    return written;
  }

  /** Identities belong to one call. Only for a tag that another strategy has made does the session stand for that. */
  private graphOf({ document }: StartTag, session: Session): Graph {
    const key = document ?? session;
    if (!this.graphs.has(key)) this.graphs.set(key, { values: new Map(), ids: new Map(), count: 0 });
    return this.graphs.get(key)!;
  }
}

function nextId(graph: Graph, identities: SourceIdentities | undefined): string {
  while (identities?.isTaken(String(graph.count))) graph.count++;
  return String(graph.count++);
}
