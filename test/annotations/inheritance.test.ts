import { expect } from 'chai';
import { Attribute, AttributeError, Element, Path, Root, Transient } from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('inheritance', ({ read, write, survives }) => {
  @Root({ name: 'base', strict: false })
  class Base {
    @Path('about') @Element() name: string = 'n';
    @Element() note: string = 'o';
  }
  const BASE = '<base><about><name>n</name></about><note>o</note></base>';

  it("writes an ancestor's fields first, through classes that declare nothing", () => {
    class Middle extends Base {}
    class Leaf extends Middle {
      @Element() own: string = 'l';
    }
    expect(survives(new Leaf())).to.equal('<leaf><about><name>n</name></about><note>o</note><own>l</own></leaf>');
  });

  it('lets a subclass declare a field anew, without touching its parent or siblings', () => {
    class Renamed extends Base {
      @Element('title') override name: string = 'n';
    }
    class Quiet extends Base {
      @Transient override note = 'o';
    }
    expect(survives(new Renamed())).to.equal('<renamed><title>n</title><note>o</note></renamed>');
    expect(survives(new Quiet())).to.equal('<quiet><about><name>n</name></about></quiet>');
    expect(write(new Base())).to.equal(BASE);
  });

  it('does not pass on the options of @Root', () => {
    class Strict extends Base {}
    fails(() => read(Strict, BASE.replace('<base', '<base extra=""')), AttributeError, 'extra');
  });

  it('works through mixins', () => {
    function stamped(Parent: new () => Base) {
      class Stamped extends Parent {
        @Attribute({ type: Number }) stamp = 1;
      }
      return Stamped;
    }
    class Letter extends stamped(Base) {}
    expect(survives(new Letter())).to.include('<letter stamp="1"><about>');
  });
});
