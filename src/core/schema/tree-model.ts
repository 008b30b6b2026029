import { AttributeError, ElementError, TextError, UnionError } from '../../errors/errors.js';
import { declaredPrefix } from '../../stream/namespaces.js';
import { isAttributeLabel, namesOf, type FieldLabel } from '../labels/label.js';
import { type PathStep } from '../reflect/path.js';

/** What stands in an element: a field, or the next element of a path. */
export type Item = FieldLabel | TreeModel;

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

  static build(className: string, labels: readonly FieldLabel[]): TreeModel {
    const root = new TreeModel({ name: className, index: 1, isIndexed: false });
    for (const label of labels) {
      let model = root;
      for (const step of label.contact.steps) model = model.child(step, label);
      model.add(label);
    }
    return root;
  }

  /** The Labels in this element and below it. */
  labels(): FieldLabel[] {
    const below = this.children.flatMap((child) => (child instanceof TreeModel ? child.labels() : child));
    return [...this.attributes, ...(this.text ? [this.text] : []), ...below];
  }

  pathElementsNamed(name: string): TreeModel[] {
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

  /** Checks what stands directly in this element. */
  validate(): void {
    const [firstChild] = this.children;
    if (this.text && firstChild) {
      const reason = `${displayNameOf(this.text)} has @Text, and so cannot stand beside ${displayNameOf(firstChild)}`;
      throw new TextError(reason, { hint: 'For mixed content, put @Text and @ElementListUnion on one field.' });
    }
    assertDistinct(this.attributes, AttributeError);
    assertDistinct(this.children, ElementError);
    for (const label of this.attributes) {
      if (declaredPrefix(label.name) === undefined) continue;
      throw new AttributeError(`${displayNameOf(label)} is bound to ${label.name}, which is not an attribute`, {
        hint: 'Use @Namespace.',
      });
    }
  }
}

export function displayNameOf(item: Item): string {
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
