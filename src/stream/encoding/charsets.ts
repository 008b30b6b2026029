// The Encoding Standard decodes many labels as a vendor's superset of what they name. Other XML parsers take a label
// at its word, so a writer must too. The ranges here are where glibc's iconv, Java or Python depart from the standard.

/** What a label names, as its differences from the standard's encoding for that label. */
export interface Charset {
  /** The codes that it does not define, as hexadecimal numbers and ranges. A code is one byte, or two. */
  readonly gaps?: string;
  /** Whether the second byte of a character is always 0xA1 or more. */
  readonly isEuc?: boolean;
  /** Characters that it defines, but whose bytes parsers read differently. */
  readonly ambiguous?: RegExp;
}

/** `label` is in lower case, and `encoding` is the standard's name for it. */
export function charsetOf(label: string, encoding: string): Charset {
  switch (encoding) {
    case 'big5':
      return {
        gaps: `80-a0fe a2cc a2ce a3c0-a3e1 c6a1-c8fe ${label === 'big5-hkscs' ? 'f9fe' : 'f9d6'}-fefe`,
        ambiguous: /[‧﹑╴¯￣ˍ～⊕⊙／＼∕﹨￥￠￡]/,
      };
    case 'euc-jp':
      // 0x8F starts a code of three bytes. Given only two, Chromium's decoder misreads the next input too.
      return { gaps: '8ee0-8ffe ada1-adfe f9a1-fefe', ambiguous: /[―～∥－￠￡￢]/ };
    case 'euc-kr':
      return label === 'windows-949' ? {} : { gaps: '80-a0fe', isEuc: true, ambiguous: /\u3164/ };
    case 'gb18030':
      // The edition of 2022 moved these.
      return { gaps: '80', ambiguous: /[ḿ龴-龻︐-︙]/ };
    case 'gbk':
      return label.endsWith('gbk')
        ? { gaps: '80 a2e3 a6d9-a6df a6ec-a6ed a6f3 a8bc a8bf a989-a995 fe50-fefe', ambiguous: /⊕/ }
        : { gaps: '80-a0fe a2a1-a2aa a2e3 a6d9-a6f5 a8bb-a8c0', isEuc: true, ambiguous: /[·—]/ };
    case 'koi8-r':
      return label === 'koi8' ? { gaps: '80-bf ff' } : {};
    case 'koi8-u':
    case 'koi8-ru':
      return { gaps: label === 'koi8-u' ? 'ae be' : '93 96-99 9b-9d 9f' };
    case 'macintosh':
      return { ambiguous: /∆/ };
    case 'shift_jis':
      // JIS X 0201 has ¥ and ‾ where ASCII has \ and ~.
      return /932|31j/.test(label) ? {} : { gaps: '8740-87fe ed40-fefe', ambiguous: /[\\~―～∥－￠￡￢]/ };
    case 'windows-1253':
      return { gaps: 'aa' };
    case 'windows-1255':
      return { gaps: 'ca' };
    default:
      return encoding.startsWith('windows-') ? subsetOfWindows(label) : {};
  }
}

/** ASCII, TIS-620 and the parts 1, 9 and 11 of ISO 8859 are each decoded as a Windows code page. */
function subsetOfWindows(label: string): Charset {
  if (/125|874/.test(label)) return {};
  if (/^ansi|ascii/.test(label)) return { gaps: '80-ff' };
  return { gaps: label === 'tis-620' ? '80-a0' : '80-9f' };
}
