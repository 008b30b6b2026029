import type { NamespaceOptions, OrderOptions, XmlTypeOptions } from '../../annotations/options.js';
import { AttributeError, PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Converter } from '../../strategy/converter.js';
import type { Class } from '../../transform/transform.js';
import { isAttributeLabel, type Label } from '../labels/label.js';
import { detailOf } from '../reflect/class-detail.js';
import { applyOrder } from './order.js';
import { arrangePathElements } from './path-elements.js';
import { Scanner } from './scanner.js';
import { TreeModel } from './tree-model.js';

/** What a class and its ancestors declare. Names are as declared, before any style. */
export interface ClassSchema {
  /** The name of the class's element. */
  readonly name: string;
  /** Whether the class itself has `@Root`. */
  readonly isRoot: boolean;
  readonly strict: boolean;
  readonly namespace?: NamespaceOptions;
  /** All that the class declares on its element. */
  readonly namespaces: readonly NamespaceOptions[];
  readonly xmlType?: XmlTypeOptions;
  /** The subclasses that `@Subtypes` lists, direct or not. */
  readonly subtypes: readonly Class[];
  readonly converter?: Converter;
  /** In the order of writing, those under a path included. */
  readonly attributes: readonly Label[];
  /** In the order of writing. Text under a path is among them. */
  readonly elements: readonly Label[];
  /** The text of the class's own element. */
  readonly text?: Label;
  readonly version?: Label;
}

/** @internal A class as the binder sees it. */
export interface ScannedClass {
  readonly schema: ClassSchema;
  readonly scanner: Scanner;
  readonly tree: TreeModel;
}

const scanned = new WeakMap<Class, ScannedClass>();

export function assertClass(type: unknown): asserts type is Class {
  if (typeof type !== 'function') throw new PersistenceError(`Expected a class, but got ${show(type)}`);
}

/** The declarations of a class, checked, frozen and cached. */
export function schemaOf(type: Class): ClassSchema {
  return scan(type).schema;
}

/** @internal */
export function scan(type: Class): ScannedClass {
  assertClass(type);
  if (scanned.has(type)) return scanned.get(type)!;
  const detail = detailOf(type);
  const scanner = new Scanner(detail);
  const tree = TreeModel.build(type.name, scanner.labels);
  const order = detail.inherited<OrderOptions>('Order').at(-1);
  if (order) applyOrder(tree, order);
  tree.validate();
  if (tree.children.some((child) => child instanceof TreeModel)) arrangePathElements(tree);
  const labels = tree.labels();
  const [version, another] = labels.filter(({ kind }) => kind === 'version');
  if (another || version?.path) throw new AttributeError(`${type.name} may have one @Version, and not under a @Path`);

  const { name, root, namespace, namespaces, xmlType, converter } = detail;
  const schema = Object.freeze({
    name,
    isRoot: !!root,
    strict: root?.strict ?? true,
    namespace,
    namespaces: Object.freeze(namespaces),
    xmlType,
    subtypes: Object.freeze(detail.subtypes()),
    converter,
    attributes: Object.freeze(labels.filter((label) => isAttributeLabel(label) && label !== version)),
    elements: Object.freeze(labels.filter((label) => !isAttributeLabel(label) && label !== tree.text)),
    text: tree.text,
    version,
  });
  scanned.set(type, { schema, scanner, tree });
  return scanned.get(type)!;
}
