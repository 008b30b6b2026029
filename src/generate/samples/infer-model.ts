import type { XmlElement } from '../../index.js';
import { groupBy } from '../model/group-by.js';
import { mergeFields } from '../model/merge-fields.js';
import { expandedName, isXsiType } from '../model/model.js';
import type { AttributeField, ClassModel, ElementsField, Field, Model, Name, SimpleModel } from '../model/model.js';
import { pickRoots } from '../model/pick-roots.js';
import { builtIn } from '../model/simple-model.js';
import type { ModelOptions } from '../options.js';
import type { ParsedInput } from '../parsed-input.js';
import { inferChildOrder } from './child-order.js';
import { Complexity, ElementGroups, dataAttributesOf, isNil, type Occurrence } from './element-groups.js';
import { inferSimpleType, isPrefixedQName, type SampleValue } from './value-type.js';

const nameOf = ({ namespace, localName }: Name): Name => ({ namespace, localName });

const textValueOf = (element: XmlElement): SampleValue => ({ text: element.text, element });

/** Whether the element directly holds text other than white space. */
const hasText = ({ children }: XmlElement): boolean =>
  children.some((child) => typeof child === 'string' && /[^ \t\r\n]/.test(child));

/** The narrowest model that reads all of the samples. */
export function inferModel(samples: readonly ParsedInput[], options: ModelOptions): Model {
  const requestedRoots = [options.root ?? []].flat();
  const allRoots = samples.map(({ root }) => root);
  const rootElements = requestedRoots.length ? pickRoots(requestedRoots, allRoots, nameOf) : allRoots;
  const groups = new ElementGroups(rootElements);
  const roots = new ClassInferrer(groups).infer(rootElements);
  return { roots, extraTypes: [], prefixes: groups.prefixes };
}

/** Makes a class for each group of elements that hold more than text. */
class ClassInferrer {
  private readonly classes = new Map<readonly Occurrence[], ClassModel>();

  constructor(private readonly groups: ElementGroups) {}

  /** Returns the root classes. */
  infer(rootElements: readonly XmlElement[]): ClassModel[] {
    const roots = new Set<ClassModel>();
    for (const element of rootElements) {
      const type = this.classOf({ element });
      type.root = nameOf(element);
      roots.add(type);
    }
    // Inferring the fields of a class may create more classes, which this loop then reaches.
    for (const [group, type] of this.classes) {
      const elements = group.map(({ element }) => element);
      type.fields = [...attributeFields(elements), ...this.contentFields(elements)];
    }
    return [...roots];
  }

  private classOf(occurrence: Occurrence): ClassModel {
    const group = this.groups.groupOf(occurrence);
    if (!this.classes.has(group)) {
      const { localName, namespace } = occurrence.element;
      const fallback = occurrence.parent ? `${occurrence.parent.localName} ${localName}` : `${localName} element`;
      const nameCandidates = [localName, fallback];
      const origin = { path: occurrence.parent ? [occurrence.parent.localName, localName] : [localName] };
      this.classes.set(group, { kind: 'class', nameCandidates, namespace, origin, subtypes: [], fields: [] });
    }
    return this.classes.get(group)!;
  }

  /** The fields for the text and the children of a group's elements. */
  private contentFields(parents: readonly XmlElement[]): Field[] {
    const children = parents.flatMap((parent) => parent.elements().map((element) => ({ element, parent })));
    const holdsText = parents.some(hasText);
    if (!children.length) {
      return holdsText ? [{ kind: 'text', type: inferSimpleType(parents.map(textValueOf)), required: true }] : [];
    }

    const childrenByName = groupBy(children, ({ element }) => expandedName(element));
    const { names, interleaved } = inferChildOrder(parents.map((parent) => parent.elements().map(expandedName)));
    const fields = names.map((name) => this.childField(childrenByName.get(name)!, parents.length));
    if (holdsText) return [{ ...mergeFields(fields), mixed: true, required: false }];

    // The interleaved elements share one list, in the place of the first of them.
    const interleavedFields = fields.filter((_, index) => interleaved.has(names[index]));
    return fields.flatMap((field) => {
      if (field === interleavedFields[0]) return mergeFields(interleavedFields);
      return interleavedFields.includes(field) ? [] : field;
    });
  }

  /** The field for all the children of one name. */
  private childField(children: readonly Occurrence[], parentCount: number): ElementsField {
    const [first] = children;
    const notNil = children.map(({ element }) => element).filter((element) => !isNil(element));
    const isTextOnly = this.groups.complexityOf(first) === Complexity.TextOnly;
    const type = isTextOnly ? inferSimpleType(notNil.map(textValueOf)) : this.classOf(first);
    const parentsWithChild = new Set(children.map(({ parent }) => parent)).size;
    return {
      kind: 'elements',
      alternatives: [{ name: nameOf(first.element), type, nillable: notNil.length < children.length }],
      required: parentsWithChild === parentCount,
      repeats: parentsWithChild < children.length,
    };
  }
}

function attributeFields(elements: readonly XmlElement[]): AttributeField[] {
  const attributes = elements.flatMap((element) =>
    dataAttributesOf(element).map((attribute) => ({ name: nameOf(attribute), text: attribute.value, element })),
  );
  const attributesByName = groupBy(attributes, ({ name }) => expandedName(name));
  return [...attributesByName.values()].map((values) => {
    const [{ name }] = values;
    return { kind: 'attribute', name, type: attributeType(name, values), required: values.length === elements.length };
  });
}

/** `xsi:type` is a QName even where it has no prefix. */
function attributeType(name: Name, values: readonly SampleValue[]): SimpleModel {
  const isResolvable = (value: SampleValue): boolean => !value.text.includes(':') || isPrefixedQName(value);
  return isXsiType(name) && values.every(isResolvable) ? builtIn('QName') : inferSimpleType(values);
}
