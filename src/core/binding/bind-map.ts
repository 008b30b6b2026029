import type { Alternative, FieldLabel } from '../labels/label.js';
import { entryNameOf } from '../reflect/class-detail.js';
import { bindCollection } from './bind-collection.js';
import type { BodyBuilder } from './body-builder.js';
import { MAPS, mapsWithKeys } from './maps.js';
import type { EntryContent } from './model.js';
import { acceptsValue, createValueBinding } from './value-binding.js';

export function bindMap(builder: BodyBuilder, label: FieldLabel): void {
  const keyType = label.alternatives[0].keyType!;
  const keyTransform = keyType === String ? undefined : builder.types.transformOf(keyType);
  const keys = keyTransform && createValueBinding(label.contact.displayName, keyTransform, {});
  const collection = keys ? mapsWithKeys((key) => acceptsValue(keys, key)) : MAPS;
  bindCollection(builder, label, collection, (holder, field, alternative) => {
    const content = bindMapEntry(holder.nested(), label, alternative);
    return holder.element(field, alternative.name, content, { isInner: !label.inline });
  });
}

/** An entry is an element with two fields of its own, which are the two items of a `[key, value]` pair. */
function bindMapEntry(entry: BodyBuilder, label: FieldLabel, alternative: Alternative): EntryContent {
  const { key: keyName, keyType, value: valueName, type, data, attribute: isKeyAttribute } = alternative;
  const { converter } = label;
  // In a map that is not required, a key may be `null`, as a value always may.
  const isKeyRequired = label.required;
  const key = entry.addField(label, { key: 0, required: isKeyRequired });
  const value = entry.addField(label, { key: 1, required: false });

  if (isKeyAttribute) {
    entry.addAttribute(key, keyName!, keyType!, { isInner: true });
  } else {
    const declared = { name: keyName!, type: keyType!, nillable: !isKeyRequired };
    const element = entry.valueElement(key, declared, { isInner: true, emptyIsNull: !isKeyRequired });
    entry.addMember(key, [element], !isKeyRequired);
  }

  const isValueElement = !isKeyAttribute || converter || !entry.types.transformOf(type);
  if (isValueElement) {
    const declared = { name: valueName ?? entryNameOf(type), type, data, nillable: true };
    const element = entry.valueElement(value, declared, { isInner: true, emptyIsNull: true, converter });
    entry.addMember(value, [element], true);
  } else if (valueName) {
    entry.addAttribute(value, valueName, type, { isInner: true });
  } else {
    entry.addText(value, type, { asCdata: data });
    addNilAttribute(entry, label);
  }
  return { kind: 'entry', layout: entry.layout };
}

/** An entry with no text is null, unless that is an empty string: then it takes `xsi:nil` to say so. */
function addNilAttribute(entry: BodyBuilder, label: FieldLabel): void {
  const { isNeverBlank } = entry.body.text!.value;
  const get = ([, value]: unknown[]): true | undefined => (value == null && !isNeverBlank ? true : undefined);
  entry.addAttribute(entry.addField(label, { key: 2, required: false, get }), 'xsi:nil', Boolean, { isInner: true });
}
