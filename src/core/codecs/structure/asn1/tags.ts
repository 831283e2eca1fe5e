// A tag is an element's first byte: its class, whether it is constructed, and its number (X.690, 8.1.2).

export const BOOLEAN = 0x01;
export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OCTET_STRING = 0x04;
export const NULL = 0x05;
export const OID = 0x06;
export const REAL = 0x09;
export const ENUMERATED = 0x0a;
export const UTF8_STRING = 0x0c;
export const RELATIVE_OID = 0x0d;
export const UTC_TIME = 0x17;
export const GENERALIZED_TIME = 0x18;
export const UNIVERSAL_STRING = 0x1c;
export const BMP_STRING = 0x1e;
export const SEQUENCE = 0x30;
export const SET = 0x31;

export const CONSTRUCTED = 0x20;
/** As a tag's number, it says that the real one follows. */
export const LONG_TAG = 0x1f;

const UNIVERSAL_NAMES: Readonly<Record<number, string>> = {
  0: 'END OF CONTENTS',
  1: 'BOOLEAN',
  2: 'INTEGER',
  3: 'BIT STRING',
  4: 'OCTET STRING',
  5: 'NULL',
  6: 'OBJECT IDENTIFIER',
  7: 'ObjectDescriptor',
  8: 'EXTERNAL',
  9: 'REAL',
  10: 'ENUMERATED',
  11: 'EMBEDDED PDV',
  12: 'UTF8String',
  13: 'RELATIVE-OID',
  16: 'SEQUENCE',
  17: 'SET',
  18: 'NumericString',
  19: 'PrintableString',
  20: 'TeletexString',
  21: 'VideotexString',
  22: 'IA5String',
  23: 'UTCTime',
  24: 'GeneralizedTime',
  25: 'GraphicString',
  26: 'VisibleString',
  27: 'GeneralString',
  28: 'UniversalString',
  29: 'CHARACTER STRING',
  30: 'BMPString',
};
const CLASS_NAMES = ['UNIVERSAL ', 'APPLICATION ', '', 'PRIVATE '];
const TEXT_TAGS = new Set([7, 12, 18, 19, 20, 21, 22, 25, 26, 27, 28, 30]);

/** `[number]` on a plain value. */
export const tagged = (number: number): number => 0x80 | number;
/** `[number]` around other elements. */
export const wrapper = (number: number): number => 0xa0 | number;

export const isConstructed = (tag: number): boolean => (tag & CONSTRUCTED) !== 0;
export const isText = (tag: number): boolean => TEXT_TAGS.has(tag);
export const isTime = (tag?: number): tag is number => tag === UTC_TIME || tag === GENERALIZED_TIME;

export function tagName(tag: number, number = tag & LONG_TAG): string {
  return (tag >> 6 === 0 && UNIVERSAL_NAMES[number]) || `[${CLASS_NAMES[tag >> 6]}${number}]`;
}
