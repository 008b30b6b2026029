import type { StartTag, Written } from '../../strategy/strategy.js';
import { Tag, type NamespaceDeclaration } from '../../stream/writer/tag.js';
import type { ElementBinding } from '../binding/model.js';
import type { Target } from './target.js';

/** Opens an element that the strategy is concerned with, as the strategy has it. */
export function openThroughStrategy(
  target: Target,
  { declared }: ElementBinding,
  value: unknown,
  tag: Tag,
  declarations: readonly NamespaceDeclaration[] | undefined,
): Written | undefined {
  const { writer } = target;
  const namespace = writer.namespaceOf(tag);
  const start: StartTag = { name: tag.localName, namespace, attributes: new Map(), document: target };
  const written = target.binder.strategy.write(declared!, value, start, target.session);
  if (start.namespace !== namespace) tag = new Tag(start.name, start.namespace, '', tag.declarations, false);
  else if (start.name !== tag.localName) tag = tag.renamed(start.name);
  if (start.comment !== undefined) writer.comment(start.comment);
  writer.open(tag, declarations);
  for (const [name, text] of start.attributes) writer.extraAttribute(name, text);
  return written;
}
