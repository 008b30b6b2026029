import {
  Attribute,
  Element,
  ElementList,
  ElementListUnion,
  ElementMap,
  ElementUnion,
  NamespaceList,
  Path,
  Root,
  Text,
  Validate,
  enumOf,
  xs,
  type QName,
} from 'xml-persister';

class Price {
  @Attribute({ required: false }) unit?: string;
  @Text({ type: Number }) amount!: number;
}

class Author {
  @Element() first!: string;
  @Element({ name: 'n:last', required: false }) last?: string;
}

/** Has one field of each kind that the fast path takes, and some that it must leave alone. */
@Root('book')
@NamespaceList([{ prefix: 'n', reference: 'urn:n' }])
export class Book {
  @Attribute({ type: Number }) id!: number;
  @Attribute({ type: Boolean, required: false }) sold?: boolean;
  @Attribute({ name: 'n:note', required: false, empty: '-' }) note?: string;
  @Element() title!: string;
  @Element({ type: Number, required: false, nillable: true }) pages?: number | null;
  @ElementList({ entry: 'tag', inline: true, required: false }) tags: string[] = [];
  @Element({ type: Author, required: false }) author?: Author;
  @Element({ type: Price, required: false }) price?: Price;
  @ElementUnion([{ name: 'isbn' }, { name: 'code', type: Number }], { required: false }) key?: string | number;
  @ElementListUnion(
    [
      { entry: 'a', inline: true },
      { entry: 'b', inline: true },
    ],
    { required: false, tagged: true },
  )
  marks?: { name: 'a' | 'b'; value: string }[];
  @ElementList({ entry: 'size', type: Number, required: false }) sizes?: number[];
  @ElementMap({ entry: 'p', key: 'k', attribute: true, inline: true, required: false }) extra?: Map<string, string>;
  @Path('stock') @Element({ type: enumOf(['in', 'out']), required: false }) state?: 'in' | 'out';
  @Element({ type: xs.QName, required: false }) kind?: QName;
  @ElementList({ entry: 'book', type: () => Book, inline: true, required: false }) parts?: Book[];

  @Validate
  check() {
    if (this.id === 13) throw new Error('unlucky');
  }
}

@Root('shelf')
export class Shelf {
  @ElementList({ type: Book, inline: true, required: false }) books: Book[] = [];
}

class Title {
  @Attribute({ type: Boolean, required: false }) sold?: boolean;
  @Element() title!: string;
}

/** The same documents, with nearly all of each book unknown. */
@Root('shelf')
export class Titles {
  @ElementList({ entry: 'book', type: Title, inline: true, required: false }) books: Title[] = [];
}
