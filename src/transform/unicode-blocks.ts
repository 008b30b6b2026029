/**
 * The blocks that XML Schema 1.0 names, each with the code point that it starts at, in sixteens. A block ends where
 * the next entry starts; an entry with no name is a gap. https://www.w3.org/TR/xmlschema-2/#nt-IsBlock
 */
const BLOCKS =
  '0 BasicLatin 8 Latin-1Supplement 10 LatinExtended-A 18 LatinExtended-B 25 IPAExtensions 2b SpacingModifierLetters ' +
  '30 CombiningDiacriticalMarks 37 Greek 40 Cyrillic 50  53 Armenian 59 Hebrew 60 Arabic 70 Syriac 75  78 Thaana 7c  ' +
  '90 Devanagari 98 Bengali a0 Gurmukhi a8 Gujarati b0 Oriya b8 Tamil c0 Telugu c8 Kannada d0 Malayalam d8 Sinhala ' +
  'e0 Thai e8 Lao f0 Tibetan 100 Myanmar 10a Georgian 110 HangulJamo 120 Ethiopic 138  13a Cherokee ' +
  '140 UnifiedCanadianAboriginalSyllabics 168 Ogham 16a Runic 170  178 Khmer 180 Mongolian 18b  ' +
  '1e0 LatinExtendedAdditional 1f0 GreekExtended 200 GeneralPunctuation 207 SuperscriptsandSubscripts ' +
  '20a CurrencySymbols 20d CombiningMarksforSymbols 210 LetterlikeSymbols 215 NumberForms 219 Arrows ' +
  '220 MathematicalOperators 230 MiscellaneousTechnical 240 ControlPictures 244 OpticalCharacterRecognition ' +
  '246 EnclosedAlphanumerics 250 BoxDrawing 258 BlockElements 25a GeometricShapes 260 MiscellaneousSymbols ' +
  '270 Dingbats 27c  280 BraillePatterns 290  2e8 CJKRadicalsSupplement 2f0 KangxiRadicals 2fe  ' +
  '2ff IdeographicDescriptionCharacters 300 CJKSymbolsandPunctuation 304 Hiragana 30a Katakana 310 Bopomofo ' +
  '313 HangulCompatibilityJamo 319 Kanbun 31a BopomofoExtended 31c  320 EnclosedCJKLettersandMonths ' +
  '330 CJKCompatibility 340 CJKUnifiedIdeographsExtensionA 4dc  4e0 CJKUnifiedIdeographs a00 YiSyllables ' +
  'a49 YiRadicals a4d  ac0 HangulSyllables d7b  e00 PrivateUse f90 CJKCompatibilityIdeographs ' +
  'fb0 AlphabeticPresentationForms fb5 ArabicPresentationForms-A fe0  fe2 CombiningHalfMarks ' +
  'fe3 CJKCompatibilityForms fe5 SmallFormVariants fe7 ArabicPresentationForms-B ff0 HalfwidthandFullwidthForms ' +
  'fff Specials 1000';

/** The range of a block such as `IsGreek`, as the inside of a class. */
export function blockRanges(property: string): string {
  const [, start, end] = new RegExp(`(\\w+) ${property.slice(2)} (\\w+)`).exec(BLOCKS)!;
  return `\\u{${start}0}-\\u{${(parseInt(end, 16) - 1).toString(16)}f}`;
}
