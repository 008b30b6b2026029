import type { OrderOptions } from '../../annotations/options.js';
import { AttributeError, ElementError, TextError, UnionError } from '../../errors/errors.js';
import { localNameOf } from '../../stream/characters.js';
import { declaredPrefix } from '../../stream/namespaces.js';
import { isAttributeLabel, wrappersOf, type FieldLabel } from '../labels/label.js';
import { parsePath, type PathStep } from '../reflect/path.js';

/** What stands in an element: a field, or the next element of a path. */
type Item = FieldLabel | TreeModel;

/** One element of a class, its own or one on a path, with the Labels that stand in it, in the order of writing. */
export class TreeModel {
  attributes: FieldLabel[] = [];
  children: Item[] = [];
  text: FieldLabel | undefined;

  constructor(
    readonly step: PathStep,
    /** The first Label under this element. The class's own element has none. */
    readonly firstLabel?: FieldLabel,
  ) {}

  static build(className: string, labels: readonly FieldLabel[], order: OrderOptions = {}): TreeModel {
    const root = new TreeModel({ name: className, index: 1, isIndexed: false });
    for (const label of labels) {
      let model = root;
      for (const step of label.contact.steps) model = model.child(step, label);
      model.add(label);
    }
    // Moving each to the front, the last first, leaves them in the order given and before all others.
    for (const path of (order.attributes ?? []).toReversed()) moveToFront(root, path, true);
    for (const path of (order.elements ?? []).toReversed()) moveToFront(root, path, false);
    root.validate();
    return root;
  }

  /** The Labels in this element and below it. */
  labels(): FieldLabel[] {
    const below = this.children.flatMap((child) => (child instanceof TreeModel ? child.labels() : child));
    return [...this.attributes, ...(this.text ? [this.text] : []), ...below];
  }

  private pathElementsNamed(name: string): TreeModel[] {
    return this.children.filter((child) => child instanceof TreeModel && child.step.name === name) as TreeModel[];
  }

  private child(step: PathStep, label: FieldLabel): TreeModel {
    const known = this.pathElementsNamed(step.name).find((sibling) => sibling.step.index === step.index);
    if (known) return known;
    const model = new TreeModel(step, label);
    this.children.push(model);
    return model;
  }

  private add(label: FieldLabel): void {
    if (label.kind === 'version') {
      this.attributes.unshift(label);
    } else if (isAttributeLabel(label)) {
      this.attributes.push(label);
    } else if (label.kind !== 'text') {
      this.children.push(label);
    } else {
      if (this.text) throw new TextError(`${displayNameOf(this.text)} and ${displayNameOf(label)} both have @Text`);
      this.text = label;
    }
  }

  private validate(): void {
    this.sortPathElements();
    const [firstChild] = this.children;
    if (this.text && firstChild) {
      const reason = `${displayNameOf(this.text)} has @Text, and so cannot stand beside ${displayNameOf(firstChild)}`;
      throw new TextError(reason, { hint: 'For mixed content, put @Text and @ElementListUnion on one field.' });
    }
    assertDistinct(this.attributes, AttributeError);
    assertDistinct(this.children, ElementError);
    for (const child of this.children) {
      if (!(child instanceof TreeModel)) continue;
      const { name, index } = child.step;
      if (this.pathElementsNamed(name).length < index) {
        throw new ElementError(
          `${displayNameOf(child)} is under ${name}[${index}], but an earlier ${name} has no field`,
        );
      }
      child.validate();
    }
    for (const label of this.attributes) {
      if (declaredPrefix(label.name) === undefined) continue;
      throw new AttributeError(`${displayNameOf(label)} is bound to ${label.name}, which is not an attribute`, {
        hint: 'Use @Namespace.',
      });
    }
  }

  /** Path elements of one name take their places by index, since only their order tells them apart. */
  private sortPathElements(): void {
    this.children = this.children.map((child) => {
      if (!(child instanceof TreeModel)) return child;
      const siblings = this.pathElementsNamed(child.step.name);
      return siblings.toSorted((a, b) => a.step.index - b.step.index)[siblings.indexOf(child)];
    });
  }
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

/** The names that a Label claims among the attributes or children of its element. */
function namesOf(label: FieldLabel): string[] {
  const { kind, name, inline, alternatives } = label;
  if (kind === 'element' || inline) return alternatives.map((alternative) => alternative.name);
  return alternatives.length ? wrappersOf(label) : [name];
}

function displayNameOf(item: Item): string {
  return (item instanceof TreeModel ? item.firstLabel! : item).contact.displayName;
}

/** Refuses two claims to one name. Those that only a style or a prefix makes alike are found when they are bound. */
function assertDistinct(items: Item[], ErrorClass: typeof ElementError): void {
  const claims = new Map<string, Item>();
  for (const item of items) {
    const isPath = item instanceof TreeModel;
    if (isPath && item.step.index > 1) continue;
    const namespace = isPath ? item.firstLabel!.qualifier : (item.namespace?.reference ?? item.qualifier);
    for (const name of isPath ? [item.step.name] : namesOf(item)) {
      const key = `${name} ${namespace}`;
      const other = claims.get(key);
      if (other === item) throw new UnionError(`The union of ${displayNameOf(item)} has ${name} twice`);
      if (other) throw new ErrorClass(`${displayNameOf(other)} and ${displayNameOf(item)} are both bound to ${name}`);
      claims.set(key, item);
    }
  }
}
