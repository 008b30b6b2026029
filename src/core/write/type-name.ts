// How a class or a simple type that `xsi:type` can name is written.
import { ElementError } from '../../errors/errors.js';
import { XSI } from '../../stream/namespaces.js';
import { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';
import type { Target } from './target.js';

const XSI_TYPE = /* @__PURE__ */ new Tag('type', XSI, 'xsi');

export function writeTypeName({ writer }: Target, type: Pick<Tag, 'namespace' | 'localName'> & Partial<Tag>): void {
  const { namespace, localName, prefix = '' } = type;
  const needsPrefix = namespace && namespace !== writer.namespaces.default;
  writer.requirePrefix(XSI, 'xsi');
  writer.attribute(XSI_TYPE, needsPrefix ? `${writer.requirePrefix(namespace, prefix)}:${localName}` : localName);
}

/**
 * An `@XmlType` with no `@Root` is written as it was read: as the root that lists it, with an `xsi:type`. Where no
 * ancestor has a `@Root`, that is the oldest one that lists it.
 */
export function rootClassOf(type: Class): Class {
  const { root, lineage } = detailOf(type);
  if (root) return type;
  const nearestRoot = lineage.findLast((detail) => detail.root);
  const candidates = nearestRoot ? [nearestRoot] : lineage;
  return candidates.find((detail) => detail.subtypes().includes(type))?.type ?? type;
}

export function refuseAbstract({ name }: Class): never {
  throw new ElementError(`${name} is abstract`, { hint: 'Give an instance of one of its @Subtypes.' });
}
