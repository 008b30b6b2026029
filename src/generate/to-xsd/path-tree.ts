import type { Label } from '../../index.js';

/** An element with the fields that stand in it: a class's own, or one that `@Path` makes. */
export class PathTree {
  readonly attributes: Label[] = [];
  readonly children: (Label | PathTree)[] = [];
  text: Label | undefined;
  /** The highest index that a path gives this element. */
  count = 1;

  constructor(
    readonly name = '',
    /** The first field under it, whose prefixes it uses. */
    readonly origin?: Label,
  ) {}

  /** `labels` are in the order of writing, with elements before attributes. */
  static of(labels: readonly Label[]): PathTree {
    const root = new PathTree();
    for (const label of labels) {
      const steps = label.path.split('/').filter((step) => step && step !== '.');
      steps.reduce((tree, step) => tree.child(step, label), root).add(label);
    }
    return root;
  }

  get isRequired(): boolean {
    const isRequired = (item: Label | PathTree): boolean =>
      item instanceof PathTree ? item.isRequired : item.required;
    return [...this.attributes, ...this.children, ...(this.text ? [this.text] : [])].some(isRequired);
  }

  /** Whether it holds nothing but attributes, in which case a class does not show its place among its siblings. */
  get isUnplaced(): boolean {
    return !this.text && this.children.every((child) => child instanceof PathTree && child.isUnplaced);
  }

  private child(step: string, label: Label): PathTree {
    const [name, index = '1'] = step.split(/[[\]]/);
    let tree = this.children.find((child) => child instanceof PathTree && child.name === name) as PathTree | undefined;
    if (!tree) this.children.push((tree = new PathTree(name, label)));
    tree.count = Math.max(tree.count, Number(index));
    return tree;
  }

  private add(label: Label): void {
    const list = /attribute|version/.test(label.kind) ? this.attributes : this.children;
    const isTwin = (other: Label | PathTree): boolean => other.name === label.name && /\[/.test(label.path);
    if (label.kind === 'text') this.text = label;
    else if (!list.some(isTwin)) (list as Label[]).push(label);
  }
}
