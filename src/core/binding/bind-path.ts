import type { TreeModel } from '../schema/tree-model.js';
import { ownerItself } from './bind-collection.js';
import type { BodyBuilder } from './body-builder.js';

/** Adds an element of a path, and gives the builder of its body. */
export function bindPath(builder: BodyBuilder, model: TreeModel): BodyBuilder {
  const { name, index, isIndexed } = model.step;
  const label = model.firstLabel!;
  const field = builder.addField(label, { required: false, isStored: false, get: ownerItself });
  const body = builder.createPathBody();
  const options = { isInner: true, isIndexed };
  const element = builder.withPrefixesOf(label).element(field, name, { kind: 'path', body }, options);
  builder.addMember(field, [element]);
  const step = element.tag.localName + (index > 1 ? `[${index}]/` : '/');
  return builder.underPath(body, { field, step });
}
