import { elementLabel, elementUnionLabel } from './element.js';
import type { LabelFactory } from './label.js';
import { anyElementLabel, arrayLabel, listLabel, listUnionLabel } from './list.js';
import { mapLabel, mapUnionLabel } from './map.js';
import { anyAttributeLabel, attributeLabel, textLabel } from './single-value.js';
import { versionLabel } from './version.js';

/** What makes the Label of a decorator, if that is one that binds a field. */
export function labelFactoryOf(decorator: string): LabelFactory | undefined {
  const factories: Record<string, LabelFactory> = {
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
  return factories[decorator];
}
