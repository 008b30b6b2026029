import { expect } from 'chai';
import { Attribute, Element, ElementList, ElementListUnion, ElementUnion, Text } from 'xml-persister';
import { XSI, describeBinding } from '../support/binding.js';

describeBinding('messages that name the cause', ({ persister }) => {
  const messageOf = (type: new () => object, xml: string, strict = true) =>
    persister.safeRead(type, xml, strict).errors![0].message;
  class Note {
    @Attribute({ required: false }) tag?: string;
    @Element({ type: String, nillable: true }) text!: string | null;
    @ElementList({ entry: 'n', type: Number, inline: true, required: false }) list?: number[];
  }

  it('for an empty entry', () => {
    expect(messageOf(Note, '<a><text/><n/></a>')).to.include('nillable').and.not.include('required: false');
  });

  it('for empty mixed content', () => {
    class Paragraph {
      @Text() @ElementListUnion([{ entry: 'em', type: Note, inline: true }]) parts!: (string | Note)[];
    }
    expect(messageOf(Paragraph, '<p/>')).to.include('<p> has no content');
  });

  it('for two alternatives of a union', () => {
    class Choice {
      @ElementUnion([
        { name: 'a', type: String },
        { name: 'b', type: Number },
      ])
      value!: string | number;
    }
    expect(messageOf(Choice, '<c><a/><b>1</b></c>')).to.include('takes a single <a> or <b>');
  });

  it('for nil', () => {
    expect(messageOf(Note, `<a ${XSI}><text xsi:nil="true" why=""/></a>`)).to.include('is nil, and so its attribute');
    expect(messageOf(Note, `<a ${XSI}><text xsi:nil="yes"/></a>`)).to.include('is not a boolean');
  });

  it('for an attribute in place of an element, and the reverse', () => {
    expect(messageOf(Note, '<a text=""><text/></a>')).to.include('takes text as an element');
    expect(messageOf(Note, '<a><text/><tag/></a>')).to.include('takes tag as an attribute');
    expect(messageOf(Note, '<a text=""/>', false)).to.include('An attribute of that name was skipped');
  });

  it('for a misspelt element that was skipped', () => {
    expect(messageOf(Note, '<a><Text/></a>', false)).to.include('Did you mean text?');
  });
});
