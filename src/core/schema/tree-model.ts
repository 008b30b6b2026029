import type { OrderOptions } from '../../annotations/options.js';
import { AttributeError, ElementError, TextError, UnionError } from '../../errors/errors.js';
import { localNameOf } from '../../stream/characters.js';
import { declaredPrefix } from '../../stream/namespaces.js';
import { wrappersOf, type BindableLabel } from '../labels/label.js';
import { parsePath, type Step } from './path.js';

/** The names that a Label claims among the children of its element. */
function namesOf(label: BindableLabel): string[] {
  const { kind, name, inline, alternatives } = label;
  if (kind === 'element' || inline) return alternatives.map((alternative) => alternative.name);
  return alternatives.length ? wrappersOf(label) : [name];
}

/** One element of a class, its own or one on a path, with the Labels that stand in it, in the order of writing. */
export class TreeModel {
  attributes: BindableLabel[] = [];
  children: (BindableLabel | TreeModel)[] = [];
  text: BindableLabel | undefined;

  constructor(
    readonly step: Step,
    /** The first Label under this element. The class's own element has none. */
    readonly origin?: BindableLabel,
  ) {}

  static build(title: string, labels: readonly BindableLabel[], order: OrderOptions = {}): TreeModel {
    const root = new TreeModel({ name: title, index: 1, isIndexed: false });
    for (const label of labels) label.contact.steps.reduce((model, step) => model.child(step, label), root).add(label);
    // Moving each to the front, the last first, leaves them in the order given and before all others.
    for (const name of [...(order.attributes ?? [])].reverse()) root.promote(name, true);
    for (const name of [...(order.elements ?? [])].reverse()) root.promote(name, false);
    root.validate();
    return root;
  }

  /** The Labels in this element and below it. */
  labels(): BindableLabel[] {
    const below = this.children.flatMap((child) => (child instanceof TreeModel ? child.labels() : child));
    return [...this.attributes, ...(this.text ? [this.text] : []), ...below];
  }

  /** The path elements of one name. */
  siblings(name: string): TreeModel[] {
    return this.children.filter((child) => child instanceof TreeModel && child.step.name === name) as TreeModel[];
  }

  private child(step: Step, label: BindableLabel): TreeModel {
    let model = this.siblings(step.name).find((sibling) => sibling.step.index === step.index);
    if (!model) this.children.push((model = new TreeModel(step, label)));
    return model;
  }

  private add(label: BindableLabel): void {
    if (/attribute|version/.test(label.kind)) this.attributes[label.kind === 'version' ? 'unshift' : 'push'](label);
    else if (label.kind !== 'text') this.children.push(label);
    else if (this.text) throw new TextError(`${this.text.contact.title} and ${label.contact.title} both have @Text`);
    else this.text = label;
  }

  private promote(path: string, isAttribute: boolean): void {
    const steps = parsePath(path.replace('@', ''), `@Order of ${this.step.name}`);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    let model: TreeModel = this;
    for (const [depth, { name, index }] of steps.entries()) {
      const isLast = depth === steps.length - 1;
      const list: (BindableLabel | TreeModel)[] = isAttribute && isLast ? model.attributes : model.children;
      const isNamed = (item: BindableLabel | TreeModel): boolean =>
        item instanceof TreeModel
          ? item.step.name === name && item.step.index === index
          : isLast && namesOf(item).includes(name);
      const isMeant = (item: BindableLabel | TreeModel): boolean =>
        isLast &&
        !(item instanceof TreeModel) &&
        (item.field === name || namesOf(item).map(localNameOf).includes(name));
      const found = list.find(isNamed) ?? list.find(isMeant);
      if (!found) {
        const Kind = isAttribute ? AttributeError : ElementError;
        throw new Kind(`@Order of ${this.step.name} names ${path}, to which no field is bound`);
      }
      list.unshift(...list.splice(list.indexOf(found), 1));
      model = found as TreeModel;
    }
  }

  private validate(): void {
    // Path elements of one name take their places by index, since only their order tells them apart.
    this.children = this.children.map((child) => {
      if (!(child instanceof TreeModel)) return child;
      const siblings = this.siblings(child.step.name);
      const place = siblings.indexOf(child);
      return siblings.sort((a, b) => a.step.index - b.step.index)[place];
    });
    const [first] = this.children;
    if (this.text && first) {
      throw new TextError(`${this.text.contact.title} has @Text, and so cannot stand beside ${titleOf(first)}`, {
        hint: 'For mixed content, put @Text and @ElementListUnion on one field.',
      });
    }
    assertDistinct(this.attributes, AttributeError);
    assertDistinct(this.children, ElementError);
    for (const child of this.children) {
      if (!(child instanceof TreeModel)) continue;
      const { name, index } = child.step;
      if (this.siblings(name).length < index) {
        throw new ElementError(`${titleOf(child)} is under ${name}[${index}], but an earlier ${name} has no field`);
      }
      child.validate();
    }
    for (const { name, contact } of this.attributes) {
      if (declaredPrefix(name) === undefined) continue;
      throw new AttributeError(`${contact.title} is bound to ${name}, which is not an attribute`, {
        hint: 'Use @Namespace.',
      });
    }
  }
}

function titleOf(item: BindableLabel | TreeModel): string {
  return (item instanceof TreeModel ? item.origin! : item).contact.title;
}

/** Refuses two claims to one name. Those that only a style or a prefix makes alike are found when they are bound. */
function assertDistinct(items: (BindableLabel | TreeModel)[], Kind: typeof ElementError): void {
  const claims = new Map<string, BindableLabel | TreeModel>();
  for (const item of items) {
    const isPath = item instanceof TreeModel;
    if (isPath && item.step.index > 1) continue;
    for (const name of isPath ? [item.step.name] : namesOf(item)) {
      const { namespace, qualifier } = isPath ? { qualifier: item.origin!.qualifier, namespace: undefined } : item;
      const key = `${name} ${namespace?.reference ?? qualifier}`;
      const other = claims.get(key);
      if (other === item) throw new UnionError(`The union of ${titleOf(item)} has ${name} twice`);
      if (other) throw new Kind(`${titleOf(other)} and ${titleOf(item)} are both bound to ${name}`);
      claims.set(key, item);
    }
  }
}
