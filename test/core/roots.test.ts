import { expect } from 'chai';
import {
  Attribute,
  Element,
  ElementError,
  ElementList,
  Namespace,
  PersistenceError,
  Root,
  ValueRequiredError,
  parseXml,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { DOMParser } from '@xmldom/xmldom';

describeBinding('roots and sources', ({ persister, read, write }) => {
  @Root('reply')
  class Reply {
    @Element() text!: string;
    @Element({ required: false }) note?: string;
  }
  @Root('fault')
  class Fault {
    @Attribute({ type: Number }) code!: number;
  }
  const XML = '<reply><text>é</text></reply>';

  it('names the root after the class, as Java would', () => {
    class MailBox {}
    class URLList {}
    expect([write(new MailBox()), write(new URLList())]).to.deep.equal(['<mailBox/>', '<URLList/>']);
    expect(write(new MailBox(), { name: 'inbox' })).to.equal('<inbox/>');
    expect(write(new MailBox(), { name: '' })).to.equal(write(new MailBox()));
  });

  it('checks a name given in @Root, in strict mode', () => {
    fails(() => read(Fault, '<error code="1"/>'), ElementError, '<fault>', '<error>');
    expect(read(Fault, '<error code="1"/>', false).code).to.equal(1);
  });

  it('picks one of several classes by name, and then by namespace', () => {
    @Root('fault')
    @Namespace({ reference: 'urn:v2' })
    class NewFault {}
    expect(read([Reply, Fault, NewFault], '<fault code="1"/>')).to.be.instanceOf(Fault);
    expect(read([Reply, Fault, NewFault], '<fault xmlns="urn:v2"/>')).to.be.instanceOf(NewFault);
    fails(() => read([Reply, Fault], '<other/>', false), ElementError, '<reply> or <fault>');
  });

  it('reads into an object, which keeps what the document lacks', () => {
    const reply = make(Reply, { text: 'old', note: 'kept' });
    expect(read(reply, XML)).to.equal(reply);
    expect(reply).to.deep.equal({ text: 'é', note: 'kept' });
  });

  it('leaves that object alone if the document is refused', () => {
    const reply = make(Reply, { text: 'old' });
    fails(() => read(reply, '<reply><text>new</text><other/></reply>'), ElementError);
    expect(reply.text).to.equal('old');
  });

  it('takes text, bytes, a tree or a DOM node', () => {
    const dom = new DOMParser().parseFromString(XML, 'text/xml');
    for (const source of [XML, new TextEncoder().encode(XML), parseXml(XML), dom, dom.documentElement!]) {
      expect(read(Reply, source).text).to.equal('é');
    }
  });

  it('validates', () => {
    expect(persister.validate(Reply, XML)).to.equal(true);
    fails(() => persister.validate(Reply, '<reply/>'), ValueRequiredError);
  });

  it('writes plain objects, at any depth, given the type of the root', () => {
    class Batch {
      @ElementList({ type: Fault, inline: true }) faults!: Fault[];
    }
    expect(write({ faults: [{ code: 5, other: 1 }] }, { type: Batch })).to.equal('<batch><fault code="5"/></batch>');
    fails(() => write({ code: 5 }), PersistenceError, '{ type }');
  });
});
