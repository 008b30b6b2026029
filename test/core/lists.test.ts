import { expect } from 'chai';
import {
  Attribute,
  ElementArray,
  ElementError,
  ElementList,
  ElementListUnion,
  Root,
  TransformError,
  ValueRequiredError,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('lists', ({ read, write, survives }) => {
  @Root('item')
  class Item {
    @Attribute() sku!: string;
  }
  const item = (sku: string) => make(Item, { sku });

  describe('in a wrapper', () => {
    class Cart {
      @ElementList({ type: Item }) items!: Item[];
      @ElementList({ name: 'labels', entry: 'label', required: false }) tags?: string[];
    }

    it('names the wrapper after the field, and entries after their class', () => {
      expect(survives(make(Cart, { items: [item('a')], tags: ['', 'x'] }))).to.equal(
        '<cart><items><item sku="a"/></items><labels><label/><label>x</label></labels></cart>',
      );
    });

    it('tells an empty list from an absent one', () => {
      expect(read(Cart, '<cart><items/></cart>')).to.deep.equal({ items: [], tags: undefined });
      fails(() => read(Cart, '<cart/>'), ValueRequiredError, '<items>');
    });

    it('takes entries of any name, unless one is declared', () => {
      expect(read(Cart, '<cart><items><thing sku="a"/></items></cart>').items).to.deep.equal([item('a')]);
      fails(() => read(Cart, '<cart><items/><labels><tag>x</tag></labels></cart>'), ElementError, '<tag>');
    });

    it('ignores the class that Java names', () => {
      expect(read(Cart, '<cart><items class="java.util.Arrays$ArrayList"/></cart>').items).to.deep.equal([]);
    });

    it('refuses a second wrapper', () => {
      fails(() => read(Cart, '<cart><items/><items/></cart>', false), ElementError, 'repeated');
    });
  });

  describe('inline', () => {
    class Zoo {
      @ElementList({ entry: 'cat', inline: true }) cats!: string[];
      @ElementList({ entry: 'age', type: Number, inline: true, required: false }) ages?: number[];
    }

    it('gathers entries wherever they stand', () => {
      const zoo = read(Zoo, '<zoo><cat>a</cat><age>1</age><cat>b</cat></zoo>');
      expect(survives(zoo)).to.equal('<zoo><cat>a</cat><cat>b</cat><age>1</age></zoo>');
    });

    it('needs an entry if it is required, in both directions', () => {
      fails(() => read(Zoo, '<zoo/>'), ValueRequiredError, '<cat>');
      fails(() => write(make(Zoo, { cats: [] })), ValueRequiredError, 'Zoo.cats', 'empty');
    });

    it('never drops an empty number', () => {
      fails(() => read(Zoo, '<zoo><cat/><age/></zoo>'), ValueRequiredError, 'Zoo.ages', 'nillable');
    });
  });

  it('makes an absent list empty with { empty: false }', () => {
    class Note {
      @ElementList({ required: false, empty: false }) lines!: string[];
    }
    expect(read(Note, '<note/>').lines).to.deep.equal([]);
  });

  it('holds null only if it is nillable', () => {
    class Row {
      @ElementList({ entry: 'n', type: Number, nillable: true }) cells: (number | null)[] = [];
      @ElementList({ entry: 's' }) names: string[] = [];
    }
    expect(survives(make(Row, { cells: [1, null] }))).to.include(`<n>1</n><n ${XSI} xsi:nil="true"/>`);
    expect(fails(() => write(make(Row, { names: ['a', null as never] })), ValueRequiredError).path).to.equal(
      'Row.names[1]',
    );
  });

  it('may itself be null, if it is nillable and has a wrapper', () => {
    class Row {
      @ElementList({ nillable: true }) cells: string[] | null = ['old'];
    }
    expect(survives(make(Row, { cells: null }))).to.equal(`<row><cells ${XSI} xsi:nil="true"/></row>`);
  });

  it('fills the collection that the field holds, in place of its entries', () => {
    class Post {
      @ElementList({ entry: 'tag' }) readonly tags = new Set(['draft']);
      @ElementList({ entry: 'line' }) readonly lines = ['old'];
    }
    const post = new Post();
    const { tags, lines } = post;
    read(post, '<post><tags><tag>a</tag><tag>a</tag></tags><lines><line>new</line></lines></post>');
    expect([post.tags === tags, post.lines === lines]).to.deep.equal([true, true]);
    expect([[...tags], lines]).to.deep.equal([['a'], ['new']]);
  });

  it('leaves a frozen initial list alone', () => {
    const NONE: readonly string[] = Object.freeze([]);
    class Post {
      @ElementList({ inline: true, entry: 'tag' }) tags = NONE;
    }
    expect(read(Post, '<post><tag>a</tag></post>').tags).to.deep.equal(['a']);
  });

  it('makes a Set where the collection option asks for one', () => {
    class Post {
      @ElementList({ entry: 'tag', inline: true, collection: Set }) tags!: ReadonlySet<string>;
    }
    expect(survives(make(Post, { tags: new Set(['b', 'a']) }))).to.equal('<post><tag>b</tag><tag>a</tag></post>');
  });

  it('makes a Set where any alternative of a union asks for one', () => {
    class Post {
      @ElementListUnion([
        { entry: 'tag', type: String, inline: true },
        { entry: 'year', type: Number, inline: true, collection: Set },
      ])
      labels!: Set<string | number>;
    }
    const post = make(Post, { labels: new Set(['a', 1999]) });
    expect(survives(post)).to.equal('<post><tag>a</tag><year>1999</year></post>');
  });

  it('refuses to write a string as a list of its letters', () => {
    class Post {
      @ElementList() tags!: string[];
    }
    fails(() => write(make(Post, { tags: 'abc' as never })), TransformError, 'Post.tags');
  });

  describe('as arrays', () => {
    class Grid {
      @ElementArray({ type: Item }) items: (Item | null)[] = [];
      @ElementArray({ entry: 'n', type: Number, required: false }) numbers?: (number | null)[];
      @ElementArray({ required: false }) names?: (string | null)[];
    }

    it('writes the length, and null as Java does', () => {
      expect(survives(make(Grid, { items: [null, item('a')], numbers: [null, 1] }))).to.equal(
        '<grid><items length="2"><item/><item sku="a"/></items><numbers length="2"><n/><n>1</n></numbers></grid>',
      );
    });

    it('tells a null string from an empty one', () => {
      expect(survives(make(Grid, { names: ['', null] }))).to.include(`<string/><string ${XSI} xsi:nil="true"/>`);
    });

    it('refuses a length that is missing or wrong', () => {
      fails(() => read(Grid, '<grid><items/></grid>'), ElementError, 'length', '@ElementList');
      fails(() => read(Grid, '<grid><items length="0"><item sku="a"/></items></grid>'), ElementError, '1 entries');
      fails(() => read(Grid, '<grid><items length="4000000000"/></grid>'), ElementError, '0 entries');
    });
  });
});
