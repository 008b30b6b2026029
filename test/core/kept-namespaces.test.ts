import { expect } from 'chai';
import { AnyElement, Element, ElementList, Path, Root, type XmlElement } from 'xml-persister';
import { describeBinding } from '../support/binding.js';

describeBinding('known children beside unknown content', ({ read, write }) => {
  class Item {
    @Element() id!: string;
    @AnyElement() rest!: XmlElement[];
  }
  @Root('r')
  class R {
    @Element() v!: string;
    @Element({ required: false }) w?: string;
    @Path('g') @Element({ required: false }) k?: string;
    @ElementList({ entry: 'i', type: Item, required: false }) items?: Item[];
    @AnyElement() rest: XmlElement[] = [];
  }

  for (const xml of [
    '<p:r xmlns:p="urn:p"><p:x/><p:v>1</p:v></p:r>',
    '<p:r xmlns:p="urn:p"><v>1</v></p:r>',
    '<p:r xmlns:p="urn:p"><p:v>1</p:v><p:items><p:i><p:id>2</p:id></p:i></p:items></p:r>',
    '<r xmlns="urn:p"><w>2</w><v>1</v></r>',
    '<r xmlns="urn:p"><a/><v xmlns="">1</v></r>',
    '<r xmlns="urn:p"><g xmlns=""><k>2</k></g><v>1</v></r>',
  ]) {
    it(`stay as they are in ${xml}`, () => expect(write(read(R, xml))).to.equal(xml));
  }

  it('are joined by new ones in the same namespace', () => {
    const edited = Object.assign(read(R, '<p:r xmlns:p="urn:p"><p:v>1</p:v></p:r>'), { w: '2' });
    expect(write(edited)).to.equal('<p:r xmlns:p="urn:p"><p:v>1</p:v><p:w>2</p:w></p:r>');
  });

  it('follow a parent that is written in another namespace', () => {
    @Root('o')
    class Outer {
      @Element({ type: Item }) i!: Item;
    }
    expect(write(read(Outer, '<o xmlns="urn:p"><i><id>1</id></i></o>'))).to.equal('<o><i><id>1</id></i></o>');
  });
});
