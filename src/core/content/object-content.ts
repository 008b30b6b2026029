import { ElementError, PersistenceError, TransformError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Resolution } from '../../strategy/strategy.js';
import type { Class } from '../../transform/transform.js';
import { isPlainObject } from '../binding/collections.js';
import { OWNER, UNSET, type Body, type Field, type Layout, type Node, type Values } from '../binding/model.js';
import { FIRST_REVISION } from '../labels/version.js';
import { readBody } from '../read/read-body.js';
import type { Source } from '../read/source.js';
import { detailOf } from '../schema/class-detail.js';
import { scan } from '../schema/class-schema.js';
import type { Callback, Scanner } from '../schema/scanner.js';
import { memoryOf, type Memory } from '../write/memory.js';
import { assertUnshadowed, findShadowed, type Shadowed } from '../write/shadowed.js';
import type { Pause, Target } from '../write/target.js';
import { writeBody } from '../write/write-body.js';
import { Composite, checkRequired } from './composite.js';
import { Creator, type PlainClass } from './creator.js';

/** What is worked out when a class is first needed. */
interface Bound {
  readonly layout: Layout;
  readonly creator: Creator;
  readonly strict: boolean;
  readonly isAbstract: boolean;
  readonly version: Field | undefined;
  readonly callbacks: Scanner['callbacks'];
  /** `@Validate`, then `@Commit`, then the nearest `@Resolve`. */
  readonly afterReading: readonly Callback[];
  readonly shadowed: readonly Shadowed[];
  readonly isWrittenPlainly: boolean;
}

/** What an object's start tag has settled. */
interface Start {
  readonly mark: number;
  readonly name: string;
  readonly values: Values;
  readonly strict: boolean;
  readonly isOtherRevision: boolean;
  readonly mayBeNull: boolean;
}

/** An object of a decorated class. The class is bound at first use, since classes may refer to each other. */
export class ObjectContent extends Composite {
  private state: Bound | undefined = undefined;

  constructor(
    private readonly type: Class,
    private readonly bind: () => Layout,
  ) {
    super();
  }

  get layout(): Layout {
    return this.bound.layout;
  }

  get isNeverEmpty(): boolean {
    return !this.bound.isAbstract && !this.layout.body.text && this.layout.required.length > 0;
  }

  override get isPlain(): boolean {
    return !this.bound.version && !this.bound.isAbstract;
  }

  override get plainClass(): PlainClass | undefined {
    return this.bound.afterReading.length ? undefined : this.bound.creator.plainClass;
  }

  private get bound(): Bound {
    return this.state ?? (this.state = this.prepare());
  }

  override isStrict(source: Source): boolean {
    return source.strict && this.bound.strict;
  }

  override read(
    source: Source,
    node: Node,
    _strict: boolean,
    _parent: Values,
    resolution: Resolution | undefined,
  ): unknown {
    const start = this.begin(source, node, resolution);
    if (start === undefined) return UNSET;
    readBody(source, this.bound.layout.body, start.values, start.strict);
    return this.end(source, start, resolution);
  }

  private begin(source: Source, node: Node, resolution: Resolution | undefined): Start | undefined {
    const { layout, creator, version, isAbstract } = this.bound;
    const { offset: mark, name, attributes } = source.reader;
    if (isAbstract) {
      const hint = 'The element needs an xsi:type that names one of its @Subtypes.';
      return void source.refuse(ElementError, `${this.type.name} is abstract`, hint);
    }
    const values = layout.createValues();
    values[OWNER] = source.takeInstance();
    if (resolution?.onCreate && !creator.injects)
      resolution.onCreate((values[OWNER] ??= creator.construct(source, mark)));
    const isOtherRevision = version !== undefined && this.revisionOf(source, version) !== version.label.revision;
    const mayBeNull = node.emptyIsNull && this.isNeverEmpty && !attributes.length;
    return { mark, name, values, strict: this.isStrict(source) && !isOtherRevision, isOtherRevision, mayBeNull };
  }

  private end(source: Source, start: Start, resolution: Resolution | undefined): unknown {
    const { layout, version } = this.bound;
    const { values } = start;
    if (start.mayBeNull && values.every((value) => value === undefined)) return null;
    if (start.isOtherRevision)
      for (const field of layout.required) if (field !== version) values[field.index] ??= UNSET;
    const value = this.finish(source, values, start.mark, start.name);
    resolution?.onCreate?.(value);
    return value;
  }

  finish(source: Source, values: Values, mark: number, name: string): unknown {
    const { layout, creator, afterReading } = this.bound;
    checkRequired(source, layout, values, mark, name);
    // While errors are being gathered, an object with one inside it is not made.
    if (source.lastErrorMark >= mark) return UNSET;
    const object = creator.create(source, values, mark);
    return afterReading.length === 0 || object === UNSET ? object : this.runCallbacks(source, object, mark);
  }

  write(target: Target, node: Node, value: unknown): Pause {
    const isUsual = this.bound.isWrittenPlainly && (value as object).constructor === this.type;
    const body = isUsual ? this.open(target, node, value, value) : this.openReplaced(target, node, value);
    if (body === undefined) return;
    const pause = writeBody(target, body, target.object);
    return pause ? pause.then(target.leave) : target.leave();
  }

  accepts(value: unknown): boolean {
    return value instanceof this.type;
  }

  /** Finds what is to be written in place of the value, and opens it as an object of its own class. */
  private openReplaced(
    target: Target,
    node: Node,
    value: unknown,
    original = value,
    mayReplace = true,
  ): Body | undefined {
    const { Replace, Persist, Complete } = this.bound.callbacks;
    const replace = mayReplace ? Replace.at(-1) : undefined;
    const object = replace?.call(value, target.session) ?? value;
    // An object of no class stands for one of the declared class.
    if ((object as object).constructor !== this.type && !isPlainObject(object)) {
      if (!(object instanceof this.type)) throw new TransformError(`${show(object)} is not a ${this.type.name}`);
      const content = node.family!.contentOf((object as object).constructor as Class);
      // A subclass may have a `@Replace` of its own, but what one has returned is not replaced again.
      if (content instanceof ObjectContent) return content.openReplaced(target, node, object, original, !replace);
      return void content.write(target, node, object);
    }
    if (this.bound.isAbstract) {
      throw new ElementError(`${this.type.name} is abstract`, { hint: 'Give an instance of one of its @Subtypes.' });
    }
    const body = this.open(target, node, object, original, memoryOf(this.layout.body, object));
    const callAll = (callbacks: Callback[]): void => callbacks.forEach((one) => target.callBack(one, object));
    if (body) callAll(Persist);
    if (body && Complete.length) target.onLeave(() => callAll(Complete));
    if (body) for (const pair of this.bound.shadowed) assertUnshadowed(target, pair, object);
    return body;
  }

  /** Gives the body that is to be written, or nothing if the element is only a reference. */
  private open(target: Target, node: Node, object: unknown, original: unknown, memory?: Memory): Body | undefined {
    const { creator, layout } = this.bound;
    if (target.open(node, object, this.type, memory)) {
      target.enter(original, object);
      return layout.body;
    }
    if (creator.injects) target.assertNotOpen(object, 'A constructor cannot be passed the object that it is making.');
  }

  private runCallbacks(source: Source, object: unknown, mark: number): unknown {
    const { afterReading, callbacks } = this.bound;
    let result: unknown;
    for (const callback of afterReading) {
      try {
        result = callback.call(object, source.session);
      } catch (cause) {
        return source.fail(PersistenceError, `${callback.title} threw: ${reasonOf(cause)}`, mark, { cause });
      }
    }
    return callbacks.Resolve.length ? (result ?? object) : object;
  }

  /** Looks ahead at the version attribute, which decides how the others are read. */
  private revisionOf(source: Source, version: Field): number {
    const { body } = this.layout;
    const found = source.reader.attributes.find(
      ({ localName, namespace }) => body.findAttribute(localName, namespace)?.field === version,
    );
    return found ? Number(source.prepare?.(found.value) ?? found.value) : FIRST_REVISION;
  }

  private prepare(): Bound {
    const layout = this.bind();
    const { schema, scanner } = scan(this.type);
    const { callbacks } = scanner;
    const { Validate, Commit, Resolve, Replace, Persist, Complete } = callbacks;
    const shadowed = findShadowed(layout.body, detailOf(this.type).namespace?.reference);
    return {
      layout,
      creator: new Creator(this.type, layout, scanner.signatures),
      strict: schema.strict,
      isAbstract: !!schema.xmlType?.abstract,
      version: layout.fields.find(({ label }) => label === schema.version),
      callbacks,
      afterReading: [...Validate, ...Commit, ...Resolve.slice(-1)],
      shadowed,
      isWrittenPlainly: !(
        shadowed.length ||
        schema.xmlType?.abstract ||
        Replace.length ||
        Persist.length ||
        Complete.length ||
        layout.body.keepsOrder ||
        layout.body.anyAttribute
      ),
    };
  }
}
