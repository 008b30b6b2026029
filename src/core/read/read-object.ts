// What is done at the start tag and at the end tag of an object.
import { ElementError, PersistenceError, reasonOf } from '../../errors/errors.js';
import type { Resolution } from '../../strategy/strategy.js';
import { isNeverEmpty } from '../binding/content.js';
import { TYPED_TAGS, setNote } from '../binding/instance-notes.js';
import { UNSET, type ClassBinding, type ElementBinding, type ObjectContent } from '../binding/model.js';
import { construct } from './construct.js';
import { createObject } from './create-object.js';
import { checkRequired } from './required.js';
import { hasOtherRevision } from './revision.js';
import type { Source } from './source.js';
import { extractTypedTags } from './typed-tags.js';
import { OWNER, createValues, type Values } from './values.js';

/** What an object's start tag has settled. */
interface ObjectStart {
  readonly offset: number;
  readonly name: string;
  readonly values: Values;
  readonly strict: boolean;
  readonly isOtherRevision: boolean;
  readonly isNullIfEmpty: boolean;
}

/** Whether unknown nodes in the class's own element are errors. It does not depend on the element around it. */
export function isStrictClass(source: Source, binding: ClassBinding): boolean {
  return source.strict && binding.strict;
}

/** Gives `undefined` if the element has been refused. */
export function beginObject(
  source: Source,
  element: ElementBinding,
  content: ObjectContent,
  resolution: Resolution | undefined,
): ObjectStart | undefined {
  const { binding } = content;
  const { offset, name, attributes } = source.reader;
  if (binding.isAbstract) {
    const hint = 'The element needs an xsi:type that names one of its @Subtypes.';
    source.refuse(ElementError, `${binding.type.name} is abstract`, { hint });
    return undefined;
  }
  const values = createValues(binding.layout);
  values[OWNER] = source.claimRootInstance();
  // Its content may refer to an object that has an identity, so that is made first, unless its constructor needs values.
  if (resolution?.onCreate && binding.signatures.length === 0) {
    values[OWNER] ??= construct(source, binding.type, offset);
    resolution.onCreate(values[OWNER]);
  }
  const isOtherRevision = binding.version !== undefined && hasOtherRevision(source, binding);
  const strict = isStrictClass(source, binding) && !isOtherRevision;
  const isNullIfEmpty = element.emptyIsNull && isNeverEmpty(content) && attributes.length === 0;
  return { offset, name, values, strict, isOtherRevision, isNullIfEmpty };
}

export function endObject(
  source: Source,
  binding: ClassBinding,
  start: ObjectStart,
  resolution: Resolution | undefined,
): unknown {
  const { fields, requiredFields } = binding.layout;
  const { values } = start;
  if (start.isNullIfEmpty && values[OWNER] === undefined && fields.every(({ index }) => values[index] === undefined)) {
    return null;
  }
  if (start.isOtherRevision) for (const { index } of requiredFields) values[index] ??= UNSET;
  const object = finishObject(source, binding, values, start.offset, start.name);
  resolution?.onCreate?.(object);
  return object;
}

/** Makes the object of the element called `name`, whose start tag is at `offset`. */
export function finishObject(
  source: Source,
  binding: ClassBinding,
  values: Values,
  offset: number,
  name: string,
): unknown {
  checkRequired(source, binding.layout, values, offset, name);
  if (source.hasFailedSince(offset)) return UNSET;
  const typedTags = source.hasTypedValues ? extractTypedTags(binding, values) : undefined;
  const object = createObject(source, binding, values, offset);
  if (typedTags?.size && object !== UNSET) setNote(object, TYPED_TAGS, typedTags);
  if (binding.afterReading.length === 0 || object === UNSET) return object;
  return runCallbacks(source, binding, object, offset);
}

function runCallbacks(source: Source, binding: ClassBinding, object: unknown, offset: number): unknown {
  let lastResult: unknown;
  for (const callback of binding.afterReading) {
    try {
      lastResult = callback.call(object, source.session);
    } catch (cause) {
      return source.fail(PersistenceError, `${callback.displayName} threw: ${reasonOf(cause)}`, offset, { cause });
    }
  }
  const isResolved = binding.callbacks.Resolve.length > 0;
  return isResolved ? (lastResult ?? object) : object;
}
