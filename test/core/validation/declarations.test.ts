// Full validation of hand-written classes: what each constraint allows, and what its errors say.
import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  AnyOrder,
  Attribute,
  AttributeError,
  Choice,
  Constraints,
  ContentModel,
  Convert,
  Element,
  ElementArray,
  ElementError,
  ElementList,
  ElementListUnion,
  ElementMap,
  Key,
  KeyRef,
  MapFilter,
  Namespace,
  Occurs,
  Path,
  PathError,
  PersistenceError,
  Persister,
  Root,
  Schema,
  Subtypes,
  TransformError,
  Unique,
  ValueRequiredError,
  Wildcard,
  XmlElement,
  XmlType,
  annotate,
  read,
  write,
  xs,
  type Class,
  type XmlAttribute,
} from 'xml-persister';
import { fails, rejects } from '../../support/fails.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const full = new Persister({ validation: 'full', format: { indent: 0 } });
const binding = new Persister({ format: { indent: 0 } });

const reasonsFor = (type: Class<object>, xml: string) =>
  full.safeRead(type, xml).errors?.map(({ reason }) => reason) ?? [];
const keeps = (type: Class<object>, xml: string) => expect(full.write(full.read(type, xml))).to.equal(xml);

@Choice(['iban', 'other'])
class Account {
  @Element({ required: false }) iban?: string;
  @Element({ required: false }) other?: string;
}

class Payment {
  @Element({ type: Account }) account = new Account();
  @Occurs({ max: 2 }) @ElementList({ entry: 'line', inline: true, required: false }) lines: string[] = [];
}

@Root('batch')
class Batch {
  @ElementList({ entry: 'payment', type: Payment, inline: true }) payments: Payment[] = [];
}

const IBAN = '<account><iban>1</iban></account>';

function batchWith(account: Partial<Account>, lines: string[] = []): Batch {
  const batch = binding.read(Batch, `<batch><payment>${IBAN}</payment><payment><account/></payment></batch>`);
  Object.assign(batch.payments[1].account, account);
  batch.payments[1].lines = lines;
  return batch;
}

describe('full validation', () => {
  describe('of the order and the counts of fields', () => {
    class Book {
      @Element() title!: string;
      @Element({ required: false }) note?: string;
      @Element({ type: Number }) pages!: number;
    }

    it('needs no more than the order of the fields', () => {
      keeps(Book, '<book><title>a</title><pages>1</pages></book>');
      const swapped = '<book><title>a</title><pages>1</pages><note>n</note></book>';
      expect(binding.read(Book, swapped).note).to.equal('n');
      const error = fails(() => full.read(Book, swapped), ElementError);
      expect(error).to.include({
        reason: '<note> may not follow <pages>: expected </book>',
        line: 1,
        column: 39,
        path: '/book/note',
      });
    });

    it('says once what is missing', () => {
      expect(reasonsFor(Book, '<book><pages>1</pages></book>')).to.deep.equal([
        '<pages> may not come here: expected <title>',
      ]);
      expect(reasonsFor(Book, '<book><title>a</title></book>')).to.deep.equal([
        '<book> ends too soon: expected <pages>',
      ]);
    });

    it('goes on after an unknown element, and checks the value of a misplaced one', () => {
      expect(reasonsFor(Book, '<book><title>a</title><x><y/></x><pages>1</pages></book>')).to.deep.equal([
        '<book> may have no <x>: expected <note> or <pages>',
      ]);
      expect(reasonsFor(Book, '<book><pages>many</pages><title>a</title></book>')).to.have.length(2);
    });

    it('takes any order under @AnyOrder, for a subclass too', () => {
      @AnyOrder()
      class Loose extends Book {
        @ElementList({ entry: 'tag', inline: true, required: false }) tags: string[] = [];
      }
      expect(reasonsFor(Loose, '<loose><tag/><pages>1</pages><tag/><title>a</title></loose>')).to.deep.equal([]);
      expect(reasonsFor(Loose, '<loose><pages>1</pages></loose>')).to.deep.equal([
        '<loose> ends too soon: expected <title>',
      ]);
    });

    it('holds a choice to one field, and a list to its count', () => {
      const reasonsIn = (content: string) => reasonsFor(Payment, `<payment>${content}</payment>`);
      expect(reasonsIn(`${IBAN}<line/><line/>`)).to.deep.equal([]);
      expect(reasonsIn('<account/>')).to.deep.equal(['<account> ends too soon: expected <iban> or <other>']);
      expect(reasonsIn('<account><iban/><other/></account>')).to.deep.equal([
        '<account> has both <iban> and <other>, and may have one: expected </account>',
      ]);
      expect(reasonsIn(`${IBAN}<line/><line/><line/>`)).to.deep.equal([
        '<line> is one too many, as <payment> may have 2: expected </payment>',
      ]);
    });

    it('counts the entries of a wrapped list, to any number', () => {
      class Long {
        @Occurs({ min: 3, max: 1e12 }) @ElementList({ entry: 'v' }) values: string[] = [];
      }
      expect(reasonsFor(Long, `<long><values>${'<v/>'.repeat(5000)}</values></long>`)).to.deep.equal([]);
      expect(reasonsFor(Long, '<long><values><v/><v/></values></long>')).to.deep.equal([
        '<values> has 2 of at least 3: expected <v>',
      ]);
    });

    it('multiplies nested counts, and gives up with an error where they are too ambiguous', () => {
      const classFor = (model: string) =>
        annotate(
          class R {},
          { a: ElementList({ entry: 'a', inline: true }), b: Element({ required: false }) },
          Root('r'),
          ContentModel(model),
        );
      const documentOf = (count: number) => `<r>${'<a/>'.repeat(count)}</r>`;
      const Nested = classFor('(a{100,200}){100,200}');
      expect([9999, 10_000].map((count) => full.safeRead(Nested, documentOf(count)).success)).to.deep.equal([
        false,
        true,
      ]);
      expect(reasonsFor(classFor('(a{100,200}, b?){100,200}'), documentOf(10_000))[0]).to.include('more than 256 ways');
    });

    it('follows a content model of nested groups, which a subclass extends', () => {
      @ContentModel('(street, city | box), (<a>, <b>){0,2}')
      class Address {
        @Element({ required: false }) street?: string;
        @Element({ required: false }) city?: string;
        @Element({ required: false }) box?: string;
        @ElementListUnion([{ entry: 'a', inline: true }, { entry: 'b' }], { tagged: true, required: false })
        pairs: { name: 'a' | 'b'; value: string }[] = [];
      }
      class Foreign extends Address {
        @Element() country!: string;
      }
      keeps(Address, '<address><street>s</street><city>c</city><a>1</a><b>2</b></address>');
      keeps(Foreign, '<foreign><box>1</box><country>c</country></foreign>');
      expect(reasonsFor(Address, '<address><street/></address>')).to.deep.equal([
        '<address> ends too soon: expected <city>',
      ]);
      expect(reasonsFor(Foreign, '<foreign><box/><a/><country/></foreign>')).to.deep.equal([
        '<country> may not come here: expected <b>',
      ]);
    });

    it('checks paths, arrays, maps and namespaces as they are written, and leaves an element to its converter', () => {
      class Part {
        @Element() name!: string;
      }
      @Namespace({ reference: 'urn:a' })
      class Mixed {
        @Path('a/b') @Element() deep!: string;
        @ElementArray({ entry: 'part', type: Part }) parts!: Part[];
        @ElementMap({ attribute: true, key: 'k', valueType: Number }) map = new Map<string, number>();
        @Convert({ read: () => 'v', write: (node) => void node.getChild('any') }) @Element() own!: string;
      }
      const xml =
        '<mixed xmlns="urn:a"><a><b><deep>d</deep></b></a><parts length="2"><part><name>n</name></part><part/></parts>' +
        '<map><entry k="a">1</entry><entry k="b"/></map><own><any/></own></mixed>';
      keeps(Mixed, xml);
      expect(reasonsFor(Mixed, xml.replace('<name>', '<name xmlns="">'))[0]).to.equal(
        '<part> may have no <name>: expected <name>',
      );
    });

    const FAULTS = {
      'a, nope': 'names nope',
      '(a': 'ends before ")"',
      'a{2,1}': 'counts that rise',
      'a a': 'in place of its end',
      '(a & a)*': 'a group in an & group',
    };
    for (const [model, words] of Object.entries(FAULTS)) {
      it(`throws for the content model ${model}, which is no fault of a document`, () => {
        const Wrong = annotate(class Wrong {}, { a: Element() }, ContentModel(model));
        fails(() => full.safeRead(Wrong, '<wrong/>'), PersistenceError, 'Wrong', words);
      });
    }

    it('throws for a choice of a field that there is not', () => {
      const Wrong = annotate(class Wrong {}, { a: Element() }, Choice(['a', 'b']));
      fails(() => full.read(Wrong, '<wrong/>'), ElementError, 'A @Choice of Wrong names b');
    });
  });

  describe('of values', () => {
    class Flags {
      @Attribute({ type: Boolean, required: false }) on?: boolean;
      @Constraints({ fixed: '1.0' }) @Element({ type: xs.decimal, required: false }) version?: string;
      @Constraints({ default: '5' }) @Element({ type: xs.int, required: false }) size?: number;
    }

    it('has none of the kindnesses of binding', () => {
      for (const xml of [
        '<flags on="True"/>',
        '<flags on=""/>',
        `<flags ${XSI}><size xsi:nil="true"/></flags>`,
        '<other/>',
        '<flags xmlns="urn:a"/>',
      ]) {
        expect(binding.safeRead(Flags, xml).success, xml).to.equal(true);
        expect(reasonsFor(Flags, xml), xml).to.have.length(1);
      }
    });

    it('compares a fixed value as a value, and lets an empty element stand for its default', () => {
      expect(reasonsFor(Flags, '<flags><version>1.00</version><size/></flags>')).to.deep.equal([]);
      fails(
        () => full.read(Flags, '<flags><version>2</version></flags>'),
        TransformError,
        'Flags.version',
        'fixed value "1.0"',
      );
      fails(() => full.read(Flags, '<flags><size> </size></flags>'), TransformError, 'Flags.size');
    });

    it('calls a transform once for each value', () => {
      const calls: string[] = [];
      const logged = {
        read: (text: string) => (calls.push(text), text),
        write: (text: string) => (calls.push(text), text),
      };
      const Logged = annotate(class Logged {}, { a: Attribute({ type: logged }), b: Element({ type: logged }) });
      keeps(Logged, '<logged a="1"><b>2</b></logged>');
      expect(calls).to.deep.equal(['1', '2', '1', '2']);
    });

    it('checks a text after its templates are filled in', () => {
      const filtered = new Persister({ validation: 'full', filter: new MapFilter({ one: '1' }) });
      expect(filtered.read(Flags, '<flags on="${one}"><version>${one}</version></flags>')).to.include({
        on: true,
        version: '1',
      });
    });
  });

  describe('of wildcards and types', () => {
    @XmlType({ name: 'Shape' })
    @Subtypes(() => [Circle])
    class Shape {}
    @XmlType({ name: 'Circle' })
    class Circle extends Shape {}

    @Schema(() => ({
      elements: [{ name: 'count', namespace: 'urn:b', type: xs.int }],
      attributes: [{ name: 'size', namespace: 'urn:b', type: xs.int }],
    }))
    class Open {
      @Wildcard({ namespaces: ['urn:b'], process: 'strict' }) @AnyAttribute() attributes: XmlAttribute[] = [];
      @Constraints({ block: ['extension'] }) @Element({ type: Shape, required: false }) shape?: Shape;
      @Wildcard({ except: [''] }) @AnyElement() rest: XmlElement[] = [];
    }
    const reasonsIn = (content: string, attributes = '') =>
      reasonsFor(Open, `<open xmlns:b="urn:b" ${XSI} ${attributes}>${content}</open>`);

    it('checks what a wildcard takes against the global declarations, at any depth', () => {
      expect(reasonsIn('<b:count>1</b:count><b:new><x/></b:new>', 'b:size="1"')).to.deep.equal([]);
      const { errors } = full.safeRead(Open, '<open xmlns:b="urn:b"><b:new>\n<b:count>x</b:count></b:new></open>');
      expect(errors![0]).to.include({ line: 2, path: '/open/b:new/b:count', code: 'transform' });
      expect(reasonsIn('<x/>')).to.deep.equal([
        '<open> may have no <x>: expected <shape>, an element in a namespace or </open>',
      ]);
      expect(reasonsIn('', 'b:new="1"')[0]).to.include('which a strict wildcard requires');
      expect(reasonsIn('', 'size="1"')[0]).to.include('it may have an attribute in the namespace urn:b');
    });

    it('refuses an xsi:type that is blocked', () => {
      expect(reasonsIn('<shape xsi:type="Shape"/>')).to.deep.equal([]);
      expect(reasonsIn('<shape xsi:type="Circle"/>')).to.deep.equal([
        'xsi:type="Circle" is derived by extension, which <shape> blocks',
      ]);
      fails(
        () => full.write(Object.assign(new Open(), { shape: new Circle() })),
        ElementError,
        'Cannot write Open.shape',
        'blocks',
      );
    });

    it('refuses what is unknown even where reading is not strict', () => {
      fails(() => full.read(Account, '<account><iban/><x/></account>', false), ElementError, 'may have no <x>');
      fails(
        () => full.read(Account, '<account x="1"><iban/></account>', false),
        AttributeError,
        'may have no attribute x',
      );
    });
  });

  describe('of keys and IDs', () => {
    class Book {
      @Attribute({ type: xs.decimal, required: false }) number?: string;
      @Attribute({ type: xs.ID, required: false }) id?: string;
      @Attribute({ type: xs.IDREFS, required: false }) see?: string[];
      @Element({ required: false }) title?: string;
    }
    @Key('numbers', { selector: 'book', fields: ['@number'] })
    @Unique('titles', { selector: './/book', fields: ['title'] })
    @KeyRef('loans', { refer: 'numbers', selector: 'loan', fields: ['.'] })
    class Library {
      @ElementList({ entry: 'loan', type: xs.int, inline: true, required: false }) loans: number[] = [];
      @ElementList({ type: Book, inline: true }) books: Book[] = [];
    }
    const reasonsIn = (content: string) => reasonsFor(Library, `<library>${content}</library>`);

    it('compares values, and finds a key that comes after its reference', () => {
      expect(reasonsIn('<loan>2</loan><book number="1" see="b"/><book number="2.0" id="b"/>')).to.deep.equal([]);
      expect(reasonsIn('<book number="1"/><book number="1.0"/><book/>')).to.deep.equal([
        'Another <book> has @number "1.0", which the key numbers forbids',
        '<book> has no @number, which the key numbers requires',
      ]);
      expect(
        reasonsIn('<book number="1"><title>a</title></book><book number="2"><title>a</title></book>')[0],
      ).to.include('titles');
    });

    it('puts the error of a dangling reference at the reference, reading and writing', () => {
      const xml = '<library><loan>3</loan><book number="1" id="a"/><book number="2" see="a b"/></library>';
      expect(full.safeRead(Library, xml).errors!.map(({ reason, path }) => [reason, path])).to.deep.equal([
        ['The keyref loans has "3", which no element of the key numbers has', '/library/loan'],
        ['The IDREF "b" leads to no ID in the document', '/library/book[2]/@see'],
      ]);
      const library = binding.read(Library, xml);
      expect(fails(() => full.write(library), ElementError, 'keyref').path).to.equal('Library.loans[0]');
      library.loans = [];
      expect(fails(() => full.write(library), AttributeError, 'Cannot write Book.see', 'IDREF').path).to.equal(
        'Library.books[1].see',
      );
    });

    it('refuses an ID that is used twice', () => {
      expect(reasonsIn('<book number="1" id="a"/><book number="2" id=" a"/>')).to.deep.equal([
        'The ID "a" is used twice',
      ]);
    });

    it('throws for a path that XML Schema does not have', () => {
      const Wrong = annotate(class Wrong {}, {}, Key('k', { selector: 'a[1]', fields: ['.'] }));
      fails(() => full.read(Wrong, '<wrong/>'), PathError, 'in the key k');
    });

    it('leaves the references of a record alone, since they may lead out of it', async () => {
      const books = [];
      for await (const book of full.readEach(Book, ['<all><book see="x"/></all>'])) books.push(book.see);
      expect(books).to.deep.equal([['x']]);
    });
  });

  describe('on writing', () => {
    it('names the class and the fields', () => {
      const both = fails(() => full.write(batchWith({ iban: '1', other: '2' })), ElementError);
      expect(both.message).to.equal(
        'Cannot write Account.other: Account has both iban and other, and may have one (Batch.payments[1].account.other).',
      );
      const none = fails(() => full.write(batchWith({})), ValueRequiredError);
      expect(none.message).to.equal(
        'Cannot write Payment.account: Account needs iban or other (Batch.payments[1].account).',
      );
      const many = fails(() => full.writeBytes(batchWith({ iban: '1' }, ['a', 'b', 'c'])), ElementError);
      expect(many.message).to.equal(
        'Cannot write Payment.lines: Payment may have at most 2 of lines (Batch.payments[1].lines[2]).',
      );
    });

    it('ends a stream with the error, before the last end tag', async () => {
      let text = '';
      const consume = async () => {
        for await (const chunk of full.writeStream(batchWith({}))) text += chunk;
      };
      await rejects(consume(), ValueRequiredError, 'needs iban or other');
      expect(text).to.not.include('</batch>');
    });

    it('does not pass an XmlElement, which has no class to be checked against', () => {
      fails(() => full.write(new XmlElement('a')), PersistenceError, 'no class');
    });
  });

  describe('as an option', () => {
    const INVALID = '<account/>';
    const options = { validation: 'full' } as const;

    it('is taken by each method, and by the two functions', async () => {
      fails(() => binding.read(Account, INVALID, options), ValueRequiredError);
      fails(() => binding.validate(Account, INVALID, options), ValueRequiredError);
      fails(() => read(Account, INVALID, options), ValueRequiredError);
      fails(() => write(new Account(), options), ValueRequiredError);
      fails(() => binding.write(new Account(), options), ValueRequiredError);
      await rejects(binding.readAsync(Account, [INVALID], options), ValueRequiredError);
      expect(binding.standardSchema(Account, options)['~standard'].validate(INVALID).issues).to.have.length(1);
      expect(full.read(Account, INVALID, { validation: 'binding' })).to.be.instanceOf(Account);
    });

    it('checks each record of a stream, and goes on after one that is invalid', async () => {
      const paths: unknown[] = [];
      let count = 0;
      const xml = `<all>${IBAN.repeat(300)}<account><iban/><other/></account><account/>${IBAN}</all>`;
      for await (const { iban } of full.readEach(Account, [xml], { onError: ({ path }) => paths.push(path) }))
        count += Number(iban);
      expect([count, paths]).to.deep.equal([301, ['/all/account[301]/other', '/all/account[302]']]);
    });

    it('refuses a value that it does not know, and namespaces that are ignored', () => {
      fails(() => binding.read(Account, INVALID, { validation: 'all' as 'full' }), PersistenceError, 'binding or full');
      fails(() => new Persister({ namespaces: 'ignore' }).read(Account, INVALID, options), PersistenceError, 'ignore');
    });
  });
});
