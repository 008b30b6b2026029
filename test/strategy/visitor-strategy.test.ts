import { expect } from 'chai';
import {
  Attribute,
  CycleStrategy,
  ElementMap,
  PersistenceError,
  VisitorStrategy,
  type Declared,
  type StartTag,
  type Visitor,
} from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('VisitorStrategy', ({ create, survives }) => {
  class Cat {
    @Attribute() name: string = 'n';
  }
  class Home {
    @ElementMap({ valueType: Cat }) cats = new Map([['a', new Cat()]]);
  }

  it('visits the elements that Simple XML visits', () => {
    const seen: string[] = [];
    const visit = ({ kind }: Declared, { name }: StartTag) => void seen.push(`${kind} ${name}`);
    survives(new Home(), create({ strategy: new VisitorStrategy({ read: visit, write: visit }) }));
    const once = ['object home', 'map cats', 'value string', 'object cat'];
    expect(seen).to.deep.equal([...once, ...once]);
  });

  it('changes the attributes before the class sees them', () => {
    const visitor: Visitor = {
      read(_, { attributes }) {
        attributes.set('name', attributes.get('alias')!);
        attributes.delete('alias');
      },
    };
    expect(create({ strategy: new VisitorStrategy(visitor) }).read(Cat, '<cat alias="a"/>').name).to.equal('a');
  });

  it('renames and comments on writing, around another strategy', () => {
    const visitor: Visitor = {
      write: ({ field }, tag) => void Object.assign(tag, { name: `cat${tag.attributes.get('id')}`, comment: field }),
    };
    const persister = create({ strategy: new VisitorStrategy(visitor, new CycleStrategy()) });
    expect(persister.write(new Cat())).to.equal('<!-- Cat --><cat0 id="0" name="n"/>');
  });

  it('gives what a visitor throws a position', () => {
    const cause = new Error('no entry');
    const strategy = new VisitorStrategy({
      read() {
        throw cause;
      },
    });
    expect(fails(() => create({ strategy }).read(Cat, '<cat/>'), PersistenceError)).to.include({ cause, path: '/cat' });
  });
});
