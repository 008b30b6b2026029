// The calls that compilers make to a decorator, written out. The toolchain matrix has the compilers themselves.
import { expect } from 'chai';
import { Attribute, Commit, Element, PersistenceError, Root, read, write } from 'xml-persister';
import { MODE } from '../support/binding.js';
import { fails } from '../support/fails.js';

const call = (decorator: unknown, ...args: unknown[]) => (decorator as (...args: unknown[]) => any)(...args);

/** As the helper of the 2018 proposal makes it: the tag is not enumerable. */
const descriptorOf = (properties: object) =>
  Object.defineProperty(properties, Symbol.toStringTag, { value: 'Descriptor', configurable: true });

const field = (key: string, placement = 'own') => descriptorOf({ kind: 'field', key, placement, descriptor: {} });

describe(`a decorator that is given a descriptor, as by Next.js (${MODE} decorators)`, () => {
  it('declares fields, methods and the class when the finishers run', () => {
    class F {
      id = 0;
      title = '';
      count() {
        this.id++;
      }
    }
    const results = [
      call(Attribute({ type: Number }), field('id')),
      call(Element(), field('title')),
      call(Commit, descriptorOf({ kind: 'method', key: 'count', placement: 'prototype', descriptor: {} })),
      call(Root('book'), descriptorOf({ kind: 'class', elements: [] })),
    ];
    // A finisher that returned something would replace the class.
    for (const { finisher } of results) expect(finisher(F)).to.equal(undefined);

    const book = read(F, '<book id="7"><title>007</title></book>');
    expect(write(book, { format: { indent: 0 } })).to.equal('<book id="8"><title>007</title></book>');
  });

  it('leaves the member as it was described', () => {
    const initializer = () => 'Emma';
    const described = Object.assign(field('title'), { initializer });
    expect(call(Element(), described)).to.deep.include({ kind: 'field', key: 'title', placement: 'own', initializer });
  });

  it('refuses a static field at first use, as in the other forms', () => {
    class Book {}
    call(Element(), field('shared', 'static')).finisher(Book);
    fails(() => read(Book, '<book/>'), PersistenceError, 'Book.shared', 'static');
  });
});

describe(`a decorator that is called in an unknown form (${MODE} decorators)`, () => {
  class Book {}
  const CALLS = {
    'a field with no metadata, as by TypeScript 5.1': [undefined, { kind: 'field', name: 'title' }],
    'a getter with no metadata, as by version 2022-03': [() => '', { kind: 'getter', name: 'title' }],
    "a constructor's parameter": [Book, undefined, 0],
    "a method's parameter": [Book.prototype, 'print', 0],
    'an object that is no descriptor': [{ kind: 'field', key: 'title' }],
    nothing: [],
  };

  for (const [title, args] of Object.entries(CALLS)) {
    it(`throws at once, and names the settings, for ${title}`, () => {
      expect(() => call(Element(), ...args)).to.throw(TypeError, /^@Element\(\).*"2023-11".*"experimentalDecorators"/);
    });
  }
});
