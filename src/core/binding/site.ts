import { AttributeError, ElementError, TextError } from '../../errors/errors.js';
import type { Converter } from '../../strategy/converter.js';
import { isXmlElementClass } from '../../stream/tree/xml-element.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { Class, Transform } from '../../transform/transform.js';
import { ConverterContent } from '../content/converter-content.js';
import { PathContent } from '../content/path-content.js';
import { Scalar, type ScalarOptions } from '../content/scalar.js';
import { TREE_CONTENT } from '../content/tree-content.js';
import { WrapperContent } from '../content/wrapper-content.js';
import { wrappersOf, type Alternative, type BindableLabel } from '../labels/label.js';
import { detailOf } from '../schema/class-detail.js';
import { TreeModel } from '../schema/tree-model.js';
import type { Binder } from './binder.js';
import type { Collection } from './collections.js';
import { Body, Layout, UNSET, type Content, type Field, type Node } from './model.js';
import type { NameContext, Naming } from './naming.js';

interface NodeOptions extends Partial<Pick<Node, 'declared' | 'family' | 'nillable' | 'emptyIsNull' | 'isIndexed'>> {
  /** The element lies inside the field's own, and so is not in the field's namespace. */
  readonly isInner?: boolean;
  readonly converter?: Converter;
}

/** Every node has the same properties in the same order, which keeps the code that reads them monomorphic. */
export function createNode(field: Field, name: string, tag: Tag, content: Content, options: NodeOptions): Node {
  const { declared, family, nillable = false, emptyIsNull = false, isIndexed = false } = options;
  const scalar = content instanceof Scalar && !declared ? content : undefined;
  const state = { repeats: false, tagged: false, lastNamespace: undefined };
  return { field, name, tag, content, scalar, declared, family, nillable, emptyIsNull, isIndexed, ...state };
}

const itself = (owner: unknown): unknown => owner;

/** One element under construction. Labels add their nodes to it. */
export class Site {
  constructor(
    readonly binder: Binder,
    private readonly naming: Naming,
    readonly layout: Layout,
    readonly body: Body,
    /** The path elements above, for errors. */
    private readonly path = '',
  ) {}

  bindTree({ attributes, text, children }: TreeModel): void {
    for (const item of [...attributes, ...(text ? [text] : []), ...children]) {
      if (item instanceof TreeModel) this.addPath(item);
      else item.bind(new Site(this.binder, this.naming.with(item.namespaces), this.layout, this.body, this.path));
    }
  }

  /** A site with fields of its own: a wrapper, or a map's entry. */
  nested(title = this.body.title): Site {
    const body = new Body(title, this.body.ignoresNamespaces);
    return new Site(this.binder, this.naming, new Layout(body), body);
  }

  field(label: BindableLabel, options: Partial<Field> = {}): Field {
    const { title, key: own, access } = label.contact;
    const { key = own, required = label.required, absent, collection, kind } = options;
    const { isStored = key === own, get = isStored ? access?.get : undefined } = options;
    const index = this.layout.fields.length + 1;
    const field = {
      index,
      label,
      title,
      key,
      required,
      isStored,
      get,
      set: access?.set,
      absent,
      collection,
      kind,
      wanted: '',
    };
    this.layout.fields.push(field);
    if (required) this.layout.required.push(field);
    return field;
  }

  addAttribute(field: Field, name: string, type: Class | Transform, options: ScalarOptions & NodeOptions): void {
    const { body } = this;
    const tag = this.naming.tag(field.title, name, 'attribute', {
      namespace: options.isInner ? undefined : field.label.namespace,
    });
    const sameName = body.attributesByName.get(tag.localName) ?? [];
    const rival = sameName.find((other) => (other.tag.namespace ?? '') === (tag.namespace ?? ''));
    if (rival) throw new AttributeError(`${rival.field.title} and ${field.title} are both bound to ${tag.localName}`);
    const leaf = { field, scalar: this.scalar(field, type, options, AttributeError), tag };
    body.attributes.push(leaf);
    body.attributesByName.set(tag.localName, [...sameName, leaf]);
    field.wanted = `attribute ${this.path}${tag.localName}`;
  }

  addText(field: Field, type: Class | Transform, options: ScalarOptions): void {
    this.body.text = { field, scalar: this.scalar(field, type, options, TextError) };
    field.wanted = `<${this.path.slice(0, -1)}>`;
  }

  addMember(field: Field, nodes: Node[], keepsNull = false, path?: Body): void {
    const { body } = this;
    const repeats = !!field.collection && !(nodes[0].content instanceof WrapperContent);
    for (const node of nodes) {
      const { localName, namespace } = node.tag;
      node.repeats = repeats;
      node.tagged = !!field.label.tagged && !path && !(node.content instanceof WrapperContent);
      const sameName = body.nodesByName.get(localName) ?? [];
      // A map's key and value may share a name, and so may the elements of a path: their order tells them apart.
      const rival = sameName.find(
        (other) => other.tag.namespace === namespace && (field.isStored || other.field === field),
      );
      if (rival) throw new ElementError(`${rival.field.title} and ${field.title} are both bound to ${localName}`);
      if (node.name === '*') body.wildcard = node;
      else body.nodesByName.set(localName, [...sameName, node]);
    }
    body.members.push({ field, nodes, repeats, keepsNull, path });
    field.wanted = nodes.map(({ tag }) => `<${this.path}${tag.localName}>`).join(' or ');
  }

  /** Adds a list or a map, inline or in a wrapper. `entry` makes the node of one alternative at the site that it is given. */
  addCollection(
    label: BindableLabel,
    collection: Collection,
    given: Class | undefined,
    entry: (site: Site, field: Field, alternative: Alternative) => Node,
  ): void {
    const { inline, converter, contact } = label;
    const absent = label.empty === false || label.kind === 'any-element' ? () => [] : undefined;
    if (converter && !inline) {
      const field = this.field(label);
      return this.addMember(field, [
        this.node(field, label.name, new ConverterContent(converter, Object, this.binder), {}),
      ]);
    }
    const field = this.field(label, { collection, absent, kind: given ?? contact.collectionType });
    const addEntries = (site: Site, inner: Field, wrapper?: string): void => {
      const alternatives = label.alternatives.filter((alternative) => alternative.wrapper === wrapper);
      site.addMember(
        inner,
        alternatives.map((alternative) => entry(site, inner, alternative)),
      );
      if (label.mixed) [site.body.mixed, inner.wanted] = [inner, 'content'];
      if (label.kind === 'any-element') site.body.keepsOrder = !label.mixed;
    };
    if (inline) return addEntries(this, field);
    const declared = this.binder.declared(label.kind as 'list', label.type, field.title);
    const nillable = label.kind === 'list' && label.nillable;
    const wrappers = wrappersOf(label).map((name, _, all) => {
      const site = this.nested(contact.title);
      addEntries(site, site.field(label, { collection, required: false, isStored: false, get: itself }), name);
      return this.node(field, name, new WrapperContent(site.layout, all.length > 1), { declared, nillable });
    });
    this.addMember(field, wrappers);
  }

  /** The node of one value, whose type decides how it is read. */
  element(field: Field, { name, type, data, nillable }: Alternative, options: NodeOptions): Node {
    const { binder, naming } = this;
    const converter = options.converter ?? binder.converterOf(type);
    const isSimple = !converter && !!binder.transformOf(type);
    const isTree = !converter && isXmlElementClass(type);
    const isObject = !converter && !isSimple && !isTree;
    const isEntry = !!field.collection;
    const ifBlank =
      options.emptyIsNull || (isEntry && nillable) ? null : isEntry ? undefined : field.required ? undefined : UNSET;
    let content: Content = TREE_CONTENT;
    if (converter) content = new ConverterContent(converter, typeof type === 'function' ? type : Object, binder);
    else if (isSimple) content = new Scalar(field.title, binder.transformOf(type)!, { data, isEntry }, ifBlank);
    else if (isObject) content = binder.contentOf(type as Class, naming);

    const detail = typeof type === 'function' && !isSimple ? detailOf(type) : undefined;
    const declared = isTree ? undefined : binder.declared(isObject ? 'object' : 'value', type, field.title);
    const family = isObject ? binder.familyOf(type as Class, naming) : undefined;
    const context = { fallback: detail?.namespace, declarations: detail?.namespaces };
    return this.node(field, name, content, { ...options, nillable, declared, family }, context);
  }

  node(field: Field, name: string, content: Content, options: NodeOptions, ofType: NameContext = {}): Node {
    const { label } = field;
    const own = options.isInner ? undefined : label;
    const declarations = [...(own?.namespaces ?? []), ...(ofType.declarations ?? [])];
    const context = { ...ofType, namespace: own?.namespace, qualifier: label.qualifier, declarations };
    const tag = this.naming.with(declarations).tag(field.title, name === '*' ? 'any' : name, 'element', context);
    return createNode(field, name, tag, content, options);
  }

  private addPath(model: TreeModel): void {
    const { name, index, isIndexed } = model.step;
    const body = new Body(this.body.title, this.body.ignoresNamespaces);
    const field = this.field(model.origin!, { required: false, isStored: false, get: itself });
    const site = new Site(this.binder, this.naming.with(model.origin!.namespaces), this.layout, this.body);
    const node = site.node(field, name, new PathContent(body), { isInner: true, isIndexed });
    this.addMember(field, [node], false, body);
    const path = `${this.path}${node.tag.localName}${index > 1 ? `[${index}]` : ''}/`;
    new Site(this.binder, this.naming, this.layout, body, path).bindTree(model);
  }

  private scalar(field: Field, type: Class | Transform, options: ScalarOptions, Kind: typeof TextError): Scalar {
    const transform = this.binder.transformOf(type);
    if (transform && !(field.isStored && field.label.converter)) {
      return new Scalar(field.title, transform, options, field.required ? undefined : UNSET);
    }
    throw new Kind(`${field.title} is bound to text, which can be neither converted nor read as a class`, {
      hint: 'Give it a Transform as its type, or give the persister a matcher.',
    });
  }
}
