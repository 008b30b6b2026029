import { expect } from 'chai';
import {
  Attribute,
  Element,
  ElementError,
  ElementListUnion,
  ElementMapUnion,
  ElementUnion,
  Order,
  Path,
  UnionError,
  ValueRequiredError,
  annotate,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('unions', ({ read, write, survives }) => {
  class Cat {
    @Attribute() name!: string;
  }
  class Dog {
    @Attribute() name!: string;
  }
  class Puppy extends Dog {}
  const [cat, dog, puppy] = [Cat, Dog, Puppy].map((type) => make(type, { name: 'a' }));

  describe('of one element', () => {
    class Home {
      @ElementUnion([
        { name: 'cat', type: Cat },
        { name: 'dog', type: Dog },
        { name: 'puppy', type: Puppy },
        { name: 'label' },
        { name: 'count', type: Number },
      ])
      pet!: Cat | Dog | string | number;
    }

    it('picks the type by the name', () => {
      expect(read(Home, '<home><dog name="a"/></home>').pet).to.be.instanceOf(Dog);
      expect(read(Home, '<home><label>5</label></home>').pet).to.equal('5');
      expect(read(Home, '<home><count>5</count></home>').pet).to.equal(5);
    });

    it('picks the name by the nearest class', () => {
      expect(survives(make(Home, { pet: puppy }))).to.equal('<home><puppy name="a"/></home>');
      expect(survives(make(Home, { pet: 5 }))).to.equal('<home><count>5</count></home>');
    });

    it('takes exactly one alternative', () => {
      fails(() => read(Home, '<home/>'), ValueRequiredError, '<cat> or <dog>');
      fails(() => read(Home, '<home><cat name="a"/><dog name="b"/></home>'), ElementError, 'Home.pet');
    });

    it('refuses a value that fits none', () => {
      fails(() => write(make(Home, { pet: { name: 'plain' } })), UnionError, 'Home.pet', 'instance');
    });
  });

  it('keeps a list in document order', () => {
    class Park {
      @ElementListUnion([
        { entry: 'cat', type: Cat, inline: true },
        { entry: 'dog', type: Dog, inline: true },
      ])
      pets!: (Cat | Dog)[];
    }
    const xml = '<park><dog name="a"/><cat name="b"/><dog name="c"/></park>';
    expect(read(Park, xml).pets.map((pet) => pet.constructor)).to.deep.equal([Dog, Cat, Dog]);
    expect(write(read(Park, xml))).to.equal(xml);
  });

  it('puts all alternatives in one wrapper, unless they name their own', () => {
    class Shared {
      @ElementListUnion([{ type: Cat }, { type: Dog }]) pets!: (Cat | Dog)[];
    }
    class Apart {
      @ElementListUnion([
        { name: 'cats', type: Cat },
        { name: 'dogs', type: Dog },
      ])
      pets!: (Cat | Dog)[];
    }
    expect(survives(make(Shared, { pets: [cat, dog] }))).to.include('<pets><cat name="a"/><dog name="a"/></pets>');
    expect(survives(make(Apart, { pets: [dog] }))).to.equal('<apart><dogs><dog name="a"/></dogs></apart>');
    expect(survives(make(Apart, { pets: [] }))).to.equal('<apart><cats/></apart>');
    fails(() => write(make(Apart, { pets: [cat, dog] })), UnionError, 'cats, dogs');
  });

  it('picks the entry of a map by its value', () => {
    class Bag {
      @ElementMapUnion([
        { entry: 'text', key: 'k', attribute: true, inline: true },
        { entry: 'flag', key: 'k', attribute: true, inline: true, valueType: Boolean },
      ])
      values = new Map<string, string | boolean>();
    }
    const bag = new Bag();
    bag.values.set('a', true).set('b', 'true');
    expect(survives(bag)).to.equal('<bag><flag k="a">true</flag><text k="b">true</text></bag>');
  });

  it('keeps alternatives of one type apart when it is tagged', () => {
    class Contact {
      @ElementUnion([{ name: 'phone' }, { name: 'fax' }], { tagged: true })
      number!: { name: 'phone' | 'fax'; value: string };
    }
    expect(survives(make(Contact, { number: { name: 'fax', value: '1' } }))).to.equal(
      '<contact><fax>1</fax></contact>',
    );
    fails(() => write(make(Contact, { number: '1' as never })), UnionError, '{ name, value }');
  });

  it('works under a path and an order, and may be null there', () => {
    @Order({ elements: ['yard/dog'] })
    class House {
      @Element() street: string = 's';
      @Path('yard')
      @ElementUnion(
        [
          { name: 'cat', type: Cat },
          { name: 'dog', type: Dog, nillable: true },
        ],
        { required: false },
      )
      pet?: Cat | Dog | null;
    }
    expect(survives(make(House, { pet: cat }))).to.equal(
      '<house><yard><cat name="a"/></yard><street>s</street></house>',
    );
    expect(survives(make(House, { pet: null }))).to.include(`<yard><dog ${XSI} xsi:nil="true"/></yard>`);
    expect(survives(new House())).to.equal('<house><street>s</street></house>');
  });

  it('refuses no alternatives, and two of one name', () => {
    const using = (pet: object) => () => read(annotate(class Pen {}, { pet } as never), '<pen/>');
    fails(using(ElementUnion([])), UnionError, 'Pen.pet');
    fails(using(ElementUnion([{ name: 'a' }, { name: 'a', type: Cat }])), UnionError, 'a twice');
    fails(using(ElementListUnion([{ entry: 'a' }, { entry: 'a', type: Cat }])), ElementError, 'Pen.pet');
  });
});
