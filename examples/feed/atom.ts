// Atom. https://www.rfc-editor.org/rfc/rfc4287
import { Attribute, Element, ElementList, Namespace, Root, XmlElement } from 'xml-persister';
import type { Feed, Story } from './feed.js';

export class Link {
  @Attribute({ required: false }) rel?: string;
  @Attribute({ required: false }) href?: string;
}

/** What a feed and its entries both have. */
abstract class Resource {
  @Element({ required: false }) id?: string;
  /** A title may hold XHTML, so it is kept as it is. */
  @Element({ type: XmlElement, required: false }) title?: XmlElement;
  @Element({ type: Date, required: false }) updated?: Date;
  @ElementList({ entry: 'link', type: Link, inline: true, required: false }) links: Link[] = [];
}

export class Entry extends Resource implements Story {
  @Element({ type: Date, required: false }) published?: Date;

  get headline(): string | undefined {
    return this.title?.text;
  }

  get url(): string | undefined {
    return this.links.find(({ rel = 'alternate' }) => rel === 'alternate')?.href;
  }

  get date(): Date | undefined {
    return this.published ?? this.updated;
  }
}

@Root('feed')
@Namespace({ reference: 'http://www.w3.org/2005/Atom' })
export class Atom extends Resource implements Feed {
  @ElementList({ entry: 'entry', type: Entry, inline: true, required: false }) entries: Entry[] = [];

  get name(): string | undefined {
    return this.title?.text;
  }
}
