import { expect } from 'chai';
import {
  AnnotationStrategy,
  Attribute,
  AttributeError,
  Convert,
  CycleStrategy,
  Element,
  ElementList,
  ElementMap,
  PersistenceError,
  Registry,
  RegistryStrategy,
  TransformError,
  type Converter,
  type InputNode,
  type OutputNode,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('converters', ({ create, read, survives }) => {
  class Point {
    constructor(
      readonly x: number,
      readonly y: number,
    ) {}
  }
  class PointConverter implements Converter<Point> {
    read(node: InputNode) {
      return new Point(Number(node.getAttribute('x')), Number(node.value));
    }
    write(node: OutputNode, { x, y }: Point) {
      node.setValue(String(y)).setAttribute('x', String(x));
    }
  }
  const point = new Point(1, 2);

  it('works on a field, with or without a strategy', () => {
    class Pin {
      @Convert(PointConverter) @Element({ type: Point }) at = point;
    }
    expect(survives(new Pin())).to.equal('<pin><at x="1">2</at></pin>');
    expect(survives(new Pin(), create({ strategy: new AnnotationStrategy() }))).to.equal('<pin><at x="1">2</at></pin>');
  });

  it('works on a class, wherever it is used', () => {
    @Convert({
      read: (node) => new Tag(node.value),
      write: (node, tag: Tag) => node.setValue(tag.text, { data: true }),
    })
    class Tag {
      constructor(readonly text: string) {}
    }
    class Post {
      @ElementList({ type: Tag }) tags = [new Tag('a')];
    }
    expect(survives(new Tag('a'))).to.equal('<tag><![CDATA[a]]></tag>');
    expect(survives(new Post())).to.equal('<post><tags><tag><![CDATA[a]]></tag></tags></post>');
  });

  it('takes each value of an inline collection, and the whole of any other', () => {
    const letters: Converter<Set<string>> = {
      read: (node) => new Set(node.value),
      write: (node, set) => node.setValue([...set].join('')),
    };
    class Route {
      @Convert(PointConverter) @ElementList({ type: Point, inline: true }) points = [point];
      @Convert(PointConverter) @ElementMap({ key: 'k', attribute: true, valueType: Point, inline: true }) named =
        new Map([['a', point]]);
      @Convert(letters) @ElementList() zones = new Set('ab');
      @Convert(letters) @Element({ type: Set<string> }) fares = new Set('c');
    }
    expect(survives(new Route())).to.equal(
      '<route><point x="1">2</point><entry k="a"><point x="1">2</point></entry><zones>ab</zones><fares>c</fares></route>',
    );
  });

  it('comes from a registry, and composes with CycleStrategy', () => {
    class Edge {
      @Element({ type: Point }) from = point;
      @Element({ type: Point }) to = point;
    }
    const registry = new Registry().bind(Point, PointConverter);
    const persister = create({ strategy: new RegistryStrategy(registry, new CycleStrategy()) });
    const xml = persister.write(new Edge());
    expect(xml).to.equal('<edge id="0"><from id="1" x="1">2</from><to reference="1"/></edge>');
    const { from, to } = persister.read(Edge, xml);
    expect(to).to.equal(from).and.to.deep.equal(point);
  });

  describe('that hand children back', () => {
    class Item {
      @Attribute({ type: Number }) size = 1;
    }
    const boxConverter: Converter<Box> = {
      read: (node) => make(Box, { label: node.getNext('label')?.value, item: node.getNext()!.read(Item) }),
      write(node, { label = '', item }) {
        node.getChild('label').setComment('optional').setValue(label);
        node.write(item, { name: 'content' });
      },
    };
    @Convert(boxConverter)
    class Box {
      label?: string;
      item = new Item();
    }

    it('mix their own nodes with bound ones', () => {
      expect(survives(make(Box, { label: 'l' }))).to.equal(
        '<box><!-- optional --><label>l</label><content size="1"/></box>',
      );
      expect(read(Box, '<box><content size="2"/></box>').item.size).to.equal(2);
    });

    it("keep the position of a child's error", () => {
      const error = fails(() => read(Box, '<box>\n<content size="big"/></box>'), TransformError, 'Item.size');
      expect(error).to.include({ line: 2, column: 10, path: '/box/content/@size' });
    });

    it('have their own errors given a position', () => {
      const error = fails(() => read(Box, '<box/>'), PersistenceError, 'converter');
      expect([error.path, error.cause instanceof TypeError]).to.deep.equal(['/box', true]);
    });
  });

  it('is refused on an attribute', () => {
    class Pin {
      @Convert(PointConverter) @Attribute({ type: Point }) at = point;
    }
    fails(() => survives(new Pin()), AttributeError, 'Pin.at', 'Transform');
  });
});
