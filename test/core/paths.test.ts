import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  Element,
  ElementError,
  ElementList,
  Path,
  PathError,
  Text,
  ValueRequiredError,
  annotate,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('paths', ({ read, survives }) => {
  class Person {
    @Path('contact') @Attribute({ required: false }) kind?: string;
    @Path('contact/address') @Element({ required: false }) city?: string;
    @Path('./contact/') @ElementList({ entry: 'phone', inline: true, required: false }) phones: string[] = [];
    @Path('age') @Text({ type: Number, required: false }) age?: number;
  }

  it('lets fields share the elements of a path', () => {
    expect(survives(make(Person, { kind: 'k', city: 'c', phones: ['1'], age: 3 }))).to.equal(
      '<person><contact kind="k"><address><city>c</city></address><phone>1</phone></contact><age>3</age></person>',
    );
  });

  it('writes no element that would hold nothing', () => {
    expect(survives(new Person())).to.equal('<person/>');
    expect(survives(make(Person, { kind: 'k' }))).to.equal('<person><contact kind="k"/></person>');
  });

  it('is as strict inside a path as outside', () => {
    fails(() => read(Person, '<p><contact><fax/></contact></p>'), ElementError, '<fax>');
    fails(() => read(Person, '<p><contact fax="1"/></p>'), AttributeError, 'fax');
    fails(() => read(Person, '<p><contact/><contact/></p>'), ElementError, 'repeated', 'contact[1]');
    expect(read(Person, '<p><contact fax="1" kind="k"><fax/></contact></p>', false).kind).to.equal('k');
  });

  it('names the whole path of what is missing', () => {
    class Order {
      @Path('buyer/address') @Element() city!: string;
    }
    fails(() => read(Order, '<order/>'), ValueRequiredError, '<buyer/address/city>', 'Order.city');
  });

  describe('with indexes', () => {
    class Trip {
      @Path('stop[1]') @Element({ name: 'city', required: false }) from?: string;
      @Element({ required: false }) by?: string;
      @Path('stop[2]') @Element({ name: 'city', required: false }) to?: string;
    }

    it('counts the elements of one name, and keeps the declared order', () => {
      expect(survives(make(Trip, { from: 'a', by: 'rail', to: 'b' }))).to.equal(
        '<trip><stop><city>a</city></stop><by>rail</by><stop><city>b</city></stop></trip>',
      );
    });

    it('writes an empty element that a later index needs', () => {
      expect(survives(make(Trip, { to: 'b' }))).to.equal('<trip><stop/><stop><city>b</city></stop></trip>');
    });

    it('writes them by index, however they are declared', () => {
      class Range {
        @Path('n[2]') @Text({ type: Number }) most = 9;
        @Path('n[1]') @Text({ type: Number }) least = 1;
      }
      expect(survives(new Range())).to.equal('<range><n>1</n><n>9</n></range>');
    });

    it('treats one past the last index as unknown', () => {
      const xml = '<trip><stop/><stop/><stop><city>c</city></stop></trip>';
      fails(() => read(Trip, xml), ElementError, '<stop>');
      expect(read(Trip, xml, false)).to.deep.equal(new Trip());
    });
  });

  for (const path of ['/a', 'a//b', 'a/../b', 'a[0]', 'a[x]', 'a/@b', 'a b', '*']) {
    it(`refuses the path ${path}`, () => {
      fails(() => read(annotate(class Map {}, { x: [Path(path), Element()] }), '<map/>'), PathError, path, 'Map.x');
    });
  }
});
