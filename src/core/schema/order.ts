import type { OrderOptions } from '../../annotations/options.js';
import { AttributeError, ElementError } from '../../errors/errors.js';
import { localNameOf } from '../../stream/characters.js';
import { namesOf } from '../labels/label.js';
import { parsePath, type PathStep } from '../reflect/path.js';
import { TreeModel, type Item } from './tree-model.js';

/** Applies `@Order`. Moving each name to the front, the last first, leaves them as given and before all others. */
export function applyOrder(root: TreeModel, { attributes = [], elements = [] }: OrderOptions): void {
  for (const path of attributes.toReversed()) moveToFront(root, path, true);
  for (const path of elements.toReversed()) moveToFront(root, path, false);
}

/** Moves what a name in `@Order` stands for, and each path element above that, before its siblings. */
function moveToFront(root: TreeModel, path: string, isAttribute: boolean): void {
  const steps = parsePath(path.replace('@', ''), `@Order of ${root.step.name}`);
  let model = root;
  for (const step of steps) {
    const isLast = step === steps.at(-1);
    const items: Item[] = isAttribute && isLast ? model.attributes : model.children;
    const found = findOrdered(items, step, isLast);
    if (!found) {
      const ErrorClass = isAttribute ? AttributeError : ElementError;
      throw new ErrorClass(`@Order of ${root.step.name} names ${path}, to which no field is bound`);
    }
    items.splice(items.indexOf(found), 1);
    items.unshift(found);
    model = found as TreeModel;
  }
}

/** A name as it is declared comes first. The last step may also be a field's name, or a name without its prefix. */
function findOrdered(items: Item[], { name, index }: PathStep, isLast: boolean): Item | undefined {
  const exact = items.find((item) =>
    item instanceof TreeModel
      ? item.step.name === name && item.step.index === index
      : isLast && namesOf(item).includes(name),
  );
  if (exact || !isLast) return exact;
  return items.find(
    (item) => !(item instanceof TreeModel) && (item.field === name || namesOf(item).map(localNameOf).includes(name)),
  );
}
