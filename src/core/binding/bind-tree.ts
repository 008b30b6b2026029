// Adds the Labels of a class to the bodies of its element and of the elements on its paths.
import { AttributeError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { FieldLabel } from '../labels/label.js';
import { TreeModel } from '../schema/tree-model.js';
import { bindList } from './bind-collection.js';
import { bindMap } from './bind-map.js';
import { bindPath } from './bind-path.js';
import { bindVersion } from './bind-version.js';
import type { BodyBuilder } from './body-builder.js';
import { LISTS } from './collections.js';

export function bindTree(builder: BodyBuilder, { attributes, text, children }: TreeModel): void {
  for (const item of [...attributes, ...(text ? [text] : []), ...children]) {
    if (item instanceof TreeModel) bindTree(bindPath(builder, item), item);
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

function bindAnyAttribute(builder: BodyBuilder, label: FieldLabel): void {
  builder.body.anyAttribute = builder.addField(label, { collection: LISTS, ifAbsent: () => [] });
}

function bindElement(builder: BodyBuilder, label: FieldLabel): void {
  const { alternatives, converter } = label;
  const field = builder.addField(label);
  const elements = alternatives.map((alternative) => builder.valueElement(field, alternative, { converter }));
  builder.addMember(field, elements);
}
