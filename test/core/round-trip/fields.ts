// Each kind of field, with random options, and values that those options can carry.
import {
  AnyElement,
  Attribute,
  Element,
  ElementArray,
  ElementList,
  ElementListUnion,
  ElementMap,
  ElementMapUnion,
  ElementUnion,
  Text,
  XmlElement,
  type Type,
} from 'xml-persister';
import type { Dice } from './dice.js';
import { DISTINCT_TYPES, INTEGER, SIMPLE_TYPES, STRING, text, type SimpleType } from './simple-types.js';

/** A type, and a source of its values. */
export interface Shape {
  readonly type: Type;
  value(): unknown;
}

/** A declared field. A value of `undefined` leaves it unset. */
export interface Field {
  readonly decorators: unknown[];
  value(): unknown;
}

export class Fields {
  constructor(
    private readonly dice: Dice,
    private readonly newName: () => string,
    /** Gives nothing once the model is deep enough. */
    private readonly newClass: () => Shape | undefined,
  ) {}

  attribute(): Field {
    const { type, value } = this.simple();
    const empty = this.dice.oneIn(5) ? 'none' : undefined;
    return this.perhaps((required) => Attribute({ type, required, empty }), value);
  }

  text(): Field {
    const simple = this.dice.pick(SIMPLE_TYPES);
    const { type, value } = this.simple(simple);
    const data = this.dice.flip();
    // Only `empty` can tell an unset string from an empty one.
    const empty = simple.mayBeEmpty ? 'none' : undefined;
    return this.perhaps((required) => Text({ type, required, data, empty }), value);
  }

  /** Any field that is bound to child elements. */
  children(): Field {
    const { element, list, array, map, union, listUnion, wrapperUnion, mapUnion } = this;
    return this.dice.pick([element, list, array, map, union, listUnion, wrapperUnion, mapUnion]).call(this);
  }

  mixed(): Field {
    const { dice } = this;
    const choices = this.choices(true);
    const alternatives = choices.map(({ name, type }) => ({ entry: name, type, inline: true }));
    const words = () => [dice.draw(text)].filter(Boolean);
    return {
      decorators: [Text(), ElementListUnion(alternatives, { tagged: true })],
      value: () => [...dice.some(1, 3, () => [...words(), dice.pick(choices).value()]).flat(), ...words()],
    };
  }

  wildcard(): Field {
    const { dice } = this;
    const element = () =>
      new XmlElement('extra:note', {
        namespace: 'urn:extra',
        attributes: { about: dice.draw(text) },
        children: [new XmlElement('line', { children: [`(${dice.draw(text)})`] })],
      });
    return { decorators: [AnyElement()], value: () => dice.some(0, 2, element) };
  }

  private element(): Field {
    const { type, value } = this.any();
    const [data, nillable] = [this.dice.flip(), this.dice.flip()];
    return this.perhaps((required) => Element({ type, required, data, nillable }), this.orNull(value, nillable));
  }

  private list(): Field {
    const { dice } = this;
    const { type, value } = this.any();
    const [inline, nillable, isSet] = [dice.flip(), dice.flip(), dice.oneIn(3)];
    const entry = inline || dice.flip() ? this.newName() : undefined;
    const entries = () => dice.some(+inline, 3, this.orNull(value, nillable));
    return this.perhaps(
      (required) => ElementList({ type, entry, inline, nillable, required, collection: isSet ? Set : Array }),
      () => (isSet ? new Set(entries()) : entries()),
    );
  }

  private array(): Field {
    const { type, value } = this.any();
    const entry = this.dice.flip() ? this.newName() : undefined;
    return this.perhaps(
      (required) => ElementArray({ type, entry, required }),
      () => this.dice.some(0, 3, this.orNull(value, true)),
    );
  }

  private map(): Field {
    const { dice } = this;
    const [inline, attribute, isRecord, data] = [dice.flip(), dice.flip(), dice.oneIn(3), dice.flip()];
    const keys = isRecord ? this.simple(dice.pick([STRING, INTEGER])) : attribute ? this.simple() : this.any();
    const values = this.any();
    const [key, value] = ['k', 'v'].map((name) => (dice.flip() ? name : undefined));
    const options = { entry: this.newName(), key, value, keyType: keys.type, valueType: values.type };
    const pairs = () => dice.some(+inline, 3, () => [keys.value(), this.orNull(values.value, true)()] as const);
    return this.perhaps(
      (required) => ElementMap({ ...options, inline, attribute, data, required, collection: isRecord ? Object : Map }),
      () => (isRecord ? Object.fromEntries(pairs()) : new Map(pairs())),
    );
  }

  private union(): Field {
    const tagged = this.dice.flip();
    const choices = this.choices(tagged);
    const nillable = !tagged && this.dice.flip();
    const alternatives = choices.map(({ name, type }, index) => ({ name, type, nillable: nillable && index === 1 }));
    return this.perhaps(
      (required) => ElementUnion(alternatives, { required, tagged }),
      this.orNull(() => this.dice.pick(choices).value(), nillable),
    );
  }

  private listUnion(): Field {
    const [tagged, inline] = [this.dice.flip(), this.dice.flip()];
    const choices = this.choices(tagged);
    const alternatives = choices.map(({ name, type }) => ({ entry: name, type, inline }));
    return this.perhaps(
      (required) => ElementListUnion(alternatives, { required, tagged }),
      () => this.dice.some(+inline, 4, () => this.dice.pick(choices).value()),
    );
  }

  private wrapperUnion(): Field {
    const choices = this.choices(false);
    const alternatives = choices.map(({ name, type }) => ({ name, type }));
    return this.perhaps(
      (required) => ElementListUnion(alternatives, { required }),
      () => this.dice.some(0, 3, this.dice.pick(choices).value),
    );
  }

  private mapUnion(): Field {
    const { dice } = this;
    const [inline, attribute] = [dice.flip(), dice.flip()];
    const choices = this.choices(false);
    const alternatives = choices.map(({ name, type }) => ({ entry: name, valueType: type, inline, attribute }));
    return this.perhaps(
      (required) => ElementMapUnion(alternatives, { required }),
      () => new Map(dice.some(+inline, 3, () => [dice.draw(text), dice.pick(choices).value()] as const)),
    );
  }

  private choices(tagged: boolean): (Shape & { name: string })[] {
    return this.dice.some(2, 3, (index) => {
      const name = this.newName();
      const distinct = () => this.simple(this.dice.pick(DISTINCT_TYPES.slice(2 * index, 2 * index + 2)));
      const { type, value } = tagged ? this.any() : (this.newClass() ?? distinct());
      return { name, type, value: tagged ? () => ({ name, value: value() }) : value };
    });
  }

  private simple({ type, values }: SimpleType = this.dice.pick(SIMPLE_TYPES)): Shape {
    return { type, value: () => this.dice.draw(values) };
  }

  private any(): Shape {
    return this.newClass() ?? this.simple();
  }

  private orNull(value: () => unknown, isAllowed: boolean): () => unknown {
    return () => (isAllowed && this.dice.oneIn(4) ? null : value());
  }

  /** Makes the field required or optional, and leaves an optional one unset at times. */
  private perhaps(declare: (required: boolean) => unknown, value: () => unknown): Field {
    const required = this.dice.flip();
    return { decorators: [declare(required)], value: () => (required || !this.dice.oneIn(3) ? value() : undefined) };
  }
}
