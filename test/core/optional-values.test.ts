import { expect } from 'chai';
import { Attribute, Element, ElementError, Root, Text, TransformError, ValueRequiredError } from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('optional and empty values', ({ read, write, survives }) => {
  @Root('server')
  class Server {
    @Attribute({ type: Number, required: false }) port: number = 80;
    @Element({ required: false }) host: string = 'localhost';
    @Element({ type: Boolean, required: false }) secure?: boolean;
  }

  it('keeps the initial value of what is absent', () => {
    expect(read(Server, '<server/>')).to.include({ port: 80, host: 'localhost', secure: undefined });
  });

  it('reads an empty string as a value, and any other empty scalar as absent', () => {
    const server = read(Server, '<server port=""><host/><secure> </secure></server>');
    expect(server).to.include({ port: 80, host: '', secure: undefined });
  });

  it('writes zero, false and the empty string', () => {
    expect(survives(make(Server, { port: 0, host: '', secure: false }))).to.equal(
      '<server port="0"><host/><secure>false</secure></server>',
    );
  });

  it('leaves out an optional null', () => {
    expect(write(make(Server, { port: null as never, host: null as never }))).to.equal('<server/>');
  });

  it('refuses an empty scalar that is required', () => {
    class Stock {
      @Attribute({ type: Number }) shelf!: number;
      @Element({ type: Date }) counted!: Date;
    }
    fails(() => read(Stock, '<s shelf=""><counted>2024-01-01</counted></s>'), ValueRequiredError, 'Stock.shelf');
    fails(() => read(Stock, '<s shelf="1"><counted/></s>'), ValueRequiredError, 'Stock.counted');
  });

  describe('the option empty', () => {
    class Slot {
      @Attribute({ empty: 'NULL' }) name?: string;
      @Text({ type: Number, empty: 'n/a', required: false }) size?: number;
    }

    it('stands for no value in both directions', () => {
      expect(survives(new Slot())).to.equal('<slot name="NULL">n/a</slot>');
    });

    it('does not excuse a required attribute from being there', () => {
      fails(() => read(Slot, '<slot/>'), ValueRequiredError, 'Slot.name');
    });

    it('cannot be a value too', () => {
      fails(() => write(make(Slot, { name: 'NULL' })), TransformError, 'Slot.name', 'reads as no value');
    });
  });

  describe('xsi:nil', () => {
    class Address {
      @Element() city!: string;
    }
    @Root('person')
    class Person {
      @Element({ type: Number, nillable: true }) age!: number | null;
      @Element({ type: Address, required: false, nillable: true }) home?: Address | null;
      @Element({ type: String, required: false }) nick?: string | null;
    }

    it('is null, for simple values and objects', () => {
      const xml = survives(make(Person, { age: null, home: null }));
      expect(xml.replaceAll(` ${XSI}`, '')).to.equal('<person><age xsi:nil="true"/><home xsi:nil="true"/></person>');
    });

    it('is known by its namespace, and may be 1 or false', () => {
      const xml = `<person ${XSI.replace('xsi', 'i')}><age i:nil="false">3</age><nick i:nil="1"/></person>`;
      expect(read(Person, xml)).to.include({ age: 3, nick: null });
    });

    it('does not satisfy a required field that is not nillable', () => {
      fails(() => read(Address, `<a ${XSI}><city xsi:nil="true"/></a>`), ValueRequiredError, 'nillable: true');
      fails(() => write(make(Address, { city: null as never })), ValueRequiredError, 'nillable: true');
    });

    it('may stand beside the attributes of the class, which can bind it to keep them', () => {
      class Price {
        @Attribute() currency!: string;
        @Text({ type: Number, required: false }) amount?: number;
      }
      class KeptPrice extends Price {
        @Attribute({ name: 'xsi:nil', type: Boolean, required: false }) isNil?: boolean;
      }
      class Offer {
        @Element({ type: Price, nillable: true }) price!: Price | null;
      }
      const xml = `<price ${XSI} currency="EUR" xsi:nil="true"/>`;
      expect(read(Offer, `<offer>${xml}</offer>`).price).to.equal(null);
      expect(read(KeptPrice, xml)).to.include({ currency: 'EUR', isNil: true });
    });

    it('is refused on an element that has content', () => {
      fails(() => read(Person, `<person ${XSI}><age xsi:nil="true">3</age></person>`), ElementError, 'must be empty');
    });

    it('is not what undefined is written as', () => {
      fails(() => write(new Person()), ValueRequiredError, 'Person.age');
    });
  });
});
