let count = 0;

/** A function under construction. Its text is fixed words and numbers only: all that varies is passed as a constant. */
export class Code {
  /** In a browser, even an attempt is reported as a breach of the content security policy. */
  static isAllowed = 'process' in globalThis;

  private readonly lines: string[] = [];

  constructor(private readonly constants: Record<string, unknown>) {}

  /** The name under which the code can use a value. */
  constant(value: unknown): string {
    const name = `constant${Object.keys(this.constants).length}`;
    this.constants[name] = value;
    return name;
  }

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** Gives `undefined` where the runtime forbids it. */
  compile<Compiled>(parameters: string): Compiled | undefined {
    // The count keeps the engine from sharing one function, and what it has learnt, between two classes of one shape.
    const text = `'use strict'; return function unrolled${count++}(${parameters}) {\n${this.lines.join('\n')}\n}`;
    try {
      return new Function(...Object.keys(this.constants), text)(...Object.values(this.constants));
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      Code.isAllowed = false;
    }
  }
}
