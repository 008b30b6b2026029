import { findAttribute } from '../binding/lookup.js';
import { type ClassBinding } from '../binding/model.js';
import { FIRST_REVISION } from '../labels/version.js';
import type { Source } from './source.js';

/** Looks ahead at the version attribute, which decides how the others are read. */
export function hasOtherRevision(source: Source, { layout, version }: ClassBinding): boolean {
  const attribute = source.reader.attributes.find(
    ({ localName, namespace }) => findAttribute(layout.body, localName, namespace)?.field === version,
  );
  const revision = attribute ? Number(source.prepareText?.(attribute.value) ?? attribute.value) : FIRST_REVISION;
  return revision !== version!.label.revision;
}
