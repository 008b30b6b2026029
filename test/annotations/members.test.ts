import { expect } from 'chai';
import { Commit, Element, PersistenceError, Text } from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('decorated members', ({ read, write }) => {
  it('may be auto-accessors and getter and setter pairs, and keep their declared order', () => {
    class Meter {
      #tenths = 0;
      @Element() first: string = '';
      @Element({ type: Number }) get value(): number {
        return this.#tenths / 10;
      }
      set value(value: number) {
        this.#tenths = value * 10;
      }
      @Element() middle: string = '';
      @Element() accessor unit: string = '';
      @Element() last: string = '';
    }
    const xml = '<meter><first/><value>1.5</value><middle/><unit>m</unit><last/></meter>';
    expect(write(read(Meter, xml))).to.equal(xml);
  });

  it('may be decorated on the setter', () => {
    class Code {
      private stored = '';
      get text(): string {
        return this.stored;
      }
      @Text() set text(text: string) {
        this.stored = text.toUpperCase();
      }
    }
    expect(read(Code, '<code>abc</code>').text).to.equal('ABC');
  });

  it('give a position to what a setter throws', () => {
    class Age {
      @Text({ type: Number }) get years(): number {
        return 0;
      }
      set years(years: number) {
        throw new RangeError(`${years} is too old`);
      }
    }
    expect(fails(() => read(Age, '<age>200</age>'), PersistenceError, 'Age.years', 'too old').path).to.equal('/age');
  });

  it('may be neither static nor named by a symbol', () => {
    const key = Symbol('key');
    class Odd {
      @Element() [key]: string = '';
    }
    class Shared {
      @Commit static done() {}
    }
    fails(() => write(new Odd()), PersistenceError, 'symbol');
    fails(() => write(new Shared()), PersistenceError, 'static');
  });
});
