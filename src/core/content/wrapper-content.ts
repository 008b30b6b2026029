import { ElementError } from '../../errors/errors.js';
import type { Resolution } from '../../strategy/strategy.js';
import { OWNER, getField, type Layout, type Node, type Values } from '../binding/model.js';
import { classOf } from '../schema/contact.js';
import type { Source } from '../read/source.js';
import type { Pause, Target } from '../write/target.js';
import { writeBody } from '../write/write-body.js';
import { entriesOf, toArray } from '../write/write-entries.js';
import { Composite } from './composite.js';

/** The attribute in which Simple XML names the Java class of a collection, whatever the strategy calls it. */
const JAVA_COLLECTION = /^java\.util\.[\w.$]+$/;

/** The element around a list, an array or a map. Its one field is the entries. */
export class WrapperContent extends Composite {
  constructor(
    readonly layout: Layout,
    /** Whether a union has other wrappers, so that the entries decide which is written. */
    private readonly isAlternative: boolean,
  ) {
    super();
  }

  override read(
    source: Source,
    node: Node,
    strict: boolean,
    parent: Values,
    resolution: Resolution | undefined,
  ): unknown {
    const { reader } = source;
    const { offset: mark, name, attributes } = reader;
    const { field } = node;
    if (attributes.length) reader.attributes = attributes.filter(({ value }) => !JAVA_COLLECTION.test(value));

    // Entries may refer to the collection that holds them, so one with an identity is made before they are read.
    let made: unknown;
    if (resolution?.onCreate) {
      const held = parent[OWNER] ? getField(field, parent[OWNER]) : undefined;
      made = field.collection!.fill(
        [],
        held,
        field.kind ?? (held ? undefined : classOf(field.label.contact.initialValue)),
      );
      (source.collections ??= new Set()).add(made);
      resolution.onCreate(made);
    }
    const entries = super.read(source, node, strict, parent, undefined) as unknown[];
    const length = resolution?.length ?? entries.length;
    if (length !== entries.length && source.lastErrorMark < mark) {
      return source.fail(ElementError, `<${name}> has ${entries.length} entries, but says that it has ${length}`, mark);
    }
    return made ? field.collection!.fill(entries, made, undefined) : entries;
  }

  finish(_source: Source, values: Values): unknown {
    return values[1] ?? [];
  }

  write(target: Target, node: Node, value: unknown): Pause {
    const entries = entriesOf(node.field, value);
    if (node.field.label.kind === 'array') value = toArray(entries);
    if (!target.open(node, value)) return;
    const pause = writeBody(target, this.layout.body, value);
    return pause ? pause.then(target.close) : target.close();
  }

  accepts(value: unknown): boolean {
    const [{ collection, label }] = this.layout.fields;
    const entries = collection!.entriesOf(value);
    if (!entries || (label.kind !== 'map' && value instanceof Map)) return false;
    if (!this.isAlternative) return true;
    const [{ nodes }] = this.layout.body.members;
    const fits = (entry: unknown): boolean =>
      nodes.some(({ tagged, name, content }) =>
        tagged ? Object(entry).name === name : entry == null || content.accepts(entry),
      );
    // An iterator would be used up by looking.
    return (Array.isArray(entries) || 'size' in entries) && [...(entries as unknown[])].every(fits);
  }
}
