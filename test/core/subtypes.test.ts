import { expect } from 'chai';
import {
  Attribute,
  Element,
  ElementArray,
  ElementError,
  ElementList,
  Namespace,
  NamespaceList,
  Root,
  Subtypes,
  XmlType,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('xsi:type', ({ read, write, survives }) => {
  @XmlType({ name: 'Payment', namespace: 'urn:pay', abstract: true })
  @Subtypes(() => [Card, Cash])
  abstract class Payment {
    @Attribute({ required: false }) class?: string;
  }
  @XmlType({ name: 'Card', namespace: 'urn:pay' })
  @Subtypes(() => [GiftCard])
  class Card extends Payment {
    @Element() last4: string = '0042';
  }
  class GiftCard extends Card {}
  @XmlType({ namespace: '' })
  class Cash extends Payment {}
  @Root('sale')
  @Namespace({ reference: 'urn:shop' })
  @NamespaceList([{ prefix: 'p', reference: 'urn:pay' }])
  class Sale {
    @ElementList({ entry: 'paid', type: Payment, inline: true }) payments!: Payment[];
  }
  const sale = (inner: string) => `<sale xmlns="urn:shop" xmlns:q="urn:pay" ${XSI}>${inner}</sale>`;

  it('is written as a qualified name', () => {
    expect(survives(make(Sale, { payments: [new Card()] }))).to.include(`<paid ${XSI} xsi:type="p:Card">`);
  });

  it('picks any class that is listed, at any remove and in any namespace', () => {
    const xml = write(make(Sale, { payments: [new Card(), new GiftCard(), new Cash()] }));
    expect(read(Sale, xml).payments.map((payment) => payment.constructor)).to.deep.equal([Card, GiftCard, Cash]);
  });

  it('is resolved through the prefixes of the document', () => {
    const paid = (type: string) => sale(`<paid xmlns:p="urn:other" xsi:type="${type}"><last4>1</last4></paid>`);
    expect(read(Sale, paid(' q:Card ')).payments[0]).to.be.instanceOf(Card);
    fails(() => read(Sale, paid('p:Card')), ElementError, 'p:Card', '{urn:pay}Card');
  });

  it('picks the class of the root', () => {
    expect(read(Payment, write(new Card(), { type: Payment }))).to.be.instanceOf(Card);
  });

  it('is needed where the type is abstract', () => {
    fails(() => read(Sale, sale('<paid/>')), ElementError, 'abstract');
  });

  it('refuses to write an object of the abstract type itself', () => {
    fails(() => write({ payments: [{}] }, { type: Sale }), ElementError, 'Sale.payments', 'abstract');
  });

  it('is not needed for a null entry', () => {
    @XmlType({ abstract: true })
    abstract class Shape {
      @Attribute() name!: string;
    }
    class Drawing {
      @ElementArray({ type: Shape }) shapes: (Shape | null)[] = [null];
    }
    expect(survives(new Drawing())).to.include('xsi:nil="true"');
  });

  it('never names a class that is not listed', () => {
    class Voucher extends Payment {}
    fails(() => write(make(Sale, { payments: [new Voucher()] })), ElementError, 'Voucher', '@Subtypes');
    fails(() => read(Sale, sale('<paid xsi:type="Voucher"/>'), false), ElementError, 'Voucher');
  });

  it('names a class that was added to the list, in a class that is first used afterwards', () => {
    const plugins: (typeof Plugin)[] = [];
    @Subtypes(() => plugins)
    class Plugin {}
    class Spelling extends Plugin {}
    class Editor {
      @Element({ type: Plugin }) plugin = new Plugin();
    }
    class Viewer {
      @Element({ type: Plugin }) plugin: Plugin = new Spelling();
    }
    survives(new Editor());
    plugins.push(Spelling);
    expect(survives(new Viewer())).to.include('xsi:type="Spelling"');
  });

  it('leaves an attribute named class to its field', () => {
    expect(survives(make(Sale, { payments: [make(Cash, { class: 'Card' })] }))).to.include('class="Card"');
  });

  it('does not change the declared type of a simple value', () => {
    class Reply {
      @Element() id!: string;
    }
    expect(read(Reply, `<r ${XSI} xmlns:s="urn:s"><id xsi:type="s:int">007</id></r>`).id).to.equal('007');
  });
});
