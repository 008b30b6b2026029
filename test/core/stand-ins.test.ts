// What the compiler lets into a field can be written.
import { expect } from 'chai';
import {
  Attribute,
  Element,
  ElementList,
  ElementListUnion,
  ElementMapUnion,
  ElementUnion,
  Root,
  Text,
  TransformError,
  UnionError,
  enumOf,
  xs,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('stand-ins', ({ read, write }) => {
  describe('an instance of a twin', () => {
    class Day {
      @Text({ type: xs.date }) value!: string;
    }
    class IssueDate extends Day {}
    class DueDate extends Day {}
    class Deadline {
      @Text() value!: string;
    }
    class Invoice {
      @Element({ type: DueDate }) due!: DueDate;
    }
    const xml = '<invoice><due>2024-01-02</due></invoice>';

    it('is written as the declared class, be it a sibling, the base or no relation', () => {
      for (const twin of [IssueDate, Day, Deadline]) {
        expect(write(make(Invoice, { due: make(twin, { value: '2024-01-02' }) }))).to.equal(xml);
      }
      expect(read(Invoice, xml).due).to.be.instanceOf(DueDate);
    });

    it('is written alike by the compiled writer', () => {
      class Plan {
        @ElementList({ entry: 'due', type: DueDate, inline: true }) dates: DueDate[] = [];
      }
      const dates = Array.from({ length: 200 }, (_, index) =>
        make(index % 2 ? IssueDate : DueDate, { value: '2024-01-02' }),
      );
      expect(write(make(Plan, { dates }))).to.equal(`<plan>${'<due>2024-01-02</due>'.repeat(200)}</plan>`);
    });

    it('has its values checked as those of the declared class', () => {
      fails(() => write(make(Invoice, { due: make(Deadline, { value: 'soon' }) })), TransformError, 'DueDate.value');
    });

    it('is no twin with a field more, or with a field bound to another node', () => {
      class Stamp extends Day {
        @Attribute() by = 'Ann';
      }
      class Label {
        @Attribute() value = '2024-01-02';
      }
      for (const due of [make(Stamp, { value: '2024-01-02' }), new Label()]) {
        fails(() => write(make(Invoice, { due })), TransformError, 'is not a DueDate');
      }
    });

    it('is never a built-in object, even for a class with no fields', () => {
      @Root('flag')
      class Flag {}
      class Pole {
        @Element({ type: Flag }) flag!: Flag;
      }
      fails(() => write(make(Pole, { flag: new Date() })), TransformError, 'is not a Flag');
    });
  });

  describe('a plain object in a union', () => {
    class Card {
      @Attribute() id!: string;
      @Attribute({ type: String, required: false }) holder?: string;
    }
    class Voucher {
      @Attribute() id!: string;
    }
    class Cash {
      @Attribute() till!: string;
      isCounted = false;
    }
    class Sale {
      @ElementListUnion([
        { entry: 'card', type: Card, inline: true },
        { entry: 'voucher', type: Voucher, inline: true },
        { entry: 'cash', type: Cash, inline: true },
      ])
      payments: (Card | Voucher | Cash)[] = [];
    }
    const cash = { till: '1', isCounted: true };

    it('is written as the one alternative that has its fields', () => {
      const payments = [cash, { id: 'c', holder: 'Ann' }, cash];
      expect(write(make(Sale, { payments }))).to.equal(
        '<sale><cash till="1"/><card id="c" holder="Ann"/><cash till="1"/></sale>',
      );
    });

    it('is refused if it fits two, or has a field that none has', () => {
      fails(() => write(make(Sale, { payments: [{ id: '1' }] })), UnionError, 'Sale.payments', 'card, voucher');
      const misspelt = { ...cash, tll: '2' };
      fails(() => write(make(Sale, { payments: [misspelt] })), UnionError, 'fits none');
    });

    it('is told apart by a fixed value', () => {
      class On {
        @Attribute({ type: enumOf(['on']) }) state!: 'on';
      }
      class Off {
        @Attribute({ type: enumOf(['off']) }) state!: 'off';
      }
      class Lamp {
        @ElementUnion([
          { name: 'lit', type: On },
          { name: 'dark', type: Off },
        ])
        mode!: On | Off;
      }
      expect(write(make(Lamp, { mode: { state: 'off' } }))).to.equal('<lamp><dark state="off"/></lamp>');
    });

    it('may be a twin, or the value of a map', () => {
      class Coins {
        @Attribute() till = '2';
        isCounted = false;
      }
      class Shop {
        @ElementMapUnion([
          { entry: 'card', key: 'at', attribute: true, inline: true, valueType: Card },
          { entry: 'cash', key: 'at', attribute: true, inline: true, valueType: Cash },
        ])
        takings = new Map<string, Card | Cash>([['noon', cash]]);
      }
      expect(write(make(Sale, { payments: [new Coins()] }))).to.equal('<sale><cash till="2"/></sale>');
      expect(read(Shop, write(new Shop())).takings.get('noon')).to.be.instanceOf(Cash);
    });
  });
});
