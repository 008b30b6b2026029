import fc from 'fast-check';

const { boolean, nat } = fc;

/** Random choices that fast-check can replay from a seed. */
export class Dice {
  constructor(private readonly generator: fc.GeneratorValue) {}

  draw<T>(arbitrary: () => fc.Arbitrary<T>): T {
    return this.generator(arbitrary);
  }

  flip(): boolean {
    return this.generator(boolean);
  }

  oneIn(count: number): boolean {
    return this.generator(nat, count - 1) === count - 1;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.generator(nat, choices.length - 1)];
  }

  some<T>(least: number, most: number, create: (index: number) => T): T[] {
    return Array.from({ length: least + this.generator(nat, most - least) }, (_, index) => create(index));
  }
}
