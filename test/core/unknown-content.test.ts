import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  AttributeError,
  Element,
  ElementError,
  ElementList,
  Root,
  XmlElement,
  XmlSyntaxError,
  type UnknownNode,
  type XmlAttribute,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('unknown content', ({ read, write }) => {
  describe('that is skipped', () => {
    class Inner {
      @Element() a!: string;
    }
    @Root({ strict: false })
    class Outer {
      @Element({ type: Inner }) inner!: Inner;
    }

    it('is allowed by @Root for that class alone', () => {
      expect(read(Outer, '<o x="1"><y><inner/></y><inner><a>1</a></inner></o>').inner.a).to.equal('1');
      fails(() => read(Outer, '<o><inner><a>1</a><b/></inner></o>'), ElementError, '<b>', 'strict: false');
    });

    it('includes the attributes of a simple element', () => {
      fails(() => read(Inner, '<i><a unit="m">1</a></i>'), AttributeError, 'unit', 'Inner.a');
    });

    it('is reported to onUnknown', () => {
      const skipped: UnknownNode[] = [];
      read(Inner, '<i x="1"><a/><n:b xmlns:n="urn:n"><c/></n:b>t</i>', {
        strict: false,
        onUnknown: (node) => skipped.push(node),
      });
      expect(skipped.map(({ kind, name, namespace, path }) => [kind, name, namespace, path])).to.deep.equal([
        ['attribute', 'x', '', '/i/@x'],
        ['element', 'n:b', 'urn:n', '/i/n:b'],
        ['text', '', '', '/i'],
      ]);
    });

    it('must be well-formed all the same', () => {
      fails(() => read(Inner, '<i><a/><b><c></b></i>', false), XmlSyntaxError);
    });
  });

  describe('that is kept', () => {
    @Root('project')
    class Project {
      @Element() version!: string;
      @ElementList({ entry: 'module', inline: true, required: false }) modules: string[] = [];
      @AnyElement() rest!: XmlElement[];
      @AnyAttribute() extra!: XmlAttribute[];
    }
    const xml =
      '<project xmlns="urn:pom" xmlns:x="urn:x" x:kind="k"><module>a</module><name>n</name><version>1</version>' +
      '<x:build dir="d">t<x:step/></x:build><module>b</module></project>';

    it('is written back in its place and its namespaces', () => {
      const project = read(Project, xml);
      project.version = '2';
      expect(write(project)).to.equal(xml.replace('>1<', '>2<'));
    });

    it('keeps its place in a copy of the object', () => {
      expect(write({ ...read(Project, xml) }, { type: Project })).to.equal(xml);
    });

    it('can be queried, removed and added to', () => {
      const project = read(Project, xml);
      expect(project.rest[1].getAttribute('dir')).to.equal('d');
      expect(project.extra).to.deep.equal([{ name: 'x:kind', localName: 'kind', namespace: 'urn:x', value: 'k' }]);
      project.rest.splice(1, 1, new XmlElement('url', { namespace: 'urn:pom', children: ['u'] }));
      expect(write(project)).to.include('<name>n</name><version>1</version><module>b</module><url>u</url>');
    });

    it('is an empty list where there is none', () => {
      expect(read(Project, '<project><version/></project>')).to.deep.include({ rest: [], extra: [] });
    });

    it('may not have a name that a field claims', () => {
      const project = make(Project, { version: '1', rest: [new XmlElement('version')] });
      fails(() => write(project), ElementError, 'Project.version');
    });

    it('may be one named element, to be bound later', () => {
      class Envelope {
        @Element({ type: XmlElement }) body!: XmlElement;
      }
      const { body } = read(Envelope, '<e><body><project><version>3</version></project></body></e>');
      expect(read(Project, body.elements()[0]).version).to.equal('3');
    });
  });
});
