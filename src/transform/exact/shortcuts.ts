// Spares the commonest texts of booleans, doubles and base64 a second pass. Any other text gets the full check.
import { boolean, parseBoolean } from '../built-in.js';
import { base64, type Bytes } from '../bytes.js';
import { checkerOf } from '../checkers/checker-of.js';
import { type Checker, type Miss } from '../checkers/checker.js';
import { number, readShort } from '../numbers.js';
import type { ReadScope, Transform, WriteScope } from '../transform.js';
import { trim } from '../white-space.js';
import { xs } from '../xs.js';
import { PADDED_QUARTET } from './lexical-space.js';

class ShortcutChecker implements Checker {
  readonly isLossless = false;

  /** @param readPlain Gives `undefined` unless the text is sure to be valid. */
  constructor(
    private readonly readPlain: (text: string) => unknown,
    private readonly reader: Checker,
    private readonly writer: Checker,
  ) {}

  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): unknown {
    return this.readPlain(text) ?? this.reader.read(text, scope, isQuiet);
  }

  write(value: unknown, scope: WriteScope | undefined, isQuiet: boolean): string | Miss {
    return this.writer.write(value, scope, isQuiet);
  }
}

function readPlainNumber(text: string): number | undefined {
  const value = readShort(text, 0, text.length);
  return Number.isNaN(value) ? undefined : value;
}

/** Decoding checks all but the padding, and takes a form feed for white space. */
function readPlainBase64(text: string, held: Transform): Bytes | undefined {
  try {
    const bytes = held.read(text) as Bytes;
    const isPadded = bytes.length % 3 === 0 || PADDED_QUARTET.test(trim(text).slice(-4));
    return isPadded && !text.includes('\f') ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** The checker `exact` of a transform, with a shortcut if the transform has one. */
export function withShortcut(transform: Transform, exact: Checker): Checker {
  const held = checkerOf(transform);
  // Every boolean and number is written as valid text. Bytes may be written as binding once read them.
  if (transform === boolean) return new ShortcutChecker(parseBoolean, exact, held);
  if (transform === number || transform === xs.double || transform === xs.float) {
    return new ShortcutChecker(readPlainNumber, exact, held);
  }
  const isBase64 = transform === base64 || transform === xs.base64Binary;
  return isBase64 ? new ShortcutChecker((text) => readPlainBase64(text, transform), exact, exact) : exact;
}
