import { PersistenceError, reasonOf } from '../../errors/errors.js';
import type { Converter } from '../../strategy/converter.js';
import type { Resolution } from '../../strategy/strategy.js';
import { readElement } from '../../stream/tree/read-element.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { UNSET, type Content, type Node, type Values } from '../binding/model.js';
import { ElementInput } from '../read/element-input.js';
import type { Source } from '../read/source.js';
import { ElementOutput } from '../write/element-output.js';
import type { Pause, Target } from '../write/target.js';

/** An element that the user's converter reads and writes. */
export class ConverterContent implements Content {
  constructor(
    private readonly converter: Converter,
    private readonly type: Class,
    private readonly binder: Binder,
  ) {}

  read(source: Source, node: Node, _strict: boolean, _parent: Values, resolution: Resolution | undefined): unknown {
    const { reader } = source;
    const { offset: mark } = reader;
    const marks = new Map<XmlElement, number>();
    const input = new ElementInput(readElement(reader, marks), source, this.binder, (element, attribute) =>
      reader.locate(marks.get(element)!, attribute),
    );
    try {
      const value = this.converter.read(input);
      resolution?.onCreate?.(value);
      return value === undefined ? UNSET : value;
    } catch (cause) {
      // An error from a child that was handed back has its position already.
      if (cause instanceof PersistenceError && cause.path) return source.report(cause, mark);
      return source.fail(PersistenceError, `The converter of ${node.field.title} threw: ${reasonOf(cause)}`, mark, {
        cause,
      });
    }
  }

  write(target: Target, node: Node, value: unknown): Pause {
    const output = new ElementOutput(target, this.binder);
    const open = (): boolean => target.open(node, value, node.family && this.type);
    // The converter may set a comment, which comes first; but a strategy must first say if there is content at all.
    if (node.declared && !open()) return;
    this.converter.write(output, value);
    if (!node.declared) output.writeComment();
    if (node.declared || open()) output.writeContent();
  }

  accepts(value: unknown): boolean {
    return Object(value) instanceof this.type;
  }
}
