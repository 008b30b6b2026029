import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  CycleError,
  Element,
  ElementError,
  ElementList,
  PersistenceError,
  Root,
  Text,
  TextError,
  TransformError,
  ValueRequiredError,
  XmlSyntaxError,
  annotate,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('errors', ({ persister, read, write }) => {
  class Line {
    @Attribute({ type: Number }) quantity!: number;
    @Element({ required: false }) note?: string;
  }
  @Root('order')
  class Purchase {
    @Element() customer!: string;
    @ElementList({ type: Line, inline: true }) lines!: Line[];
  }
  const XML = '<order>\n  <line quantity="two"/>\n  <line><nota/></line>\n</order>';

  describe('on reading', () => {
    it('say what, where and in which document', () => {
      const error = fails(
        () => read(Purchase, XML, { name: 'a.xml' }),
        TransformError,
        'Line.quantity',
        'two',
        'a.xml',
      );
      expect(error).to.include({ code: 'transform', source: 'a.xml', line: 2, column: 9 });
    });

    it('suggest a near name', () => {
      fails(() => read(Line, '<line quantity="1"><Note/></line>'), ElementError, 'Did you mean note?');
      fails(() => read(Line, '<line quantiyt="1"/>'), AttributeError, 'Did you mean quantity?');
    });

    it('suggest a list for a repeated element, strict or not', () => {
      fails(() => read(Line, '<line quantity="1"><note/><note/></line>', false), ElementError, '@ElementList');
    });

    it('prefer the fault in the syntax, which is often the cause', () => {
      fails(() => read(Purchase, '<order><line quantity="two"/><line>'), XmlSyntaxError);
    });
  });

  describe('from safeRead', () => {
    it('are all there, in document order', () => {
      expect(persister.safeRead(Purchase, XML).errors!.map(({ code, line }) => [code, line])).to.deep.equal([
        ['value-required', 1],
        ['transform', 2],
        ['value-required', 3],
        ['element', 3],
      ]);
    });

    it('stop at 100, or at maxErrors', () => {
      const xml = `<order>${'<line/>'.repeat(150)}</order>`;
      expect(persister.safeRead(Purchase, xml).errors).to.have.length(100);
      expect(persister.safeRead(Purchase, xml, { maxErrors: 2 }).errors).to.have.length(2);
    });

    it('include a fault in the syntax, but not one in a class', () => {
      expect(persister.safeRead(Line, '<line quantity="1">').errors![0].code).to.equal('syntax');
      fails(() => persister.safeRead(annotate(class Bad {}, { a: Text(), b: Text() }), '<bad/>'), TextError);
    });

    it('are absent from a success', () => {
      expect(persister.safeRead(Line, '<line quantity="1"/>')).to.deep.equal({
        success: true,
        data: make(Line, { quantity: 1 }),
      });
    });
  });

  describe('on writing', () => {
    const withLine = (fields: object) => () =>
      write(make(Purchase, { customer: 'c', lines: [make(Line, { quantity: 1 }), make(Line, fields)] }));

    it('name the field and the way to it', () => {
      expect(fails(withLine({}), ValueRequiredError, 'Line.quantity').path).to.equal('Purchase.lines[1].quantity');
    });

    it('refuse a value of the wrong type', () => {
      fails(withLine({ quantity: '1' }), TransformError, 'Line.quantity', 'a number');
      fails(withLine({ quantity: 1, note: 5 }), TransformError, 'Line.note', 'a string');
      for (const line of ['text', 5, [], new Date()]) {
        fails(() => write(make(Purchase, { customer: 'c', lines: [line as never] })), TransformError, 'not a Line');
      }
    });

    it('refuse a character or a name that XML forbids', () => {
      for (const note of ['\0', '\ud800', '\uffff'])
        fails(withLine({ quantity: 1, note }), PersistenceError, 'Line.note');
      fails(() => write(make(Line, { quantity: 1 }), { name: '1st' }), PersistenceError, '1st');
    });

    it('refuse a cycle, but not an object that is merely shared', () => {
      class Link {
        @ElementList({ type: () => Link, inline: true, required: false }) links: Link[] = [];
      }
      const [outer, inner] = [new Link(), new Link()];
      outer.links.push(inner, inner);
      expect(write(outer)).to.equal('<link><link/><link/></link>');
      inner.links.push(outer);
      expect(fails(() => write(outer), CycleError, 'CycleStrategy').path).to.equal('Link.links[0].links[0]');
    });
  });
});
