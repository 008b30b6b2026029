import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  Element,
  ElementError,
  Order,
  Path,
  annotate,
  schemaOf,
  type TypeDecorator,
} from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('@Order', ({ read, survives }) => {
  @Order({ elements: ['c', 'group/y'], attributes: ['q'] })
  class Sorted {
    @Attribute() p: string = '';
    @Attribute() q: string = '';
    @Element() a: string = '';
    @Path('group') @Element() x: string = '';
    @Path('group') @Element() y: string = '';
    @Element('c') third: string = '';
  }

  it('puts what it names first, and the rest as declared', () => {
    expect(survives(new Sorted())).to.equal('<sorted q="" p=""><c/><group><y/><x/></group><a/></sorted>');
  });

  it('does not constrain reading', () => {
    expect(read(Sorted, '<s p="" q=""><a/><group><x/><y/></group><c/></s>')).to.deep.equal(new Sorted());
  });

  it('is inherited, unless the subclass has its own', () => {
    class Same extends Sorted {}
    @Order({ elements: ['a'] })
    class Other extends Sorted {}
    expect(survives(new Same())).to.include('<c/><group><y/><x/></group><a/>');
    expect(survives(new Other())).to.equal('<other p="" q=""><a/><group><x/><y/></group><c/></other>');
  });

  it('moves the path of an attribute that it names', () => {
    @Order({ attributes: ['b/@x'] })
    class Box {
      @Element() a: string = '';
      @Path('b') @Attribute() x: string = '';
    }
    expect(survives(new Box())).to.equal('<box><b x=""/><a/></box>');
  });

  it('puts an element between two indexes of a path', () => {
    @Order({ elements: ['s[1]/x', 'a', 's[2]/y'] })
    class Box {
      @Element() a: string = '';
      @Path('s[1]') @Element() x: string = '';
      @Path('s[2]') @Element() y: string = '';
    }
    expect(survives(new Box())).to.equal('<box><s><x/></s><a/><s><y/></s></box>');
  });

  it('refuses a name that nothing is bound to', () => {
    const using = (order: TypeDecorator) => () => schemaOf(annotate(class Box {}, { a: Element() }, order));
    fails(using(Order({ elements: ['ghost'] })), ElementError, 'Box', 'ghost');
    fails(using(Order({ elements: ['a/b'] })), ElementError, 'a/b');
    fails(using(Order({ attributes: ['a'] })), AttributeError, 'Box');
  });
});
