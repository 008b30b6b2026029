// Adds the Labels of a class to the bodies of its element and of the elements on its paths.
import { AttributeError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { readNumber } from '../../transform/numbers.js';
import type { Transform } from '../../transform/transform.js';
import type { FieldLabel } from '../labels/label.js';
import { FIRST_REVISION } from '../labels/version.js';
import { TreeModel } from '../schema/tree-model.js';
import { bindList, ownerItself } from './bind-collection.js';
import { bindMap } from './bind-map.js';
import type { BodyBuilder } from './body-builder.js';
import { LISTS } from './collections.js';

/** Java writes a whole revision as `2.0`. */
const REVISION: Transform<number> = {
  read: readNumber,
  write: (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)),
  definition: { builtIn: 'double' },
};

export function bindTree(builder: BodyBuilder, { attributes, text, children }: TreeModel): void {
  for (const item of [...attributes, ...(text ? [text] : []), ...children]) {
    if (item instanceof TreeModel) bindPath(builder, item);
    else bindLabel(builder.withPrefixesOf(item), item);
  }
}

function bindLabel(builder: BodyBuilder, label: FieldLabel): void {
  const emptyText = label.empty as string | undefined;
  switch (label.kind) {
    case 'attribute':
      return bindAttribute(builder, label);
    case 'text':
      return builder.addText(builder.addField(label), label.type, { emptyText, asCdata: label.data });
    case 'version':
      return bindVersion(builder, label);
    case 'any-attribute':
      return bindAnyAttribute(builder, label);
    case 'element':
      return bindElement(builder, label);
    case 'map':
      return bindMap(builder, label);
    case 'list':
    case 'array':
    case 'any-element':
      return bindList(builder, label);
  }
}

function bindAttribute(builder: BodyBuilder, label: FieldLabel): void {
  const { ifAbsent, defaultText } = bindDefault(builder, label);
  const options = { emptyText: label.empty as string | undefined, defaultText };
  builder.addAttribute(builder.addField(label, { ifAbsent }), label.name, label.type, options);
}

/** The default of an optional attribute as it is written, and how to supply it unless the field starts with it. */
function bindDefault({ types }: BodyBuilder, label: FieldLabel): { defaultText?: string; ifAbsent?: () => unknown } {
  const { default: text, required, contact } = label;
  const transform = text === undefined || required ? undefined : types.transformOf(label.type);
  if (!transform) return {};
  const readDefault = (): unknown => transform.read(text!);
  try {
    const value = readDefault();
    return { defaultText: transform.write(value), ifAbsent: contact.initialValue === value ? undefined : readDefault };
  } catch (cause) {
    throw new AttributeError(`${contact.displayName} cannot take its default ${show(text)}: ${reasonOf(cause)}`);
  }
}

/** What is written is the class's revision, whatever the field holds. */
function bindVersion(builder: BodyBuilder, label: FieldLabel): void {
  const { name, required, revision } = label;
  const written = required || revision !== FIRST_REVISION ? revision : undefined;
  const field = builder.addField(label, { required: false, get: () => written, ifAbsent: () => FIRST_REVISION });
  builder.addAttribute(field, name, REVISION);
}

function bindAnyAttribute(builder: BodyBuilder, label: FieldLabel): void {
  builder.body.anyAttribute = builder.addField(label, { collection: LISTS, ifAbsent: () => [] });
}

function bindElement(builder: BodyBuilder, label: FieldLabel): void {
  const { alternatives, converter } = label;
  const field = builder.addField(label);
  const elements = alternatives.map((alternative) => builder.valueElement(field, alternative, { converter }));
  builder.addMember(field, elements);
}

function bindPath(builder: BodyBuilder, model: TreeModel): void {
  const { name, index, isIndexed } = model.step;
  const label = model.firstLabel!;
  const field = builder.addField(label, { required: false, isStored: false, get: ownerItself });
  const body = builder.createPathBody();
  const options = { isInner: true, isIndexed };
  const element = builder.withPrefixesOf(label).element(field, name, { kind: 'path', body }, options);
  builder.addMember(field, [element]);
  const step = element.tag.localName + (index > 1 ? `[${index}]/` : '/');
  bindTree(builder.underPath(body, { field, step }), model);
}
