import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  Element,
  ElementError,
  TransformError,
  ValueRequiredError,
  Version,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('@Version', ({ read, write }) => {
  class Photo {
    @Attribute() src!: string;
  }
  class Profile {
    @Attribute() name!: string;
    @Version({ revision: 2 }) version!: number;
    @Element({ type: Photo, required: false }) photo?: Photo;
  }

  it("writes the class's revision first, as Java spells it", () => {
    expect(write(make(Profile, { name: 'n', version: 7 }))).to.equal('<profile version="2.0" name="n"/>');
  });

  it('reads its own revision strictly', () => {
    fails(() => read(Profile, '<p version="2"/>'), ValueRequiredError, 'name');
    fails(() => read(Profile, '<p version="2.0" name="n"><later/></p>'), ElementError, 'later');
  });

  it('reads another revision leniently', () => {
    expect(read(Profile, '<p later="x" version="3"><later/></p>')).to.include({ version: 3, name: undefined });
  });

  it('is lenient with that element alone', () => {
    fails(() => read(Profile, '<p version="3"><photo src="s" alt="a"/></p>'), AttributeError, 'alt');
  });

  it('takes a document with no version as revision 1', () => {
    expect(read(Profile, '<p/>').version).to.equal(1);
  });

  it('writes revision 1 only if it is required, and reads it either way', () => {
    class Quiet {
      @Version() version!: number;
    }
    class Loud {
      @Version({ name: 'rev', required: true }) version!: number;
    }
    expect([write(new Quiet()), write(new Loud())]).to.deep.equal(['<quiet/>', '<loud rev="1.0"/>']);
    expect(read(Loud, '<loud/>').version).to.equal(1);
  });

  it('refuses a version that is not a number', () => {
    fails(() => read(Profile, '<p version="two"/>'), TransformError, 'two');
  });
});
