import { isElements, lineageOf, type ClassModel, type Field } from '../model/model.js';
import { Attributes } from './attributes.js';
import { Contents, fieldsOf } from './contents.js';
import { Elements } from './elements.js';
import { allowEmpty, bindNil } from './empty-elements.js';
import { addedTo, clashesWith, hoistClashes } from './extension.js';
import { memo } from './memo.js';
import { Particles } from './particles.js';
import { dropLostDefaults, narrow } from './restriction.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { SimpleTypes } from './simple-types.js';
import { Usage, derivationOf } from './usage.js';

/** Makes a class for each complex type that is asked for, and for all that those lead to. */
export class Classes {
  readonly usage: Usage;
  readonly simpleTypes: SimpleTypes;
  readonly elements: Elements;
  private readonly contents: Contents;
  private readonly nodes = new Map<ClassModel, SchemaNode>();

  constructor(private readonly schemas: SchemaSet) {
    const usage = (this.usage = new Usage(schemas));
    const simpleTypes = (this.simpleTypes = new SimpleTypes(schemas));
    this.elements = new Elements(schemas, usage, simpleTypes, this.of);
    const attributes = new Attributes(schemas, simpleTypes);
    this.contents = new Contents(schemas, usage, simpleTypes, attributes, new Particles(schemas, this.elements));
  }

  /** The class has no fields until {@link complete}, which lets types refer to each other. */
  readonly of = memo((node): ClassModel => {
    const isReplaced = node.isGlobal && this.schemas.isRedefined(node);
    const type: ClassModel = {
      kind: 'class',
      names: isReplaced ? [`original ${node.words[0]}`] : node.words,
      namespace: node.namespace,
      typeName: isReplaced ? undefined : node.get('name'),
      abstract: node.is('abstract'),
      documentation: node.documentation ?? (node.isGlobal ? undefined : node.parent!.documentation),
      subtypes: [],
      fields: [],
    };
    this.nodes.set(type, node);
    return type;
  });

  nodeOf(type: ClassModel): SchemaNode {
    return this.nodes.get(type)!;
  }

  /** The types that `xsi:type` may name in place of this one, without their own descendants. */
  subtypesOf(node: SchemaNode): SchemaNode[] {
    if (!this.usage.isPolymorphic(node)) return [];
    const derived = this.usage.of(node, 'base').filter((one) => one.isGlobal);
    return derived.flatMap((one) => (this.schemas.isRedefined(one) ? this.subtypesOf(one) : one));
  }

  /** `others` are classes that stand for no complex type. */
  complete(others: readonly ClassModel[]): void {
    for (const node of this.nodes.values()) this.fill(node);
    const classes = [...new Set([...this.nodes.keys()].flatMap(lineageOf))];
    hoistClashes(classes, (from, to) => {
      const holder = this.nodeOf(to).get('name');
      this.schemas.warn(this.nodeOf(from), `To keep their order, elements that this type adds are held by ${holder}`);
    });
    const restrictions = classes
      .filter((type) => type.base && derivationOf(this.nodeOf(type))!.kind === 'restriction')
      .map((type) => ({ type, wanted: fieldsOf(this.contents.whole(this.nodeOf(type))) }));
    for (const { type, wanted } of restrictions) dropLostDefaults(type, wanted);
    for (const { type, wanted } of restrictions) this.warnOfInherited(type, narrow(type, wanted));
    this.elements.defaulted.forEach(allowEmpty);
    bindNil(this.elements.nillable, [...classes, ...others]);
  }

  /** A derived type is a subclass where that is exact, or where `xsi:type` needs it. Otherwise it stands alone. */
  private readonly fill = memo((node): ClassModel => {
    const type = this.of(node);
    const whole = this.contents.whole(node);
    const baseNode = this.usage.baseOf(node);
    const isExtension = derivationOf(node)?.kind === 'extension';
    type.subtypes.push(...this.subtypesOf(node).map(this.of));
    if (baseNode && (isExtension || this.usage.isPolymorphic(baseNode))) {
      const base = this.fill(baseNode);
      const added = isExtension ? addedTo(base, fieldsOf(this.contents.own(node))) : [];
      if ((node.isGlobal && this.usage.isPolymorphic(baseNode)) || !clashesWith(base, added)) {
        return Object.assign(type, { base, fields: added });
      }
    }
    return Object.assign(type, { fields: fieldsOf(whole) });
  });

  private warnOfInherited(type: ClassModel, unwanted: readonly Field[]): void {
    const names = unwanted.flatMap((field) => {
      if (isElements(field)) return field.alternatives.map(({ name }) => `<${name.localName}>`);
      return field.kind === 'attribute' ? `@${field.name.localName}` : field.kind === 'text' ? 'text' : '@*';
    });
    if (!names.length) return;
    this.schemas.warn(this.nodeOf(type), `The class inherits ${names.join(', ')}, which this restriction leaves out`);
  }
}
