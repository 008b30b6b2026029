import { ValueRequiredError } from '../../errors/errors.js';
import type { Resolution } from '../../strategy/strategy.js';
import type { Content, Layout, Node, Values } from '../binding/model.js';
import { readBody } from '../read/read-body.js';
import type { Source } from '../read/source.js';
import { nearMissOf } from '../read/unknown.js';
import type { Pause, Target } from '../write/target.js';
import type { PlainClass } from './creator.js';

/** Content that has fields of its own. They are gathered first, and made into a value at the end tag. */
export abstract class Composite implements Content {
  abstract readonly layout: Layout;

  /** Whether reading is no more than `readBody` and {@link finish}, so that a plan may do the first in its own way. */
  get isPlain(): boolean {
    return true;
  }

  /** Present if {@link finish} does no more than check the required fields, construct and assign. */
  get plainClass(): PlainClass | undefined {
    return undefined;
  }

  /** Whether unknown nodes in the element are errors, given whether they are in its parent. */
  isStrict(_source: Source, parentIsStrict: boolean): boolean {
    return parentIsStrict;
  }

  read(source: Source, _node: Node, strict: boolean, _parent: Values, _resolution: Resolution | undefined): unknown {
    const { offset: mark, name } = source.reader;
    const values = this.layout.createValues();
    readBody(source, this.layout.body, values, strict);
    return this.finish(source, values, mark, name);
  }

  /** Makes the value of the element called `name`, whose start tag has `mark`. */
  abstract finish(source: Source, values: Values, mark: number, name: string): unknown;
  abstract write(target: Target, node: Node, value: unknown): Pause;
  abstract accepts(value: unknown): boolean;
}

export function checkRequired(source: Source, { required }: Layout, values: Values, mark: number, name: string): void {
  for (let i = 0; i < required.length; i++) {
    const field = required[i];
    if (values[field.index] !== undefined) continue;
    const node = field.wanted[0] === '<' ? 'element' : field.wanted.split(' ')[0];
    const hint = nearMissOf(source, field) ?? `Add the ${node}, or declare the field with { required: false }.`;
    source.fail(ValueRequiredError, `<${name}> has no ${field.wanted}, which ${field.title} requires`, mark, { hint });
  }
}
