import { expect } from 'chai';
import {
  Attribute,
  Default,
  Element,
  Path,
  PersistenceError,
  Persister,
  Transient,
  ValueRequiredError,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('@Default', ({ write, survives }) => {
  @Default()
  class Options {
    name = 'x';
    @Attribute() id: string = '1';
    size = 1;
    @Element('on') enabled: string = 'y';
    @Transient cache = new WeakMap();
    tags = ['a'];
    limits = new Map([['k', 2]]);
    describe = () => this.name;
  }
  const XML =
    '<name>x</name><size>1</size><on>y</on><tags><string>a</string></tags>' +
    '<limits><entry><string>k</string><number>2</number></entry></limits>';

  it('binds each field by its initial value, in the order declared', () => {
    expect(write(new Options())).to.equal(`<options id="1">${XML}</options>`);
  });

  it('covers the fields of ancestors and of subclasses', () => {
    class Base {
      at = new Date(0);
    }
    @Default()
    class Middle extends Base {
      count = 1n;
    }
    class Leaf extends Middle {
      done = false;
    }
    expect(survives(make(Leaf, { count: 5n, done: true }))).to.equal(
      '<leaf><at>1970-01-01T00:00:00.000Z</at><count>5</count><done>true</done></leaf>',
    );
  });

  it('binds getter and setter pairs, inherited ones too, and nothing else', () => {
    class Counter {
      #count = 0;
      field = 'unbound';
      get count() {
        return this.#count;
      }
      set count(count) {
        this.#count = count;
      }
      get double() {
        return 2 * this.#count;
      }
    }
    @Default({ type: 'property' })
    class Clicks extends Counter {}
    const xml = write(make(Clicks, { count: 4 }));
    expect(xml).to.equal('<clicks><count>4</count></clicks>');
    expect(new Persister().read(Clicks, xml).double).to.equal(8);
  });

  it('requires every field unless told not to', () => {
    @Default({ required: false })
    class Relaxed {
      @Path('net') port = 80;
    }
    fails(() => new Persister().read(Options, '<options id="1"/>'), ValueRequiredError, 'Options.name');
    expect(new Persister().read(Relaxed, '<relaxed/>').port).to.equal(80);
    expect(survives(new Relaxed())).to.equal('<relaxed><net><port>80</port></net></relaxed>');
  });

  it('does not guess a type that no value shows', () => {
    @Default()
    class Unset {
      age?: number;
    }
    @Default()
    class Empty {
      ages: number[] = [];
    }
    fails(() => write(new Unset()), PersistenceError, 'Unset.age', 'type');
    fails(() => write(new Empty()), PersistenceError, 'Empty.ages', 'type');
  });
});
