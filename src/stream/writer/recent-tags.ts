import { copyString, internalise, isQualifiedName, localNameOf, prefixOf } from '../characters.js';
import { NO_DECLARATIONS } from '../namespaces.js';
import { Tag, illegalNameError } from './tag.js';

const MAX_RECENT_TAGS = 1000;
const MAX_SHARED_LENGTH = 300;
const recentTags = /* @__PURE__ */ new Map<string, Tag>();

/** The tag of a name as written. Those of kept elements tend to repeat, so the latest are shared. */
export function tagOfQualifiedName(name: string, namespace?: string): Tag {
  const recent = recentTags.get(name);
  if (recent !== undefined && recent.namespace === namespace) return recent;
  if (!isQualifiedName(name)) throw illegalNameError(name);
  const isShared = name.length + (namespace?.length ?? 0) <= MAX_SHARED_LENGTH && recent === undefined;
  if (!isShared) return new Tag(localNameOf(name), namespace, prefixOf(name), NO_DECLARATIONS, false);
  // A shared tag must hold no view of a document.
  const copy = copyString(name);
  const tag = new Tag(localNameOf(copy), namespace && internalise(namespace), prefixOf(copy));
  if (recentTags.size >= MAX_RECENT_TAGS) recentTags.clear();
  recentTags.set(copy, tag);
  return tag;
}
