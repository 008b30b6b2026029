import {
  Convert,
  Element,
  Namespace,
  NamespaceList,
  Order,
  Path,
  Root,
  Signature,
  Subtypes,
  XmlType,
  annotate,
  type Class,
  type Converter,
  type TypeDecorator,
} from 'xml-persister';
import type { Dice } from './dice.js';
import { Fields, type Field, type Shape } from './fields.js';
import { text } from './simple-types.js';

type Instance = Record<string, unknown>;

/** Prefixes and namespaces are paired in several ways, so that declarations collide. */
const NAMESPACES = [
  { reference: 'urn:a' },
  { reference: 'urn:b' },
  { reference: '' },
  { reference: 'urn:a', prefix: 'a' },
  { reference: 'urn:b', prefix: 'b' },
  { reference: 'urn:b', prefix: 'a' },
];

/** A default namespace that a class with a prefix declares for what it holds. */
const LISTED_DEFAULT = { reference: 'urn:default', prefix: '' };

interface Declared {
  readonly type: new (...values: unknown[]) => Instance;
  readonly fields: Readonly<Record<string, Field>>;
  readonly content: 'children' | 'text' | 'mixed';
  readonly signature: readonly string[];
}

/** A random family of classes, and objects of them. */
export class Model {
  /** The subclasses that are named by a `class` attribute. The others are named by `xsi:type`. */
  readonly types: Record<string, Class> = {};
  private count = 0;

  constructor(
    private readonly dice: Dice,
    private readonly allowsCycles: boolean,
  ) {}

  /** A class, perhaps with subclasses, whose fields nest to the given depth. */
  shape(depth: number): Shape {
    const { dice } = this;
    const listed: Class[] = [];
    const base = this.declare(depth, undefined, [Subtypes(() => listed)]);
    const family = [base];
    while (family.length < 3 && dice.oneIn(3)) {
      const subclass = this.declare(depth, dice.pick(family), []);
      family.push(subclass);
      if (dice.flip()) listed.push(subclass.type);
      else this.types[`example.${subclass.type.name}`] = subclass.type;
    }
    const made: Instance[] = [];
    const value = () => {
      if (made.length && dice.oneIn(4)) return dice.pick(made);
      made.push(this.instantiate(dice.pick(family)));
      return made.at(-1);
    };
    return { type: () => base.type, value };
  }

  /** A class and a subclass of it, each with a converter of its own that knows all its fields. */
  private converted(): Shape {
    const { dice } = this;
    const declare = (parent: new () => Instance, keys: string[]) => {
      const type = class extends parent {};
      Object.defineProperty(type, 'name', { value: `Class${++this.count}` });
      const create = (textOf: (key: string) => unknown) =>
        Object.assign(new type(), Object.fromEntries(keys.map((key) => [key, textOf(key)])));
      const converter: Converter<Instance> = {
        read: (node) => create((key) => node.getAttribute(key)),
        write: (node, value) => keys.forEach((key) => node.setAttribute(key, value[key] as string)),
      };
      return { type, create, converter };
    };
    const base = declare(class {} as new () => Instance, ['first']);
    const subclass = declare(base.type, ['first', 'second']);
    const isListed = dice.flip();
    if (!isListed) this.types[`example.${subclass.type.name}`] = subclass.type;
    annotate(
      base.type as Class,
      {},
      Convert(base.converter),
      Subtypes(() => (isListed ? [subclass.type] : [])),
    );
    annotate(subclass.type as Class, {}, Convert(subclass.converter));
    return { type: () => base.type, value: () => dice.pick([base, subclass]).create(() => dice.draw(text)) };
  }

  private nested(depth: number): Shape | undefined {
    if (depth === 0 || !this.dice.oneIn(3)) return undefined;
    return this.dice.oneIn(5) ? this.converted() : this.shape(depth - 1);
  }

  private readonly newName = (): string => `someName${++this.count}`;

  private declare(depth: number, parent: Declared | undefined, decorators: TypeDecorator[]): Declared {
    const { dice } = this;
    const content = parent?.content ?? dice.pick(['children', 'children', 'children', 'text', 'mixed'] as const);
    const { own, order } = this.members(depth, content, !parent);
    const fields = { ...parent?.fields, ...own };
    const signature = dice.oneIn(3) ? Object.keys(fields).filter(() => dice.flip()) : (parent?.signature ?? []);

    const type = class extends (parent?.type ?? (class {} as Declared['type'])) {
      constructor(...values: unknown[]) {
        super();
        for (const [index, key] of signature.entries()) if (values[index] !== undefined) this[key] = values[index];
      }
    };
    Object.defineProperty(type, 'name', { value: `Class${++this.count}` });
    const members = Object.fromEntries(Object.entries(own).map(([key, field]) => [key, field.decorators]));
    if (!parent && content === 'children' && this.allowsCycles) {
      members.self = [Element({ type: () => type, required: false })];
    }

    if (signature.length || parent?.signature.length) decorators.push(Signature(...signature));
    if (dice.flip()) decorators.push(Root(this.newName()));
    if (dice.oneIn(3)) decorators.push(Namespace(dice.pick(NAMESPACES)));
    if (dice.oneIn(3)) decorators.push(XmlType({ namespace: dice.pick(NAMESPACES).reference, qualified: dice.flip() }));
    const declared = [
      ...(parent ? [] : [{ prefix: 'p', reference: 'urn:path' }]),
      ...dice.some(0, 1, () => LISTED_DEFAULT),
    ];
    decorators.push(Order(order), NamespaceList(dice.oneIn(3) ? declared : declared.filter(({ prefix }) => prefix)));
    annotate(type as Class, members as never, ...decorators);
    return { type, fields, content, signature };
  }

  private members(depth: number, content: Declared['content'], isBase: boolean) {
    const { dice, newName } = this;
    const kinds = new Fields(dice, newName, () => this.nested(depth));
    const own: Record<string, Field> = {};
    const order = { attributes: [] as string[], elements: [] as string[] };
    const [step, other] = [newName(), newName()];
    let paths = ['', '', `${step}[1]`, `${step}/${other}`, `p:${other}`];
    if (content !== 'children') paths = [''];

    const add = (field: Field, path: string, list?: string[]) => {
      const key = newName();
      own[key] = field;
      if (path) field.decorators.push(Path(path));
      if (path.startsWith(step)) paths.push(`${step}[2]`);
      if (list && dice.oneIn(4)) field.decorators.push(Namespace(dice.pick(NAMESPACES)));
      if (list && dice.oneIn(3)) list.unshift(path ? `${path}/${key}` : key);
    };
    dice.some(0, 2, () => add(kinds.attribute(), dice.pick(paths), order.attributes));
    if (content === 'children') {
      dice.some(0, 4, () => add(kinds.children(), dice.pick(paths), order.elements));
      if (dice.oneIn(5)) add(kinds.text(), newName());
      if (isBase && dice.oneIn(6)) add(kinds.wildcard(), '');
    } else if (isBase) {
      add(kinds[content](), '');
    }
    return { own, order };
  }

  private instantiate({ type, fields, content, signature }: Declared): Instance {
    const object = new type();
    for (const [key, field] of Object.entries(fields)) {
      const value = field.value();
      if (value !== undefined) object[key] = value;
    }
    if (this.allowsCycles && content === 'children' && !signature.length && this.dice.oneIn(3)) object.self = object;
    return object;
  }
}
