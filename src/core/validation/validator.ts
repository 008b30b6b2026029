// The way into full validation. In the browser build, the constraint decorators carry this module.
import { PersistenceError } from '../../errors/errors.js';
import type { Format } from '../../stream/format.js';
import type { Limits } from '../../stream/limits.js';
import type { XmlSink } from '../../stream/writer/xml-sink.js';
import type { XmlWriter } from '../../stream/writer/xml-writer.js';
import type { Class, Transform } from '../../transform/transform.js';
import { Binder, type BinderOptions } from '../binding/binder.js';
import type { ElementBinding } from '../binding/model.js';
import type { ReadChecker } from '../read/read-checker.js';
import type { Source } from '../read/source.js';
import type { Target } from '../write/target.js';
import { boundFormOf } from './bound-form.js';
import { ReadingChecker } from './check-reading.js';
import { CheckingWriter } from './check-writing.js';
import { Grammar } from './grammar.js';

/**
 * A binder whose transforms are exact, so that converting a value checks it too. It has a bound model of its own, so
 * the plans and the compiled code of binding alone never hear of validation.
 */
export class Validator extends Binder {
  /** An `xsi:type` may decide which values are equal, and so a key may depend on it. */
  readonly keepsTypes = true;
  private readonly grammar = new Grammar(this);

  override transformOf(type: Class | Transform): Transform | undefined {
    const transform = super.transformOf(type);
    return transform && boundFormOf(transform);
  }

  checkReading(source: Source, isRecord: boolean): ReadChecker {
    return new ReadingChecker(source, this.grammar, isRecord);
  }

  /** `createTarget` is given the writer that checks. */
  checkWriting(
    root: ElementBinding | undefined,
    sink: XmlSink,
    { format, limits }: { format: Format; limits: Limits },
    createTarget: (writer: XmlWriter) => Target,
  ): Target {
    if (root === undefined) {
      throw new PersistenceError('An XmlElement has no class to be validated against', {
        hint: "Write it with { validation: 'binding' }.",
      });
    }
    const writer = new CheckingWriter(sink, format, limits);
    writer.root = this.grammar.root(root);
    return (writer.target = createTarget(writer));
  }
}

const validators = /* @__PURE__ */ new WeakMap<Binder, Validator>();

/** The validator that binds as `binder` does, which was made with `options`. */
export function validatorFor(binder: Binder, options: BinderOptions, validation: string): Validator {
  if (validation !== 'full') throw new PersistenceError('validation must be binding or full');
  if (options.ignoresNamespaces) {
    throw new PersistenceError("validation: 'full' checks namespaces, and so cannot go with namespaces: 'ignore'");
  }
  return validators.get(binder) ?? validators.set(binder, new Validator(options)).get(binder)!;
}
