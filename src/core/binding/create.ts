// The parts of the bound model. Each kind is made in one place, so that all have one shape, and the code that reads
// them stays monomorphic.
import type { Tag } from '../../stream/writer/tag.js';
import type { Body, Content, ElementBinding, Field, Layout } from './model.js';

export type ElementOptions = Partial<
  Pick<ElementBinding, 'declared' | 'strategyAttribute' | 'hierarchy' | 'nillable' | 'emptyIsNull' | 'isIndexed'>
>;

export function createElementBinding(
  field: Field,
  name: string,
  tag: Tag,
  content: Content,
  options: ElementOptions,
): ElementBinding {
  const { declared, strategyAttribute, hierarchy, nillable = false, emptyIsNull = false, isIndexed = false } = options;
  const holdsOneValue = content.kind !== 'wrapper' && content.kind !== 'path';
  const value = content.kind === 'value' && !declared ? content : undefined;
  return {
    field,
    name,
    tag,
    content,
    value,
    isLeaf: value !== undefined && !value.asCdata && !value.mayHoldNames,
    declared,
    strategyAttribute,
    hierarchy,
    nillable,
    emptyIsNull,
    isIndexed,
    repeats: holdsOneValue && field.collection !== undefined,
    tagged: holdsOneValue && !!field.label?.tagged,
    overlap: undefined,
  };
}

export function createBody(displayName: string, ignoresNamespaces: boolean): Body {
  return {
    displayName,
    ignoresNamespaces,
    attributes: [],
    members: [],
    text: undefined,
    mixed: undefined,
    wildcard: undefined,
    anyAttribute: undefined,
    keepsOrder: false,
    nameHolders: [],
    attributesByName: new Map(),
    elementsByName: new Map(),
    readPlans: undefined,
    compiledWriter: undefined,
    writes: 0,
  };
}

export function createLayout(displayName: string, ignoresNamespaces: boolean): Layout {
  return { body: createBody(displayName, ignoresNamespaces), fields: [], requiredFields: [] };
}
