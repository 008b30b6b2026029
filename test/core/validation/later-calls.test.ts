// Under full validation, what one call leaves behind must not change the result of a later one.
import { expect } from 'chai';
import {
  Attribute,
  Commit,
  Element,
  ElementList,
  Occurs,
  Path,
  Persister,
  Root,
  Schema,
  Text,
  ValueRequiredError,
  read,
  type XmlSink,
} from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { FAST_TIERS, persisterAt } from '../../properties/outcome.js';
import { fails } from '../../support/fails.js';

@Root('label')
@Schema()
class Label {
  @Attribute() lang = 'en';
  @Text() text = 'a';
}

for (const tier of FAST_TIERS) {
  describe(`full validation in the ${tier} tier`, () => {
    it('still checks after an edit has read entries again with no checks', () => {
      class Flag {
        @Attribute() on!: string;
      }
      class Group {
        @ElementList({ entry: 'flag', type: Flag, inline: true }) flags: Flag[] = [];
      }
      @Root('list')
      class List {
        @ElementList({ entry: 'group', type: Group, inline: true }) groups: Group[] = [];
        @Commit
        reverse() {
          this.groups.reverse();
        }
      }
      // Whichever read is the one that makes a plan or compiles it, some length puts that read in the edit.
      for (const count of [0, 1, 2, 3, 30]) {
        const persister = persisterAt(tier, { validation: 'full' });
        const xml = `<list><group><flag on="a"/></group><group>${'<flag on="b"/>'.repeat(count + 1)}</group></list>`;
        const document = openDocument(persister, List, xml);
        document.value.groups[1].flags[0].on = 'c';
        expect(document.toString()).to.equal(xml.replace('"a"', '"c"'));
        const { errors } = persister.safeRead(List, '<list><group><flag on="a"> </flag></group></list>');
        expect(errors?.[0].reason).to.include('must be empty');
      }
    });

    it('reads a text whose filter reads XML', () => {
      const replace = () => read(Label, '<?xml version="1.0"?>\n<label lang="">example</label>').text;
      const persister = persisterAt(tier, { validation: 'full', filter: { replace } });
      for (let round = 0; round < 50; round++) {
        expect(persister.read(Label, '<label lang="en">//${host}/a.html</label>').text).to.equal('//example/a.html');
      }
    });

    it('names the field that is missing under a path', () => {
      class Team {
        @Path('staff') @Occurs({ min: 2 }) @ElementList({ entry: 'member', inline: true }) members = ['Ann'];
        @Path('staff') @Element({ required: false }) coach?: string;
      }
      const persister = persisterAt(tier, { validation: 'full' });
      for (let round = 0; round < 5; round++) {
        fails(() => persister.write(new Team()), ValueRequiredError, 'Cannot write Team.members');
      }
    });
  });
}

describe('writeTo under full validation', () => {
  it('sends no line breaks, also after another call', () => {
    class Labels {
      @Element({ type: Label }) label = new Label();
    }
    const persister = new Persister({ validation: 'full' });
    expect(persister.write(new Labels())).to.include('\n');
    const calls: unknown[] = [];
    const sink = new Proxy({}, { get: (_, method) => () => calls.push(method) });
    persister.writeTo(sink as XmlSink, new Labels());
    expect(calls).to.include('text').and.not.include('lineBreak');
  });
});
