import { elementLabel, elementUnionLabel } from './element.js';
import type { LabelFactory } from './label.js';
import { anyElementLabel, arrayLabel, listLabel, listUnionLabel } from './list.js';
import { mapLabel, mapUnionLabel } from './map.js';
import { anyAttributeLabel, attributeLabel, textLabel } from './single-value.js';
import { versionLabel } from './version.js';

/** For each decorator that binds a field, what makes its Label. */
export const LABEL_FACTORIES: Readonly<Record<string, LabelFactory | undefined>> = {
  AnyAttribute: anyAttributeLabel,
  AnyElement: anyElementLabel,
  Attribute: attributeLabel,
  Element: elementLabel,
  ElementArray: arrayLabel,
  ElementList: listLabel,
  ElementListUnion: listUnionLabel,
  ElementMap: mapLabel,
  ElementMapUnion: mapUnionLabel,
  ElementUnion: elementUnionLabel,
  Text: textLabel,
  Version: versionLabel,
};
