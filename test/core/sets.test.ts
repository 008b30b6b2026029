// A set field with no initial value gets a `Set` wherever something at run time shows that it is one.
import { expect } from 'chai';
import {
  AnyElement,
  ElementArray,
  ElementList,
  ElementListUnion,
  Signature,
  create,
  fromJson,
  read,
  type XmlElement,
} from 'xml-persister';
import { MODE } from '../support/binding.js';

describe(`a Set with no initial value (${MODE} decorators)`, () => {
  const tags = new Set(['a']);

  it('is made by create and fromJson as by reading, where the collection option asks for one', () => {
    class Post {
      @ElementList({ entry: 'tag', collection: Set }) tags!: Set<string>;
    }
    expect(create(Post, { tags: ['a'] }).tags).to.deep.equal(tags);
    expect(create(Post, {}).tags).to.deep.equal(new Set());
    expect(fromJson(Post, { tags: ['a'] }).tags).to.deep.equal(tags);
  });

  it('stays a Set if create is given one', () => {
    class Post {
      @ElementList({ entry: 'tag' }) tags!: ReadonlySet<string>;
    }
    expect(create(Post, { tags }).tags).to.deep.equal(tags);
  });

  if (MODE !== 'legacy') return;

  it('is known from decorator metadata, under each decorator of a list', () => {
    class Post {
      @ElementList({ entry: 'tag' }) list!: Set<string>;
      @ElementList({ required: false, empty: false }) absent?: Set<string>;
      @ElementArray({ entry: 'tag' }) array!: Set<string>;
      @ElementListUnion([
        { entry: 'tag', inline: true },
        { entry: 'count', type: Number, inline: true },
      ])
      union!: Set<string | number>;
      @AnyElement() rest!: Set<XmlElement>;
    }
    const post = read(Post, '<post><list><tag>a</tag></list><array length="1"><tag>a</tag></array><tag>a</tag></post>');
    expect({ ...post }).to.deep.equal({ list: tags, absent: new Set(), array: tags, union: tags, rest: new Set() });
  });

  it('is known from decorator metadata where a constructor takes it', () => {
    @Signature('tags')
    class Post {
      @ElementList({ entry: 'tag', inline: true }) readonly tags: Set<string>;

      constructor(tags: Set<string>) {
        this.tags = tags;
      }
    }
    expect(read(Post, '<post><tag>a</tag></post>').tags).to.deep.equal(tags);
  });
});
