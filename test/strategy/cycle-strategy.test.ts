import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  CycleError,
  CycleStrategy,
  Element,
  ElementArray,
  ElementList,
  ElementMap,
  Signature,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('CycleStrategy', ({ create }) => {
  const persister = create({ strategy: new CycleStrategy() });
  class Person {
    @Attribute() name: string = 'n';
    @Element({ type: () => Person, required: false }) friend?: Person;
    @ElementList({ type: () => Person, required: false }) team?: Person[];
  }

  it('restores a cycle', () => {
    const person = new Person();
    person.friend = make(Person, { friend: person });
    const xml = persister.write(person);
    expect(xml).to.equal('<person id="0" name="n"><friend id="1" name="n"><friend reference="0"/></friend></person>');
    const copy = persister.read(Person, xml);
    expect(copy.friend!.friend).to.equal(copy);
  });

  it('restores a list that its own entries hold', () => {
    const team = [new Person(), new Person()];
    for (const member of team) member.team = team;
    const copy = persister.read(Person, persister.write(team[0]));
    expect(copy.team![0]).to.equal(copy);
    expect(copy.team![1].team).to.equal(copy.team);
  });

  it('exchanges documents with Simple XML', () => {
    class Cat {
      @Attribute() n!: string;
    }
    class Home {
      @Element() a!: string;
      @ElementList({ entry: 'c', type: Cat }) l!: Cat[];
      @ElementList({ entry: 'c', type: Cat }) k!: Cat[];
      @ElementMap({ key: 'k', attribute: true, valueType: Cat }) m!: Map<string, Cat>;
      @ElementArray() s!: string[];
    }
    const start =
      '<home id="0"><a id="1">s</a><l id="2"><c id="3" n="n"/><c reference="3"/></l><k reference="2"/>' +
      '<m id="4"><entry k="x"><cat reference="3"/></entry></m><s length="1" id="5">';
    const home = persister.read(Home, `${start}<string reference="1"/></s></home>`);
    expect([home.k === home.l, home.m.get('x') === home.l[1], home.s]).to.deep.equal([true, true, ['s']]);
    expect(persister.write(home)).to.equal(`${start}<string id="6">s</string></s></home>`);
  });

  it('has the class beside a reference, as Simple XML does', () => {
    class Boss extends Person {}
    const persister = create({ strategy: new CycleStrategy({ types: { 'hr.Boss': Boss } }) });
    const xml =
      '<person id="0" name="n"><friend class="hr.Boss" id="1" name="n"><team id="2">' +
      '<person class="hr.Boss" reference="1"/></team></friend><team reference="2"/></person>';
    const fromJava = xml.replaceAll('<team ', '<team class="java.util.ArrayList" ');
    expect(persister.write(persister.read(Person, fromJava))).to.equal(xml);
  });

  it('starts afresh at each call, even in one session', () => {
    const [person, options] = [new Person(), { session: new Map() }];
    const xml = persister.write(person, options);
    expect(persister.write(person, options)).to.equal(xml);
    expect(persister.read(Person, xml, options)).to.deep.equal(persister.read(Person, xml, options));
  });

  it('refuses a reference to nothing or to another type, and an id given twice', () => {
    const reading = (inner: string) => () => persister.read(Person, `<p id="0" name="n">${inner}</p>`);
    expect(fails(reading('<friend reference="9"/>'), CycleError, '9').path).to.equal('/p/friend');
    fails(reading('<team id="1"/><friend reference="1"/>'), CycleError, 'Person.friend');
    fails(reading('<friend id="0" name="n"/>'), CycleError, 'two elements');
  });

  it('needs another name where the class has an id of its own', () => {
    class Row {
      @Attribute() id: string = 'r';
    }
    fails(() => persister.write(new Row()), AttributeError, 'twice');
    expect(create({ strategy: new CycleStrategy({ id: 'key' }) }).write(new Row())).to.equal('<row key="0" id="r"/>');
  });

  it('refuses a cycle through a constructor, in both directions', () => {
    @Signature('next')
    class Knot {
      @Element({ type: () => Knot, required: false }) next?: Knot;
      constructor(next?: Knot) {
        this.next = next;
      }
    }
    const knot = new Knot();
    knot.next = knot;
    fails(() => persister.write(knot), CycleError, 'constructor');
    fails(() => persister.read(Knot, '<knot id="0"><next reference="0"/></knot>'), CycleError, 'not yet constructed');
  });
});
