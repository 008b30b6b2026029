import { expect } from 'chai';
import { Element, ElementError, Namespace, Root, Subtypes, XmlType } from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('names that must be read back', ({ read, write, survives }) => {
  @Subtypes(() => [Dog])
  class Animal {}
  @XmlType('Dog')
  class Dog extends Animal {
    @Element() bark!: string;
  }

  it('writes a subtype as the class that lists it, though that has no @Root', () => {
    const xml = `<animal ${XSI} xsi:type="Dog"><bark>w</bark></animal>`;
    expect(survives(read(Animal, xml))).to.equal(xml);
  });

  it('refuses an xsi:type with an undeclared prefix', () => {
    fails(() => read(Animal, `<animal ${XSI} xsi:type="no:Dog"><bark/></animal>`), ElementError, 'prefix no');
  });

  it('refuses a value that would be read into a field of the same local name', () => {
    @Root('c')
    @Namespace({ reference: 'urn:a' })
    class Twins {
      @Namespace({ reference: 'urn:a' }) @Element({ required: false }) x?: string;
      @Element({ name: 'x', required: false }) y?: string;
    }
    survives(make(Twins, { x: '1' }));
    fails(() => write(make(Twins, { y: '1' })), ElementError, 'Twins.y', 'read back into Twins.x');
  });
});
