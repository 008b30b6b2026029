import { DEFAULT_LIMITS } from '../../stream/limits.js';
import { Tag } from '../../stream/writer/tag.js';
import { TextSink } from '../../stream/writer/text-sink.js';
import { XmlWriter } from '../../stream/writer/xml-writer.js';

/** The namespaces in force inside an element of a written document. The writer itself is asked, so the two agree. */
export class WrittenScope {
  /** Of the element itself. */
  readonly namespace: string;
  /** The prefix that is bound to that namespace, if one is. */
  readonly prefix: string | undefined;
  /** The namespace of a child whose tag names none. */
  readonly impliedNamespace: string;

  /** `tags` are those of the element's ancestors and its own, the root first. */
  constructor(private readonly tags: readonly Tag[] = []) {
    const sink = new TextSink(true);
    const writer = new XmlWriter(sink, { indent: 0 }, { ...DEFAULT_LIMITS, depth: Infinity });
    for (const tag of tags) writer.open(tag);
    this.namespace = writer.namespace;
    this.prefix = writer.namespaces.prefixOf(writer.namespace);
    this.impliedNamespace = writer.namespaceOf(new Tag('child'));
    sink.release();
  }

  enter(tag: Tag): WrittenScope {
    return new WrittenScope([...this.tags, tag]);
  }
}
