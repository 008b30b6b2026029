/** Turns false where the runtime forbids making code. In a browser, even an attempt breaches a security policy. */
let isAllowed: boolean | undefined;
let count = 0;

export function canGenerateCode(): boolean {
  return (isAllowed ??= 'process' in globalThis);
}

/** A function under construction. Its text is fixed words and numbers only: all that varies is passed as a constant. */
export class Code {
  private readonly lines: string[] = [];
  private readonly names: string[];
  private readonly values: unknown[];

  constructor(constants: Record<string, unknown>) {
    this.names = Object.keys(constants);
    this.values = Object.values(constants);
  }

  /** The name under which the code can use a value. */
  constant(value: unknown): string {
    const known = this.values.findIndex((other) => Object.is(other, value));
    if (known >= 0) return this.names[known];
    this.names.push(`constant${this.names.length}`);
    this.values.push(value);
    return this.names.at(-1)!;
  }

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** Gives `undefined` where the runtime forbids it. */
  compile<Compiled>(name: string, parameters: string): Compiled | undefined {
    // The count keeps the engine from sharing one function, and what it has learnt, between two classes of one shape.
    const head = `return function ${name}${count++}(${parameters}) {`;
    // Only a `const` is folded into optimised code.
    const constants = this.names.map((constant, index) => `const ${constant} = constants[${index}];`);
    try {
      return new Function('constants', ["'use strict';", ...constants, head, ...this.lines, '}'].join('\n'))(
        this.values,
      );
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      isAllowed = false;
      return undefined;
    }
  }
}
