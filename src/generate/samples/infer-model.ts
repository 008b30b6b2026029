import type { XmlElement } from '../../index.js';
import { mergeFields } from '../model/merge-fields.js';
import { XSI, keyOf } from '../model/model.js';
import type { AttributeField, ClassModel, ElementsField, Field, Model, Name } from '../model/model.js';
import { pickRoots } from '../model/pick-roots.js';
import { builtIn } from '../model/simple-model.js';
import type { ModelOptions } from '../options.js';
import { orderOf } from './child-order.js';
import { Rank, Survey, attributesOf, isNil } from './survey.js';
import { isPrefixedName, typeOfValues } from './value-type.js';

const nameOf = ({ namespace, localName }: Name): Name => ({ namespace, localName });

const hasText = ({ children }: XmlElement): boolean =>
  children.some((child) => typeof child === 'string' && /[^ \t\r\n]/.test(child));

/** The nodes of each name, with the element that each stands in. */
function byName<Node extends Name>(
  parents: readonly XmlElement[],
  nodesOf: (parent: XmlElement) => Node[],
): Map<string, { node: Node; parent: XmlElement }[]> {
  const groups = new Map<string, { node: Node; parent: XmlElement }[]>();
  for (const parent of parents) {
    for (const node of nodesOf(parent)) {
      if (!groups.has(keyOf(node))) groups.set(keyOf(node), []);
      groups.get(keyOf(node))!.push({ node, parent });
    }
  }
  return groups;
}

/** The narrowest model that reads all of the samples. */
export function inferModel(samples: readonly { root: XmlElement }[], options: ModelOptions): Model {
  const wanted = [options.root ?? []].flat();
  const all = samples.map(({ root }) => root);
  const elements = wanted.length ? pickRoots(wanted, all, nameOf) : all;
  const survey = new Survey(elements);
  const classes = new Map<readonly XmlElement[], ClassModel>();

  function classOf(parent: XmlElement | undefined, element: XmlElement): ClassModel {
    const kind = survey.kindOf(parent, element);
    const { localName, namespace } = element;
    const names = [localName, `${parent?.localName ?? ''} ${localName} ${parent ? '' : 'element'}`];
    if (!classes.has(kind)) classes.set(kind, { kind: 'class', names, namespace, subtypes: [], fields: [] });
    return classes.get(kind)!;
  }

  function childFields(parents: readonly XmlElement[]): Field[] {
    const children = byName(parents, (parent) => parent.elements());
    if (!children.size) {
      const values = parents.map((element) => ({ text: element.text, element }));
      return parents.some(hasText) ? [{ kind: 'text', type: typeOfValues(values), required: true }] : [];
    }
    const { keys, interleaved } = orderOf(parents.map((parent) => parent.elements().map(keyOf)));
    const fields = keys.map((key): ElementsField => {
      const found = children.get(key)!;
      const [{ node, parent }] = found;
      const values = found.filter((one) => !isNil(one.node)).map((one) => ({ text: one.node.text, element: one.node }));
      const type = survey.rankIn(parent, node) === Rank.Value ? typeOfValues(values) : classOf(parent, node);
      const holders = new Set(found.map((one) => one.parent)).size;
      const alternatives = [{ name: nameOf(node), type, nillable: values.length < found.length }];
      return { kind: 'elements', alternatives, required: holders === parents.length, repeats: holders < found.length };
    });
    if (parents.some(hasText)) return [{ ...mergeFields(fields), mixed: true, required: false }];
    const alternating = fields.filter((_, index) => interleaved.has(keys[index]));
    return fields.flatMap((field) => {
      if (field === alternating[0]) return mergeFields(alternating);
      return alternating.includes(field) ? [] : field;
    });
  }

  const roots = elements.map((element) => Object.assign(classOf(undefined, element), { root: nameOf(element) }));
  for (const [kind, type] of classes) type.fields = [...attributeFields(kind), ...childFields(kind)];
  return { roots: [...new Set(roots)], extras: [], prefixes: survey.prefixes, warnings: [] };
}

function attributeFields(elements: readonly XmlElement[]): AttributeField[] {
  return [...byName(elements, attributesOf).values()].map((found) => {
    const name = nameOf(found[0].node);
    const values = found.map(({ node, parent }) => ({ text: node.value, element: parent }));
    const namesTypes = name.namespace === XSI && name.localName === 'type';
    const isResolved = values.every(({ text, element }) => !text.includes(':') || isPrefixedName({ text, element }));
    const type = namesTypes && isResolved ? builtIn('QName') : typeOfValues(values);
    return { kind: 'attribute', name, type, required: found.length === elements.length };
  });
}
