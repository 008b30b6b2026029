import { expect } from 'chai';
import { Attribute, ConstructorError, Element, ElementList, ElementMap, Signature } from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('@Signature', ({ read, write, survives }) => {
  it('builds a frozen object', () => {
    @Signature('x', 'tags')
    class Point {
      @Attribute({ type: Number }) readonly x: number;
      @ElementList({ entry: 'tag', inline: true }) readonly tags: readonly string[];
      constructor(x: number, tags: readonly string[]) {
        this.x = x;
        this.tags = Object.freeze([...tags]);
        Object.freeze(this);
      }
    }
    expect(survives(new Point(1, ['a']))).to.equal('<point x="1"><tag>a</tag></point>');
  });

  it('fills private fields behind getters, and sets the rest afterwards', () => {
    @Signature('id')
    class User {
      readonly #id: number;
      @Element() name: string = '';
      constructor(id: number) {
        this.#id = id;
      }
      @Attribute({ type: Number }) get id(): number {
        return this.#id;
      }
    }
    const user = read(User, '<user id="7"><name>n</name></user>');
    expect([user.id, user.name]).to.deep.equal([7, 'n']);
    expect(write(user)).to.equal('<user id="7"><name>n</name></user>');
  });

  it('lets a default parameter stand in for what is absent, and show the class of a collection', () => {
    @Signature('port', 'hosts', 'env')
    class Config {
      @Attribute({ type: Number, required: false }) readonly port: number;
      @ElementList() readonly hosts: ReadonlySet<string>;
      @ElementMap() readonly env: Readonly<Record<string, string>>;
      constructor(port = 80, hosts = new Set<string>(), env = {}) {
        [this.port, this.hosts, this.env] = [port, hosts, env];
      }
    }
    expect(read(Config, '<config><hosts/><env/></config>')).to.deep.equal(new Config());
  });

  it('picks the signature that Simple XML picks', () => {
    @Signature('a', 'b', 'c')
    @Signature('a')
    @Signature()
    class Choice {
      @Attribute({ type: String, required: false }) a?: string;
      @Attribute({ type: String, required: false }) b?: string;
      @Attribute({ type: String, required: false }) c?: string;
      passed: unknown[];
      constructor(...values: unknown[]) {
        this.passed = values;
      }
    }
    const passed = (attributes: string) => read(Choice, `<choice ${attributes}/>`).passed;
    expect(passed('')).to.deep.equal([]);
    expect(passed('a="1"')).to.deep.equal(['1']);
    expect(passed('a="1" b="2"')).to.deep.equal(['1']);
    expect(passed('b="2"')).to.deep.equal([undefined, '2', undefined]);
    expect(passed('a="1" b="2" c="3"')).to.deep.equal(['1', '2', '3']);
  });

  it('passes over a signature that would leave a field of a frozen object unset', () => {
    @Signature('x')
    @Signature('x', 'y', 'z')
    class Vector {
      @Attribute({ type: Number }) readonly x: number;
      @Attribute({ type: Number, required: false }) readonly y: number;
      @Attribute({ type: Number, required: false }) readonly z: number;
      constructor(x: number, y = 0, z = 0) {
        [this.x, this.y, this.z] = [x, y, z];
        Object.freeze(this);
      }
    }
    expect(read(Vector, '<vector x="1" y="2"/>')).to.deep.equal(new Vector(1, 2));
  });

  it('refuses, at first use, a name that is not bound and a getter that nothing fills', () => {
    @Signature('ghost')
    class Haunted {}
    class Sealed {
      @Attribute() get id(): string {
        return '1';
      }
    }
    fails(() => write(new Haunted()), ConstructorError, 'Haunted.ghost');
    fails(() => write(new Sealed()), ConstructorError, 'Sealed.id', '@Signature');
  });

  it('gives what a constructor throws a position, and suggests itself', () => {
    class Mail {
      @Attribute({ type: String }) to: string;
      constructor(to: string) {
        this.to = to.trim();
      }
    }
    const error = fails(() => read(Mail, '\n<mail to="a"/>'), ConstructorError, '@Signature');
    expect(error.line).to.equal(2);
    expect(error.cause).to.be.instanceOf(TypeError);
  });
});
