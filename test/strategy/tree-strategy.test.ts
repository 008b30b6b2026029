import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  Element,
  ElementArray,
  ElementError,
  TreeStrategy,
  type Strategy,
} from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('TreeStrategy', ({ create, read, survives }) => {
  class Shape {
    @Attribute() name: string = 'n';
  }
  class Circle extends Shape {
    @Attribute({ type: Number }) radius = 1;
  }
  class Drawing {
    @Element({ type: Shape }) main: Shape = new Circle();
    @ElementArray({ type: Shape }) rest = [new Shape()];
  }
  const types = { 'example.Circle': Circle, 'example.Drawing': Drawing };
  const persister = create({ strategy: new TreeStrategy({ types }) });

  it('names a subclass, and only a subclass', () => {
    const xml = survives(new Drawing(), persister);
    expect(xml).to.equal(
      '<drawing><main class="example.Circle" name="n" radius="1"/><rest length="1"><shape name="n"/></rest></drawing>',
    );
    expect(persister.read(Drawing, xml).main).to.be.instanceOf(Circle);
  });

  it('takes other names for its attributes', () => {
    const strategy = new TreeStrategy({ types, class: 'kind', length: 'size' });
    expect(survives(new Drawing(), create({ strategy }))).to.match(/kind="example.Circle".*size="1"/);
  });

  for (const name of ['example.Missing', 'example.Drawing', 'constructor', '__proto__']) {
    it(`refuses class="${name}"`, () => {
      fails(
        () => persister.read(Shape, `<shape class="${name}" name="n"/>`, false),
        ElementError,
        name,
        'example.Circle',
      );
    });
  }

  it('leaves class an ordinary attribute where no type is listed', () => {
    fails(() => read(Shape, '<shape class="example.Circle" name="n"/>'), AttributeError, 'class');
  });

  it("can be replaced by the user's own strategy", () => {
    const strategy: Strategy = {
      concerns: ({ type }) => type === Shape,
      read: (_, { attributes }) => (attributes.delete('round') ? { type: Circle } : undefined),
      write(_, value, { attributes }) {
        if (value instanceof Circle) attributes.set('round', '');
        return { hasType: true };
      },
    };
    expect(survives(new Drawing(), create({ strategy }))).to.include('<main round="" name="n" radius="1"/>');
  });

  it('does not let a strategy pick an unrelated class', () => {
    const strategy: Strategy = { read: () => ({ type: Drawing }), write: () => undefined };
    fails(() => create({ strategy }).read(Shape, '<shape/>'), ElementError, 'cannot hold a Drawing');
  });
});
