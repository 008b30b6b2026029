import { expect } from 'chai';
import { Attribute, AttributeError, PersistenceError, Root, write as writeText } from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

@Root('lamp')
class Lamp {
  @Attribute({ type: Boolean, required: false, default: '1' }) on = true;
  @Attribute({ type: Number, required: false, default: '040' }) watts?: number;
  @Attribute({ type: String, default: 'E27' }) socket = 'E27';
}

describeBinding('the default of an attribute', ({ create, read, survives }) => {
  const omitting = create({ format: { indent: 0, defaults: 'omit' } });
  const lamp = make(Lamp, { watts: 40 });

  it('is the value of an absent attribute, and is written', () => {
    expect(read(Lamp, '<lamp socket="E27"/>')).to.deep.equal(lamp);
    expect(survives(lamp)).to.equal('<lamp on="true" watts="40" socket="E27"/>');
  });

  it("is left out under defaults: 'omit', however it is spelled, unless the attribute is required", () => {
    expect(survives(lamp, omitting)).to.equal('<lamp socket="E27"/>');
    expect(writeText(lamp, { format: { defaults: 'omit' } })).to.equal('<lamp socket="E27"/>');
  });

  it('does not hide another value', () => {
    const other = make(Lamp, { on: false, watts: 60 });
    expect(survives(other, omitting)).to.equal('<lamp on="false" watts="60" socket="E27"/>');
  });

  it('must be a value of the type', () => {
    class Broken {
      @Attribute({ type: Number, required: false, default: 'many' }) count?: number;
    }
    fails(() => read(Broken, '<broken/>'), AttributeError, 'Broken.count cannot take its default "many"');
  });

  it('has only two settings', () => {
    fails(() => create({ format: { defaults: 'skip' as never } }), PersistenceError, 'write or omit');
  });
});
