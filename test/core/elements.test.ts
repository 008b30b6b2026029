import { expect } from 'chai';
import { Attribute, Element, Root, ValueRequiredError } from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('elements and attributes', ({ read, survives }) => {
  @Root('book')
  class Book {
    @Attribute({ type: Number }) id!: number;
    @Element() title!: string;
  }

  it('gives each value its declared type', () => {
    expect(survives(make(Book, { id: 7, title: '007' }))).to.equal('<book id="7"><title>007</title></book>');
  });

  it('names the element, the field and the place of what is missing', () => {
    const error = fails(() => read(Book, '\n  <book id="1"/>'), ValueRequiredError, '<title>', 'Book.title');
    expect(error).to.include({ line: 2, column: 3, path: '/book' });
  });
});
