// https://github.com/tc39/proposal-decorators
import { DecoratedMember, type Decorator, type Initializer, type MemberDescription } from './decorated-member.js';

type Class = abstract new () => object;

/**
 * Applies the standard decorators of one class. Lowered code calls it while the class is being defined. The Vite plugin
 * serves the text of this class, so it may import only `DecoratedMember`.
 */
export class StandardDecoration {
  members: DecoratedMember[] = [];
  private type!: Class;
  private readonly initializers: Initializer[] = [];

  constructor(private readonly classDecorators: Decorator[]) {}

  /** Applies all the decorators, and gives the class that results. */
  start(type: Class, descriptions: MemberDescription[]): Class {
    const metadataKey = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for('Symbol.metadata');
    const metadata: object = Object.create(Reflect.get(type, metadataKey) ?? null);

    this.members = descriptions.map((description) => new DecoratedMember(description, type));
    for (const member of this.inOrderOfDecoration()) member.decorate(metadata);
    for (const member of this.members) member.captureIfPrivate();
    for (const member of this.members) member.hideIfPrivate();

    this.type = type;
    const addInitializer = (initializer: Initializer): void => void this.initializers.push(initializer);
    for (const decorator of this.classDecorators.toReversed()) {
      const context = { kind: 'class', name: type.name, metadata, addInitializer };
      this.type = (decorator(this.type, context) as Class | undefined) ?? this.type;
    }
    const descriptor = { value: metadata, enumerable: true, configurable: true, writable: true };
    Object.defineProperty(this.type, metadataKey, descriptor);
    return this.type;
  }

  /** Runs what the decorators of methods, getters and setters gave to `addInitializer`. */
  initializeMethods(owner: object, isStatic: boolean): void {
    for (const member of this.members) {
      const { description } = member;
      const holdsValue = description.kind === 'field' || description.kind === 'accessor';
      if (!holdsValue && description.isStatic === isStatic) member.initialize(owner);
    }
  }

  finish(): Class {
    for (const initializer of this.initializers) initializer.call(this.type);
    return this.type;
  }

  /** Fields come after all other members, and in each of the two groups the static ones come first. */
  private inOrderOfDecoration(): DecoratedMember[] {
    const rank = ({ description: { kind, isStatic } }: DecoratedMember): number =>
      (kind === 'field' ? 2 : 0) + (isStatic ? 0 : 1);
    return this.members.toSorted((a, b) => rank(a) - rank(b));
  }
}
