import { TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { Automaton } from './automaton.js';
import { parsePattern } from './syntax-tree.js';
import { translatePattern } from './translate.js';

/** A pattern of XML Schema, which must match the whole text. */
export class Pattern {
  private readonly regExp: RegExp;

  constructor(readonly source: string) {
    try {
      this.regExp = new RegExp(`^(?:${translatePattern(source).join('')})$`, 'u');
    } catch (cause) {
      throw new TransformError(`${show(source)} is not an XML Schema pattern`, { cause });
    }
  }

  matches(text: string): boolean {
    try {
      return this.regExp.test(text);
    } catch {
      // The engine keeps a way back for each round of a repeat, and a text of millions of characters overflows its stack.
      const tree = parsePattern(translatePattern(this.source));
      return new Automaton(tree, text).matches();
    }
  }
}
