// RSS 2.0 and 0.9x. https://www.rssboard.org/rss-specification
import { Attribute, Element, ElementList, NamespaceList, Path, Root } from 'xml-persister';
import type { Feed, Story } from './feed.js';

export class Item implements Story {
  @Element({ name: 'title', required: false }) headline: string | undefined;
  /** Takes `<link>`, and never the `<atom:link>` that often stands beside it. */
  @Element({ name: 'link', required: false }) url: string | undefined;
  /** Kept as text: feeds spell dates in many ways, and one odd date should not cost the whole feed. */
  @Element({ required: false }) pubDate?: string;
  @ElementList({ entry: 'dc:creator', inline: true, required: false }) creators: string[] = [];
  @ElementList({ entry: 'category', inline: true, required: false }) categories: string[] = [];

  get date(): Date | undefined {
    const time = Date.parse(this.pubDate ?? '');
    return Number.isNaN(time) ? undefined : new Date(time);
  }
}

@Root('rss')
@NamespaceList([{ prefix: 'dc', reference: 'http://purl.org/dc/elements/1.1/' }])
export class Rss implements Feed {
  @Attribute({ required: false }) version = '2.0';
  @Path('channel') @Element({ name: 'title', required: false }) name: string | undefined;
  @Path('channel') @Element({ required: false }) link?: string;
  @Path('channel') @Element({ required: false }) description?: string;
  @Path('channel') @ElementList({ entry: 'item', type: Item, inline: true, required: false }) entries: Item[] = [];
}
