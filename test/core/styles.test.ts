import { expect } from 'chai';
import {
  Attribute,
  CamelCaseStyle,
  Element,
  ElementError,
  ElementList,
  ElementMap,
  HyphenStyle,
  Path,
  Root,
  type Style,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('styles and formats', ({ create, survives }) => {
  @Root('mailServer')
  class Server {
    @Attribute('xml:lang') lang: string = 'en';
    @Path('netOptions') @Attribute() hostName: string = 'h';
    @ElementList({ entry: 'oneUser' }) allUsers = ['u'];
    @ElementMap({ entry: 'oneLimit', key: 'limitName', attribute: true, inline: true }) limits = {
      someKey: 'v',
    } as Record<string, string>;
  }
  const styled = (style: Style) => survives(new Server(), create({ format: { indent: 0, style } }));

  it('respells roots, paths, entries and keys, but no data', () => {
    expect(styled(new HyphenStyle())).to.equal(
      '<mail-server xml:lang="en"><net-options host-name="h"/><all-users><one-user>u</one-user></all-users>' +
        '<one-limit limit-name="someKey">v</one-limit></mail-server>',
    );
    expect(styled(new CamelCaseStyle())).to.include('<MailServer xml:lang="en"><NetOptions hostName="h"/>');
  });

  it("takes overrides, options and a style of the user's own", () => {
    const overrides = { elements: { netOptions: 'net' }, attributes: { hostName: 'at' } };
    const shout = (name: string) => name.toUpperCase();
    expect(styled(new HyphenStyle(overrides))).to.include('<net at="h"/>');
    expect(styled(new CamelCaseStyle({ upperElements: false, upperAttributes: true }))).to.include(
      '<netOptions HostName',
    );
    expect(styled({ element: shout, attribute: shout })).to.include('<NETOPTIONS HOSTNAME="h"/>');
  });

  it('cuts words where Simple XML cuts them', () => {
    const spellings = (name: string) =>
      [new HyphenStyle().element(name), new CamelCaseStyle().element(name), new CamelCaseStyle().attribute(name)].join(
        ' ',
      );
    expect(['URLValue', 'hostIPAddress', 'x509Cert', 'some_name', 'AB1c', 'naïveÉcole'].map(spellings)).to.deep.equal([
      'URL-value URLValue URLValue',
      'host-IP-address HostIPAddress hostIPAddress',
      'x-509-cert X509Cert x509Cert',
      'some-name SomeName someName',
      'A-b-1-c AB1C AB1C',
      'naïve-école NaïveÉcole naïveÉcole',
    ]);
  });

  it('refuses two names that a style makes one', () => {
    class Twins {
      @Element() aB: string = '';
      @Element() a_b: string = '';
    }
    fails(
      () => create({ format: { style: new HyphenStyle() } }).write(new Twins()),
      ElementError,
      'Twins.aB',
      'Twins.a_b',
    );
  });

  class Poem {
    @Attribute({ name: 'xml:space', required: false }) space?: string;
    @Element() line: string = '';
  }

  it('indents by three, except under xml:space="preserve"', () => {
    expect(survives(new Poem(), create({ format: {} }))).to.equal('<poem>\n   <line/>\n</poem>');
    expect(survives(make(Poem, { space: 'preserve' }), create({ format: {} }))).not.to.include('\n');
  });

  it('writes a prolog, and end tags for empty elements, on request', () => {
    const format = { indent: 1, prolog: '<?xml version="1.0"?>', selfClosing: false };
    expect(survives(new Poem(), create({ format }))).to.equal('<?xml version="1.0"?>\n<poem>\n <line></line>\n</poem>');
  });
});
