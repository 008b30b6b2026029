// Makes the objects of one class, in generated code. Code that serves every class constructs and stores from one place,
// which the engine cannot optimise. A copy for one class, it can.
import type { Class } from '../../transform/transform.js';
import { LISTS } from '../binding/collections.js';
import { compileConstructor } from './compile-constructor.js';
import type { ClassBinding, Field } from '../binding/model.js';
import { collect, failToConstruct } from '../read/construct.js';
import { failToSet, isAssignedPlainly, setField } from '../read/create-object.js';
import { attachOrders } from '../read/record-order.js';
import { ORDERS, hasValue } from '../read/values.js';
import { Code, canGenerateCode } from './code.js';
import type { CompiledCreator } from './plan.js';

/** Gives `undefined` if the class needs more than {@link emitCreation} does, or if code cannot be made. */
export function compileCreator(binding: ClassBinding): CompiledCreator | undefined {
  if (!canGenerateCode() || !isCreatedPlainly(binding)) return undefined;
  const code = new Code({ attachOrders });
  const attach = `if (values[${ORDERS}] !== undefined) attachOrders(values, object);`;
  code.add(...emitCreation(code, binding, ({ index }) => `values[${index}]`, attach));
  return code.compile<CompiledCreator>('compiledCreator', 'source, values, offset');
}

/** Whether an object is constructed with no arguments, and is done once its fields are set. */
export function isCreatedPlainly({ signatures, afterReading }: ClassBinding): boolean {
  return signatures.length === 0 && afterReading.length === 0;
}

/** Returns the object, unless a value is missing or has failed. `heldBy` gives the expression of a field's value. */
export function emitCreation(
  code: Code,
  binding: ClassBinding,
  heldBy: (field: Field) => string,
  lastStep = '',
): string[] {
  const type = code.constant(binding.type);
  const copy = constructorOf(binding.type);
  const isComplete = binding.layout.requiredFields.map((field) => ` && ${heldBy(field)} !== undefined`).join('');
  return [
    `if (!source.hasFailedSince(offset) && !source.hasTypedValues${isComplete}) {`,
    '  let field, held;',
    '  try {',
    `    const object = new ${copy ? code.constant(copy) : type}();`,
    ...binding.storedFields.flatMap((field) => [
      `held = ${heldBy(field)};`,
      emitAssignment(code, field, copy !== undefined),
    ]),
    lastStep,
    '    return object;',
    '  } catch (cause) {',
    `    if (field) return ${code.constant(failToSet)}(source, field, offset, cause);`,
    `    return ${code.constant(failToConstruct)}(source, ${type}, offset, cause);`,
    '  }',
    '}',
  ];
}

/** One for each class, so that all its objects have one shape. */
const constructors = /* @__PURE__ */ new WeakMap<Class, Class | undefined>();

function constructorOf(type: Class): Class | undefined {
  if (!constructors.has(type)) constructors.set(type, compileConstructor(type));
  return constructors.get(type);
}

/** Nothing else has seen the empty list of a data class, so it can be replaced where another must be filled. */
function emitAssignment(code: Code, field: Field, isDataClass: boolean): string {
  const property = `object[${code.constant(field.key)}]`;
  const begin = `field = ${code.constant(field)};`;
  if (isAssignedPlainly(field)) {
    const value = field.collection
      ? `${code.constant(collect)}(source, field, held, ${isDataClass && field.collection === LISTS ? 'undefined' : property})`
      : 'held';
    // The first test spares a call for each absent field, in code that is not yet optimised.
    return `if (held !== undefined && ${code.constant(hasValue)}(held)) { ${begin} ${property} = ${value}; }`;
  }
  // A collection that the document lacks is made only where the field holds none.
  const hasWork = field.collection && !field.get ? `held !== undefined || ${property} == null` : 'true';
  return `${begin} if (${hasWork}) ${code.constant(setField)}(source, field, object, held);`;
}
