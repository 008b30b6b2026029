import { ElementError } from '../../errors/errors.js';
import { TreeModel, displayNameOf, type Item } from './tree-model.js';

/** Sorts and checks the elements that `@Path` has put in `parent`, at any depth. */
export function arrangePathElements(parent: TreeModel): void {
  parent.children = parent.children.map((child) => itemInPlaceOf(child, parent));
  for (const child of parent.children) {
    if (!(child instanceof TreeModel)) continue;
    const { name, index } = child.step;
    if (parent.pathElementsNamed(name).length < index) {
      throw new ElementError(`${displayNameOf(child)} is under ${name}[${index}], but an earlier ${name} has no field`);
    }
    child.validate();
    arrangePathElements(child);
  }
}

/** Path elements of one name take their places by index, since only their order tells them apart. */
function itemInPlaceOf(child: Item, parent: TreeModel): Item {
  if (!(child instanceof TreeModel)) return child;
  const siblings = parent.pathElementsNamed(child.step.name);
  return siblings.toSorted((a, b) => a.step.index - b.step.index)[siblings.indexOf(child)];
}
