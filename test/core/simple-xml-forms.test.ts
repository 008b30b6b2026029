// Forms that models ported from Simple XML use.
import { expect } from 'chai';
import {
  Attribute,
  Default,
  Element,
  ElementError,
  ElementList,
  ElementMap,
  ElementUnion,
  Path,
  PersistenceError,
  Root,
  Signature,
  TransformError,
  TreeStrategy,
  VisitorStrategy,
  restrict,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('a field of the type Object', ({ create, survives }) => {
  class Ping {
    @Attribute() host = 'a';
  }
  class Job {
    @ElementList({ type: Object, entry: 'step', inline: true }) steps: unknown[] = [];
  }
  const persister = create({ strategy: new TreeStrategy({ types: { Ping, int: Number, text: String } }) });

  it('holds any listed class, simple ones too, however many there are', () => {
    const steps = [new Ping(), 7, '7'];
    expect(survives(make(Job, { steps }), persister)).to.equal(
      '<job><step class="Ping" host="a"/><step class="int">7</step><step class="text">7</step></job>',
    );
    survives(make(Job, { steps: Array(50).fill(steps).flat() }), persister);
  });

  it('refuses what names no listed class', () => {
    fails(() => persister.read(Job, '<job><step>7</step></job>'), ElementError, 'names no class');
    fails(() => persister.write(make(Job, { steps: [true] })), ElementError, 'Boolean');
    fails(() => persister.write(make(Job, { steps: [{}] })), TransformError, 'Job.steps');
  });
});

describeBinding('null in a map', ({ read, survives }) => {
  it('may be a key, in a map that is not required', () => {
    class Tally {
      @ElementMap({ key: 'k', attribute: true, required: false }) rows = new Map<string | null, string>([[null, '4']]);
      @ElementMap({ key: 'k', required: false }) names = new Map<string | null, string>([
        [null, 'a'],
        ['', 'b'],
      ]);
    }
    expect(survives(new Tally())).to.include('<rows><entry>4</entry></rows>').and.include(`<k ${XSI} xsi:nil="true"/>`);
  });

  it('is no key of a plain object', () => {
    class Tally {
      @ElementMap({ key: 'k', attribute: true, required: false }) rows: Record<string, string> = {};
    }
    fails(() => read(Tally, '<tally><rows><entry>4</entry></rows></tally>'), PersistenceError, 'has no key');
  });

  it('may be a value whose type refuses empty text', () => {
    const word = restrict(String, { minLength: 1 });
    class Words {
      @ElementMap({ attribute: true, valueType: word }) words = new Map<string, string | null>([['a', null]]);
    }
    survives(new Words());
  });
});

describeBinding('other forms of Simple XML', ({ create, persister, survives }) => {
  it('takes an empty name for the default one', () => {
    @Root('')
    class Blank {
      @Attribute('') id = '1';
      @ElementList({ name: '', entry: '' }) tags = ['a'];
      @ElementMap({ entry: '', key: '', value: '' }) map = new Map([['k', 'v']]);
      @ElementUnion([{ name: '', type: Number }]) size = 2;
    }
    expect(survives(new Blank())).to.equal(
      '<blank id="1"><tags><string>a</string></tags><map><entry><string>k</string><string>v</string></entry></map><size>2</size></blank>',
    );
  });

  it('binds by default a getter that a signature covers, and no other', () => {
    @Default({ type: 'property' })
    @Signature('code')
    class Badge {
      #code: string;
      constructor(code = '') {
        this.#code = code;
      }
      get code() {
        return this.#code;
      }
      get length() {
        return this.#code.length;
      }
    }
    expect(persister.write(new Badge('z'))).to.equal('<badge><code>z</code></badge>');
    expect(persister.read(Badge, '<badge><code>q</code></badge>').code).to.equal('q');
  });

  it('shows a visitor the namespace, and lets it set one', () => {
    class Memo {
      @Element() body = 'x';
    }
    const seen: unknown[] = [];
    const strategy = new VisitorStrategy({
      read: (_declared, { namespace }) => void seen.push(namespace),
      write: (_declared, tag) => void (tag.name === 'body' && (tag.namespace = 'urn:k')),
    });
    expect(survives(new Memo(), create({ strategy, namespaces: 'ignore' }))).to.equal(
      '<memo><body xmlns="urn:k">x</body></memo>',
    );
    expect(seen).to.deep.equal(['', 'urn:k']);
  });

  it('reports a value that is missing under a path at the innermost element that is there', () => {
    class Job {
      @Path('run/on') @Element() host!: string;
      @Path('run/on') @Attribute() port!: string;
    }
    const errorsOf = (xml: string) =>
      persister.safeRead(Job, xml).errors!.map(({ path, reason }) => `${path}: ${reason}`);
    expect(errorsOf('<job><run><on port="1"/></run></job>')).to.deep.equal([
      '/job/run/on: <on> has no <host>, which Job.host requires',
    ]);
    expect(errorsOf('<job><run/></job>')).to.have.members([
      '/job/run: <run> has no <on/host>, which Job.host requires',
      '/job/run: <run> has no attribute on/port, which Job.port requires',
    ]);
  });
});
