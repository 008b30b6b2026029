import { expect } from 'chai';
import { Attribute, AttributeError, ElementList, xs, type Transform } from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('a matcher', ({ create, write, survives }) => {
  class Money {
    constructor(readonly cents: number) {}
  }
  const money: Transform<Money> = {
    read: (text) => new Money(100 * +text),
    write: ({ cents }) => (cents / 100).toFixed(2),
  };
  const yesNo: Transform<boolean> = { read: (text) => text === 'yes', write: (value) => (value ? 'yes' : 'no') };
  class Bill {
    @Attribute({ type: Money }) total = new Money(150);
    @Attribute({ type: Boolean }) paid = true;
    @Attribute({ type: xs.boolean }) sent = true;
    @ElementList({ type: Money, inline: true }) items = [new Money(50)];
  }

  it('makes a class simple, and overrules a built-in type but not a transform', () => {
    const matcher = new Map<unknown, Transform>([
      [Money, money],
      [Boolean, yesNo],
    ]);
    expect(survives(new Bill(), create({ matcher }))).to.equal(
      '<bill total="1.50" paid="yes" sent="true"><money>0.50</money></bill>',
    );
  });

  it('may be a function', () => {
    expect(survives(new Bill(), create({ matcher: (type) => (type === Money ? money : undefined) }))).to.include(
      'paid="true"',
    );
  });

  it('belongs to one persister', () => {
    fails(() => write(new Bill()), AttributeError, 'Bill.total', 'matcher');
  });
});
