import { PersistenceError, TransformError, ValueRequiredError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Resolution } from '../../strategy/strategy.js';
import { isBlank } from '../../stream/characters.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { string } from '../../transform/built-in.js';
import { isPrintedPlainly, number } from '../../transform/numbers.js';
import type { Transform } from '../../transform/transform.js';
import { UNSET, type Content, type Node, type Values } from '../binding/model.js';
import { readText } from '../read/read-text.js';
import type { Source } from '../read/source.js';
import { reportAttribute } from '../read/unknown.js';
import type { Pause, Target } from '../write/target.js';

export interface ScalarOptions {
  /** The text that stands for no value. */
  readonly empty?: string;
  readonly data?: boolean;
  /** Whether it is an entry of a list, which `required` has no bearing on. */
  readonly isEntry?: boolean;
}

/** Lets a qualified name be tried against a union's alternatives without declaring anything. */
const NO_SCOPE = { prefixFor: () => '' };

/** A value that is written as text: in an attribute, beside attributes, or as an element of its own. */
export class Scalar implements Content {
  readonly isNeverEmpty: boolean;
  readonly empty: string | undefined;
  readonly data: boolean;
  /** Whether the value is the text itself. */
  readonly isText: boolean;
  readonly isNumber: boolean;
  private readonly isEntry: boolean;

  constructor(
    readonly title: string,
    private readonly transform: Transform,
    { empty, data = false, isEntry = false }: ScalarOptions,
    /** What blank text gives, where the transform takes none. `undefined` makes it an error. */
    private readonly ifBlank: typeof UNSET | null | undefined,
  ) {
    this.isNeverEmpty = !transform.acceptsEmpty;
    this.empty = empty;
    this.data = data;
    this.isEntry = isEntry;
    this.isText = transform === string && empty === undefined;
    this.isNumber = transform === number && empty === undefined;
  }

  /** Throws what the transform throws. */
  private parse(source: Source, text: string, scope: NamespaceScope): unknown {
    if (source.prepare !== undefined) text = source.prepare(text);
    if (this.isText) return text;
    if (text === this.empty) return UNSET;
    if (this.isNeverEmpty && !(text.charCodeAt(0) > 0x20) && isBlank(text)) return this.ifBlank;
    source.valueScope.inner = scope;
    const value = this.transform.read(text, source.valueScope);
    return value === undefined ? UNSET : value;
  }

  /** As {@link parse}, but reports a fault with the position of the element or attribute. */
  convert(source: Source, text: string, scope: NamespaceScope, mark: number, attribute?: string): unknown {
    let value: unknown;
    try {
      value = this.parse(source, text, scope);
    } catch (cause) {
      const reason = `${this.title} cannot take ${show(text)}: ${reasonOf(cause)}`;
      return source.fail(TransformError, reason, mark, { attribute, ...detailsOf(cause) });
    }
    if (value !== undefined) return value;
    const hint = `Give it a value, or declare the ${this.isEntry ? 'list with { nillable: true }' : 'field with { required: false }'}.`;
    return source.fail(ValueRequiredError, `${this.title} requires a value, but this is empty`, mark, {
      attribute,
      hint,
    });
  }

  read(source: Source, _node: Node, strict: boolean, _parent: Values, resolution: Resolution | undefined): unknown {
    const { attributes, offset: mark, namespaces } = source.reader;
    const { scope } = namespaces;
    for (const attribute of attributes) reportAttribute(source, attribute, strict, this.title);
    const value = this.convert(source, readText(source, strict, this.title), scope, mark);
    resolution?.onCreate?.(value);
    return value;
  }

  /** Whether the writer can take the value as it is, with no call of the transform. */
  isPlain(value: unknown): value is PlainValue {
    return typeof value === 'string' ? this.isText : this.isNumber && isPrintedPlainly(value);
  }

  /** The start tag must be open, as a qualified name may need a declaration on it. */
  format(target: Target, value: unknown): PlainValue {
    if (this.isPlain(value)) return value;
    let text: string;
    try {
      text = this.transform.write(value, target.writer);
    } catch (cause) {
      throw new TransformError(`${show(value)} does not fit: ${reasonOf(cause)}`, detailsOf(cause));
    }
    if (typeof text !== 'string') throw new TransformError(`The transform gave ${show(text)}, not text`);
    if (text === this.empty || (this.isNeverEmpty && !(text.charCodeAt(0) > 0x20) && isBlank(text))) {
      const hint =
        text === this.empty ? undefined : 'If the transform reads blank text, give it { acceptsEmpty: true }.';
      throw new TransformError(`${show(value)} is written as ${show(text)}, which reads as no value`, { hint });
    }
    return text;
  }

  write(target: Target, node: Node, value: unknown): Pause {
    if (target.open(node, value)) {
      target.writer.text(this.format(target, value), this.data);
      target.writer.close();
    }
  }

  accepts(value: unknown): boolean {
    try {
      return typeof this.transform.write(value, NO_SCOPE) === 'string';
    } catch {
      return false;
    }
  }
}

/** A built-in transform's error says nothing that the new one does not, so only a user's is kept as the cause. */
function detailsOf(cause: unknown): { hint?: string; cause?: unknown } {
  return cause instanceof PersistenceError ? { hint: cause.hint } : { cause };
}
