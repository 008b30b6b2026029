import { expect } from 'chai';
import { Attribute, Root, Subtypes, Text, XmlType, type Class } from 'xml-persister';
import { XSI } from '../support/binding.js';
import { FAST_TIERS, general, outcome, persisterAt } from './outcome.js';

@Root('reply')
@XmlType('Reply')
@Subtypes(() => [LateReply])
class Reply {
  @Attribute({ type: Number }) id!: number;
}
@Root('late')
@XmlType('LateReply')
class LateReply extends Reply {}
@Root('reply')
class NewReply {
  @Attribute() id!: string;
}
@Root('fault')
class Fault {}
@Root('count')
class Count {
  @Attribute({ required: false }) unit?: string;
  @Text({ type: Number, required: false }) value?: number;
}

const REPLY = '<reply id="1"/>';

for (const tier of FAST_TIERS) {
  describe(`a predicted root, in the ${tier} tier`, () => {
    /** A persister that has learnt the root of the document. */
    function trainedOn(roots: Class | Class[], xml = REPLY) {
      const persister = persisterAt(tier);
      for (let round = 0; round < 5; round++) persister.read(roots as Class[], xml);
      expect(persister.counts.plan + persister.counts.compiled).to.equal(4);
      return persister;
    }

    it('gives what the general reader gives for documents that start alike', () => {
      const persister = trainedOn(Reply);
      const prologs = ['<!DOCTYPE reply [<!ATTLIST reply id CDATA "2">]>', '<?xml version="1.0"?><!-- c -->', 'text'];
      const roots = ['<reply/>', '<reply id="x"/>', '<replyTo id="1"/>', '<reply id="1">', '<reply id="1" id="2"/>'];
      const epilogs = [REPLY, 'text', '<?xml version="1.0"?>', '<!DOCTYPE reply>', '<!-- c -->'];
      const documents = [
        ...prologs.flatMap((prolog) => [prolog + REPLY, `${prolog}<reply/>`]),
        ...roots,
        ...epilogs.map((epilog) => REPLY + epilog),
      ];
      for (const xml of documents) {
        expect(outcome(() => persister.read(Reply, xml))).to.deep.equal(outcome(() => general.read(Reply, xml)));
      }
    });

    it('may have only text', () => {
      const xml = '<count>7</count>';
      const persister = trainedOn(Count, xml);
      expect(persister.read(Count, xml)).to.include({ value: 7 });
      const others = ['<count/>', '<count unit="m">7</count>', '<count>x</count>', '<count>&#55;</count>', xml + xml];
      for (const other of others) {
        expect(outcome(() => persister.read(Count, other))).to.deep.equal(outcome(() => general.read(Count, other)));
      }
    });

    it('does not make a strict read take a name that a lenient one took', () => {
      const persister = persisterAt(tier);
      for (let round = 0; round < 5; round++) persister.read(Reply, '<answer id="1"/>', false);
      expect(() => persister.read(Reply, '<answer id="1"/>')).to.throw('Expected <reply>');
    });

    it('leaves an object that is read into to be filled', () => {
      const reply = new Reply();
      expect(trainedOn(Reply).read(reply, REPLY)).to.equal(reply).and.include({ id: 1 });
    });

    it('is written back under the root whose xsi:type picked its class', () => {
      const xml = `<reply ${XSI} xsi:type="LateReply" id="1"/>`;
      const persister = trainedOn(Reply, xml);
      expect(persister.write(persister.read(Reply, xml))).to.equal(xml);
    });

    it('follows a list of roots that grows or shrinks', () => {
      const roots: Class[] = [Reply];
      const persister = trainedOn(roots);
      roots.unshift(Fault);
      expect(persister.read(roots, '<fault/>')).to.be.instanceOf(Fault);
      roots.pop();
      expect(() => persister.read(roots, REPLY)).to.throw('Expected <fault>');
    });

    it('follows a list of roots in which a class is replaced', () => {
      const roots: Class[] = [Fault, Reply];
      const persister = trainedOn(roots);
      roots[1] = NewReply;
      expect(persister.read(roots, REPLY)).to.be.instanceOf(NewReply);
      roots[0] = Reply;
      expect(persister.read(roots, REPLY)).to.be.instanceOf(Reply);
      roots.fill(Fault);
      expect(() => persister.read(roots, REPLY)).to.throw('Expected <fault>');
    });
  });
}
