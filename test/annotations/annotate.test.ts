import { expect } from 'chai';
import { Attribute, Element, Path, Root, Validate, annotate } from 'xml-persister';
import { describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('annotate', ({ read, write, survives }) => {
  it('applies the decorators of members and of the class', () => {
    class Point {
      x = 0;
      label = '';
      isChecked = false;
      check() {
        this.isChecked = true;
      }
    }
    annotate(Point, { x: Attribute({ type: Number }), label: [Path('about'), Element()], check: Validate }, Root('p'));
    const xml = '<p x="2"><about><label>l</label></about></p>';
    expect(read(Point, xml)).to.deep.equal({ x: 2, label: 'l', isChecked: true });
    expect(write(read(Point, xml))).to.equal(xml);
  });

  it('takes a type from the initial value, for JavaScript, and else reads a string', () => {
    class Job {
      tries = 0;
      due = new Date(0);
    }
    annotate(Job, { tries: Attribute(), due: Attribute(), id: Attribute() } as never);
    expect(read(Job, '<job tries="3" due="2024-01-02" id="07"/>')).to.deep.equal({
      tries: 3,
      due: new Date('2024-01-02'),
      id: '07',
    });
  });

  it('adds to a class that has decorators', () => {
    class Note {
      @Element() text: string = 't';
      by = 'b';
    }
    expect(survives(new (annotate(Note, { by: Element() }))())).to.equal('<note><text>t</text><by>b</by></note>');
  });

  it('is refused once the class has been used, even one that had no declarations', () => {
    class Used {
      @Element() text: string = '';
    }
    class Bare {}
    for (const type of [Used, Bare]) {
      write(new type());
      fails(() => annotate(type, {}, Root('late')), TypeError, 'first use');
    }
  });
});
