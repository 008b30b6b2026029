// https://www.typescriptlang.org/docs/handbook/decorators.html#decorator-evaluation

type Decorator = (target: object, key?: PropertyKey, descriptorOrIndex?: PropertyDescriptor | number) => unknown;
type Class = abstract new () => object;

interface MemberDescription {
  readonly key: PropertyKey;
  readonly isStatic: boolean;
  readonly isField: boolean;
  readonly decorators: Decorator[];
  /** The decorators of each parameter. */
  readonly parameters: Decorator[][];
}

/** Applies the `experimentalDecorators` of one class. Lowered code calls it while the class is being defined. */
export class LegacyDecoration {
  private type!: Class;
  private constructorParameters: Decorator[][] = [];

  constructor(private readonly classDecorators: Decorator[]) {}

  start(type: Class): Class {
    this.type = type;
    return type;
  }

  addConstructorParameters(parameters: Decorator[][]): void {
    this.constructorParameters = parameters;
  }

  decorateMember({ key, isStatic, isField, decorators, parameters }: MemberDescription): void {
    const target: object = isStatic ? this.type : this.type.prototype;
    let descriptor = isField ? undefined : Object.getOwnPropertyDescriptor(target, key);
    decorateParameters(parameters, target, key);
    for (const decorator of decorators.toReversed()) descriptor = decorator(target, key, descriptor) || descriptor;
    if (descriptor) Object.defineProperty(target, key, descriptor);
  }

  /** Applies the decorators of the class itself, and gives the class that results. */
  finish(): Class {
    let { type } = this;
    decorateParameters(this.constructorParameters, type, undefined);
    for (const decorator of this.classDecorators.toReversed()) type = (decorator(type) as Class | undefined) || type;
    return type;
  }
}

function decorateParameters(parameters: Decorator[][], target: object, key: PropertyKey | undefined): void {
  for (let index = parameters.length - 1; index >= 0; index--) {
    for (const decorator of parameters[index].toReversed()) decorator(target, key, index);
  }
}
