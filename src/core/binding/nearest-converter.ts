// Which converter writes a value, where its declared class has one.
import type { Class } from '../../transform/transform.js';
import type { ConverterContent, TypeHierarchy } from './model.js';

/**
 * The content of the nearest class of a value that has a converter. A converter serves all subclasses that have none of
 * their own.
 */
export function nearestConverter(
  hierarchy: TypeHierarchy,
  declared: ConverterContent,
  value: unknown,
): ConverterContent {
  if (!(value instanceof declared.type)) return declared;
  for (let type = (value as object).constructor as Class; type?.prototype; type = Object.getPrototypeOf(type)) {
    const content = type === declared.type ? declared : hierarchy.contentOf(type);
    if (content.kind === 'converter') return content.converter === declared.converter ? declared : content;
  }
  return declared;
}
