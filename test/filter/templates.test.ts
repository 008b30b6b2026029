import { expect } from 'chai';
import {
  Attribute,
  Commit,
  Element,
  ElementList,
  EnvironmentFilter,
  MapFilter,
  StackFilter,
  Text,
  type Filter,
  type Session,
} from 'xml-persister';
import { describeBinding } from '../support/binding.js';

describeBinding('templates', ({ create, read }) => {
  class Site {
    @Attribute({ type: Number, required: false }) port?: number;
    @Text() text!: string;
  }
  const expand = (text: string, filter: Filter) => create({ filter }).read(Site, `<site>${text}</site>`).text;

  it('are left alone unless there is a filter', () => {
    expect(read(Site, '<site>${PATH}</site>').text).to.equal('${PATH}');
  });

  it('are replaced before the text is converted', () => {
    expect(create({ filter: new MapFilter({ port: 80 }) }).read(Site, '<site port="${port}"/>').port).to.equal(80);
  });

  it('stay as they are if unknown or unclosed', () => {
    const text = '${other} $a ${constructor} ${a';
    expect(expand(text, new MapFilter({ a: '1' }))).to.equal(text);
  });

  it('put in text that is neither markup nor searched again', () => {
    expect(expand('$${a}', new MapFilter(new Map([['a', '<b>${a}$&']])))).to.equal('$<b>${a}$&');
  });

  it('ask a fallback, and the top of a stack first', () => {
    const stack = new StackFilter(new MapFilter({ a: 'low', b: 'low' }, new MapFilter({ c: 'last' })));
    expect(expand('${a} ${b} ${c}', stack.push(new MapFilter({ a: 'top' })))).to.equal('top low last');
  });

  it('read the environment through EnvironmentFilter', () => {
    process.env.XML_PERSISTER_GREETING = 'hello';
    try {
      expect(expand('${XML_PERSISTER_GREETING}', new EnvironmentFilter())).to.equal('hello');
    } finally {
      delete process.env.XML_PERSISTER_GREETING;
    }
  });

  it('see what an earlier callback has put in the session, ahead of the filter', () => {
    class Define {
      @Attribute() name!: string;
      @Text() value!: string;
      @Commit remember(session: Session) {
        session.set(this.name, this.value);
      }
    }
    class Build {
      @ElementList({ type: Define, inline: true }) defines!: Define[];
      @Element() output!: string;
    }
    const xml = '<build><define name="home">${home}/app</define><output>${home}/out</output></build>';
    expect(create({ filter: new MapFilter({ home: '/srv' }) }).read(Build, xml).output).to.equal('/srv/app/out');
  });
});
