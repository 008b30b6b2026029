import { CycleError, ElementError, PersistenceError, reasonOf, type ErrorKind } from '../../errors/errors.js';
import type { Session, StartTag, Strategy, Written } from '../../strategy/strategy.js';
import { XSI } from '../../stream/namespaces.js';
import { Tag } from '../../stream/writer/tag.js';
import type { XmlWriter } from '../../stream/writer/xml-writer.js';
import type { Class } from '../../transform/transform.js';
import type { Field, Node } from '../binding/model.js';
import { detailOf } from '../schema/class-detail.js';
import type { Callback } from '../schema/scanner.js';
import { asDepthError } from '../stack-overflow.js';
import type { Memory } from './memory.js';

/**
 * What a step of writing returns: nothing if it is done, or a promise if a stream has made it wait. One walk thus
 * serves `write`, which never waits and makes no promise, and `writeStream`.
 */
export type Pause = Promise<void> | void;

const XSI_TYPE = new Tag('type', XSI, 'xsi');
export const XSI_NIL = new Tag('nil', XSI, 'xsi');

/** The state of one write. */
export class Target {
  /** Set while streaming. It gives a promise when the consumer should catch up. */
  stream: (() => Pause) | undefined = undefined;
  /** The iterables that a stream is waiting on. */
  iterables: Set<unknown> | undefined = undefined;
  /** The field being written, and which of its entries. Errors are thrown bare, and {@link explain} adds these. */
  field: Field | undefined = undefined;
  index = -1;
  /** Whether the last entry of mixed content was text. */
  wasText = false;
  /** What was entered last. */
  object: unknown = undefined;
  private readonly completions: { depth: number; call(): void }[] = [];
  /** For each open object: the object, and the field and index that led to it. */
  private readonly objects: unknown[] = [];
  private readonly fields: (Field | undefined)[] = [];
  private readonly indexes: number[] = [];

  constructor(
    readonly writer: XmlWriter,
    private readonly strategy: Strategy,
    private givenSession: Session | undefined,
  ) {}

  get session(): Session {
    return (this.givenSession ??= new Map());
  }

  /**
   * Opens the element of a value, which is of the class `type` if it is an object. Returns false if the strategy has
   * made it a reference, in which case it is closed again.
   */
  open(node: Node, value: unknown, type?: Class, memory?: Memory): boolean {
    const isSubclass = type !== undefined && type !== node.family!.base;
    if (node.declared === undefined && !isSubclass && memory === undefined) {
      this.writer.open(node.tag);
      return true;
    }
    return this.openMarked(node, value, isSubclass ? type : undefined, memory);
  }

  private openMarked(node: Node, value: unknown, subclass: Class | undefined, memory: Memory | undefined): boolean {
    const { writer } = this;
    let { tag } = node;
    const start: StartTag = { name: tag.localName, attributes: new Map() };
    const written: Written = (node.declared && this.strategy.write(node.declared, value, start, this.session)) ?? {};
    if (start.name !== tag.localName) tag = new Tag(start.name, tag.namespace, tag.prefix, tag.declarations, false);
    // A root class with no namespace takes its element in any, which the unknown content may rely on.
    // Any other stays in its parent's, if it was read there.
    if (memory && tag.namespace === undefined && (writer.depth === 0 || memory.namespace === writer.namespace)) {
      tag = new Tag(tag.localName, memory.namespace, memory.prefix, tag.declarations, false);
    }
    if (start.comment !== undefined) writer.comment(start.comment);
    writer.open(tag, memory?.declarations);
    for (const [name, text] of start.attributes) writer.extraAttribute(name, text);
    if (written.isReference) writer.close();
    else if (subclass) this.writeSubclass(node, subclass, written);
    return !written.isReference;
  }

  readonly close = (): void => this.writer.close();

  /** Notes that the fields of an object, or of its replacement, are about to be written. */
  enter(object: unknown, replacement: unknown): void {
    this.object = replacement;
    this.assertNotOpen(object, 'To write shared and cyclic objects, give the persister a CycleStrategy.');
    this.objects.push(object);
    this.fields.push(this.field);
    this.indexes.push(this.index);
    this.index = -1;
  }

  /** Has a function called when the object just entered is left, or when writing fails inside it. */
  onLeave(call: () => void): void {
    this.completions.push({ depth: this.objects.length, call });
  }

  /** Ends what {@link enter} began, and closes the element. */
  readonly leave = (): void => {
    const { completions } = this;
    if (completions.length > 0 && completions.at(-1)!.depth === this.objects.length) completions.pop()!.call();
    this.objects.pop();
    this.field = this.fields.pop();
    this.index = this.indexes.pop()!;
    this.writer.close();
  };

  /** Runs a method of the object that has been entered. What it throws is about the object, and none of its fields. */
  callBack(method: Callback, object: unknown): void {
    const { field, index } = this;
    [this.field, this.index] = [undefined, -1];
    method.call(object, this.session);
    [this.field, this.index] = [field, index];
  }

  assertNotOpen(object: unknown, hint: string): void {
    const { objects } = this;
    for (let i = 0; i < objects.length; i++)
      if (objects[i] === object) throw new CycleError('The object contains itself', { hint });
  }

  /** Gives an error the field at which writing stopped, and the way to it from the root. */
  explain(thrown: unknown, root: string): PersistenceError {
    for (const { call } of this.completions.splice(0).reverse()) {
      try {
        call();
      } catch {
        // The first error is the one to report.
      }
    }
    const error = asDepthError(thrown);
    const indexes = [...this.indexes, this.index];
    const steps = [...this.fields, this.field].map((field, depth) =>
      field ? `.${field.label.field}${indexes[depth] < 0 ? '' : `[${indexes[depth]}]`}` : '',
    );
    const isOurs = error instanceof PersistenceError;
    const Kind = isOurs ? (error.constructor as ErrorKind) : PersistenceError;
    return new Kind(`Cannot write ${(this.field ?? this.fields.at(-1))?.title ?? root}: ${reasonOf(error)}`, {
      position: { path: root + steps.join('') },
      ...(isOurs ? { hint: error.hint, ...('cause' in error && { cause: error.cause }) } : { cause: error }),
    });
  }

  private writeSubclass({ family }: Node, type: Class, { hasType }: Written): void {
    const { writer } = this;
    for (const { prefix, reference } of detailOf(type).namespaces) {
      if (prefix && !writer.namespaces.prefixOf(reference)) writer.declare(prefix, reference);
    }
    if (hasType) return;
    const tag = family!.named.find((named) => named.type === type)?.tag;
    if (!tag) {
      throw new ElementError(`A ${type.name} would be read back as a ${family!.base.name}`, {
        hint: 'List the subclass in @Subtypes, or in the types of a TreeStrategy.',
      });
    }
    const { namespace, localName, prefix: preferred } = tag;
    const isDefault = !namespace || namespace === writer.namespaces.default;
    writer.requirePrefix(XSI, 'xsi');
    writer.attribute(XSI_TYPE, isDefault ? localName : `${writer.requirePrefix(namespace, preferred)}:${localName}`);
  }
}
