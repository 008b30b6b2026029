import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  Element,
  ElementError,
  ElementList,
  Path,
  PersistenceError,
  Root,
  Text,
  TextError,
  Version,
  annotate,
  schemaOf,
} from 'xml-persister';
import { MODE } from '../support/binding.js';
import { fails } from '../support/fails.js';

describe(`schemaOf (${MODE} decorators)`, () => {
  class Base {
    @Attribute({ type: Number }) id!: number;
  }
  @Root('book')
  class Book extends Base {
    @Version() version!: number;
    @Path('about') @Element({ name: 'name', required: false }) title?: string;
    @ElementList({ entry: 'tag', inline: true }) tags!: string[];
  }

  it('lists the labels of a class and its ancestors', () => {
    const { name, attributes, elements, text, version } = schemaOf(Book);
    expect([name, text, version?.field]).to.deep.equal(['book', undefined, 'version']);
    expect([attributes.length, elements.length]).to.deep.equal([1, 2]);
    expect(attributes[0]).to.include({ field: 'id', name: 'id', type: Number, required: true });
    expect(elements[0]).to.include({ field: 'title', name: 'name', path: 'about', type: String, required: false });
    expect(elements[1]).to.include({ kind: 'list', name: 'tag', inline: true });
  });

  it('is cached and frozen', () => {
    const schema = schemaOf(Book);
    expect(schemaOf(Book)).to.equal(schema);
    expect([schema, schema.elements, schema.elements[0]].every(Object.isFrozen)).to.equal(true);
  });

  const FAULTS: [string, object, typeof PersistenceError][] = [
    ['two elements of one name', { a: Element('x'), b: Element('x') }, ElementError],
    ['two attributes of one name', { a: Attribute('x'), b: Attribute('x') }, AttributeError],
    ['an element with the name of a path', { a: Element('x'), b: [Path('x'), Attribute()] }, ElementError],
    ['a gap in the indexes of a path', { a: [Path('x[2]'), Element()] }, ElementError],
    ['two texts', { a: Text(), b: Text() }, TextError],
    ['text beside an element', { a: Text(), b: Element() }, TextError],
    ['text beside a path', { a: Text(), b: [Path('x'), Attribute()] }, TextError],
    ['a namespace declaration as an attribute', { a: Attribute('xmlns:x') }, AttributeError],
    ['two bindings of one field', { a: [Element(), Attribute()] }, PersistenceError],
    ['a path with no binding', { a: Path('x') }, PersistenceError],
    ['a collection as one element', { a: Element({ type: Array }) }, ElementError],
    ['a type that is none', { a: Element({ type: 'number' as never }) }, PersistenceError],
  ];
  for (const [fault, members, kind] of FAULTS) {
    it(`refuses ${fault}, naming class and field`, () => {
      fails(() => schemaOf(annotate(class Broken {}, members as never)), kind, 'Broken.a');
    });
  }

  it('refuses an undecorated class that would lose what it holds', () => {
    class Open {
      size = 1;
    }
    class Closed {
      #size;
      constructor(size: number) {
        this.#size = size;
      }
      grow() {
        return ++this.#size;
      }
    }
    for (const type of [Open, Closed, RegExp, Object, Buffer as never])
      fails(() => schemaOf(type), PersistenceError, 'no decorators');
  });
});
