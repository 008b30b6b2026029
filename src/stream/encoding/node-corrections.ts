// Node's TextDecoder uses ICU's tables, which are not those of https://encoding.spec.whatwg.org/. Each encoding here
// asks TextDecoder about the sequences on which the two agree, and answers for the others itself.
import { big5ExtensionOf } from './big5-extensions.js';
import type { StatelessEncoding } from './table-decoder.js';

/**
 * Node gives one of these for every sequence that needs a correction: a control character, a private-use character,
 * U+FFFD, or one of IBM's additions to EUC-JP.
 */
export const SIGN_OF_A_FAULT = /[\x1a\x1c\x7f-\x9f\ue000-\uf8ff\ufffdⅠ-ⅹ㈱]/;

/** Bytes 0xA0 to 0xFF of ISO-8859-16. */
const ISO_8859_16 =
  '\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

/** The encoding as the standard has it, or undefined if Node's `TextDecoder` can be trusted with it. */
export function correctedEncoding(name: string): StatelessEncoding | undefined {
  switch (name) {
    case 'big5':
      return big5();
    case 'euc-jp':
      return eucJp();
    case 'euc-kr':
      return eucKr();
    case 'gbk':
    case 'gb18030':
      return gb18030();
    case 'shift_jis':
      return shiftJis();
    case 'ibm866':
      // ICU swaps three of the ASCII control characters.
      return singleByte(name);
    case 'iso-8859-16':
      return { lengthOf: () => 1, textOf: (byte) => ISO_8859_16[byte - 0xa0] ?? String.fromCharCode(byte) };
    case 'koi8-ru':
      return singleByte('koi8-u', { 0xae: 'ў', 0xbe: 'Ў' });
    case 'windows-874':
      // ICU fills the eight gaps with private-use characters.
      return singleByte(name);
    case 'windows-1255':
      return singleByte(name, { 0xca: '\u05ba' });
    default:
      return undefined;
  }
}

/** Gives the one character that `TextDecoder` makes of a sequence, or `''` for anything else. */
function platformLookup(name: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(name);
  return (bytes) => {
    const text = decoder.decode(bytes);
    return /^[^\ufffd]$/u.test(text) ? text : '';
  };
}

/** ICU gives private-use characters for sequences that the standard leaves unassigned. */
function unlessPrivateUse(character: string): string {
  return /[\ue000-\uf8ff]/.test(character) ? '' : character;
}

function singleByte(name: string, corrections: Record<number, string> = {}): StatelessEncoding {
  const lookUp = platformLookup(name);
  return { lengthOf: () => 1, textOf: (byte, bytes) => corrections[byte] ?? unlessPrivateUse(lookUp(bytes)) };
}

function big5(): StatelessEncoding {
  const lookUp = platformLookup('big5');
  return { lengthOf: () => 2, textOf: (code, bytes) => big5ExtensionOf(code) ?? unlessPrivateUse(lookUp(bytes)) };
}

function eucJp(): StatelessEncoding {
  const lookUp = platformLookup('euc-jp');
  // ICU's ¢, £ and ¬ at 0x8EE0 are not in the standard either, but stay readable because release 0.1 wrote them.
  const isIbmAddition = (code: number): boolean => code >= 0x8ff3a1;
  return {
    lengthOf: (lead) => (lead === 0x8f ? 3 : 2),
    textOf: (code, bytes) => (isIbmAddition(code) ? '' : lookUp(bytes)),
  };
}

function shiftJis(): StatelessEncoding {
  const lookUp = platformLookup('shift_jis');
  const isKatakana = (byte: number): boolean => byte >= 0xa1 && byte <= 0xdf;
  return {
    lengthOf: (lead) => (lead === 0x80 || isKatakana(lead) ? 1 : 2),
    textOf: (code, bytes) => (code === 0x80 ? '\x80' : lookUp(bytes)),
  };
}

/** The standard decodes GBK as GB18030, which is its superset. Unlike the others, it can hold a U+FFFD. */
function gb18030(): StatelessEncoding {
  const lookUp = platformLookup('gb18030');
  return {
    lengthOf(lead, second) {
      if (lead === 0x80) return 1;
      return second >= 0x30 && second <= 0x39 ? 4 : 2;
    },
    textOf: (code, bytes) => (code === 0x8431a437 ? '\ufffd' : lookUp(bytes)),
  };
}

/** The standard's EUC-KR is Windows code page 949. ICU's is only KS X 1001, from before it had € and ®. */
function eucKr(): StatelessEncoding {
  const lookUp = platformLookup('euc-kr');
  const additions: Record<number, string> = { 0xa2e6: '€', 0xa2e7: '®' };
  return {
    lengthOf: () => 2,
    textOf(code, bytes) {
      const isKsX1001 = bytes[0] >= 0xa1 && bytes[1] >= 0xa1;
      if (isKsX1001) return additions[code] ?? unlessPrivateUse(lookUp(bytes));
      extendedHangul ??= listExtendedHangul();
      return extendedHangul.get(code) ?? '';
    },
  };
}

let extendedHangul: Map<number, string> | undefined;

/** Code page 949 puts the syllables that KS X 1001 lacks, in Unicode's order, into the codes that it leaves free. */
function listExtendedHangul(): Map<number, string> {
  const hangulRows: number[] = [];
  for (let lead = 0xb0; lead <= 0xc8; lead++) {
    for (let trail = 0xa1; trail <= 0xfe; trail++) hangulRows.push(lead, trail);
  }
  const inKsX1001 = new Set(new TextDecoder('euc-kr').decode(Uint8Array.from(hangulRows)));

  const syllables = new Map<number, string>();
  let code = 0x8141;
  for (let codePoint = 0xac00; codePoint <= 0xd7a3; codePoint++) {
    const syllable = String.fromCharCode(codePoint);
    if (inKsX1001.has(syllable)) continue;
    while (!isFreeCode(code)) code++;
    syllables.set(code++, syllable);
  }
  return syllables;
}

function isFreeCode(code: number): boolean {
  const trail = code & 0xff;
  const lastTrail = code < 0xa100 ? 0xfe : 0xa0;
  return /[A-Za-z]/.test(String.fromCharCode(trail)) || (trail >= 0x81 && trail <= lastTrail);
}
