import { TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Content, ElementBinding } from '../binding/model.js';
import { classOf } from '../reflect/contact.js';

/** The content of a value whose element is of the type `Object`. */
export function listedContentOf({ hierarchy }: ElementBinding, value: unknown): Content {
  const type = classOf(value);
  if (type) return hierarchy!.contentOf(type);
  throw new TransformError(`${show(value)} is of no class that could be named`, {
    hint: 'Give an instance of one of the types of the TreeStrategy.',
  });
}
