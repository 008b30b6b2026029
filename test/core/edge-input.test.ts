import { expect } from 'chai';
import { Attribute, Element, PersistenceError, Root, TransformError, parseXml } from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('unusual input', ({ read, persister, survives }) => {
  @Root('v')
  class V {
    @Attribute({ type: Number, required: false }) q?: number;
    @Element({ type: Number }) n!: number;
  }
  const numberOf = (text: string) => read(V, `<v><n>${text}</n></v>`).n;

  it('takes null as no options', () => {
    expect(read(V, '<v><n>1</n></v>', null as never).n).to.equal(1);
  });

  it('refuses an empty list of classes', () => {
    fails(() => read([], '<v/>'), PersistenceError, 'list of classes');
  });

  it('gives the name and message of an error in JSON', () => {
    const [error] = persister.safeRead(V, '<v/>').errors!;
    const { name, message, code, path } = error;
    expect(JSON.parse(JSON.stringify(error))).to.include({ name, message, code, path });
  });

  it('refuses an integer with an exponent that would be rounded', () => {
    fails(() => numberOf('9.007199254740993e15'), TransformError, 'BigInt');
    for (const text of ['9.007199254740992e15', '1e21', '-1.2345678901234567E19', '1.15292150460684698e+18', '1e20'])
      expect(numberOf(text)).to.equal(Number(text));
    for (const n of [2 ** 60, 2 ** 80, 1e300]) survives(make(V, { n }));
  });

  it('lists the errors of an element before those of its attributes, in a tree too', () => {
    expect(persister.safeRead(V, parseXml('<v q="x"/>')).errors!.map(({ path }) => path)).to.eql(['/v', '/v/@q']);
  });
});
