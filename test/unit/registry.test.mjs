import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ELEMENTS } from '../../src/core/bytes/elements';
import { listedFormats } from '../../src/core/codecs/registry';
import { decode, encode } from '../../src/index';
import { anyBytes, assertRefused, forAll, utf8 } from './helpers.mjs';

const sized = (size) => fc.uint8Array({ minLength: size, maxLength: size });
const someBytes = anyBytes.filter((bytes) => bytes.length > 0);
const anyText = fc.string({ unit: 'binary' }).map(utf8);
const word = fc.stringMatching(/^[a-z]{1,6}$/);
/** Under that of a coin, only a SegWit address is valid. */
const plainPrefix = word.map((letters) => `x${letters}`);

/** Options that have no `choices` or range to draw from, or whose range is too wide to be of use. */
const FREE_OPTIONS = {
  wrap: fc.constantFrom(0, 4, 7, 64),
  newline: fc.constantFrom('\n', '\r\n'),
  separator: fc.constantFrom('', ' ', ':', ', '),
  'hex.prefix': fc.constantFrom('', '0x', '\\x'),
  'bech32.prefix': plainPrefix,
  'bech32m.prefix': plainPrefix,
  tag: word,
  hri: word,
  label: word,
  keep: fc.constantFrom('', '/:'),
  chunkFirst: fc.integer({ min: 1, max: 9 }),
  chunkLen: fc.integer({ min: 1, max: 9 }),
  checksumSize: fc.nat(7),
  flag: fc.nat(31),
  mnemonic: fc.constant(false),
  // These change the numbers that a text shows, and have tests of their own.
  language: fc.constant('list'),
  leb128: fc.constant(false),
  charset: fc.constant('utf-8'),
  // These hold only text, and have tests of their own.
  'mime-word.charset': fc.constant(undefined),
  latin1: fc.constant(false),
  unicode: fc.constant(false),
  partial: fc.constant(true),
  quote: fc.constantFrom('', '"', "b'"),
  fold: fc.constantFrom(' ', '\r\n\t'),
};

function anyOptions({ id, options }) {
  const arbitraryFor = ({ name, type, choices }) =>
    FREE_OPTIONS[`${id}.${name}`] ??
    FREE_OPTIONS[name] ??
    (choices ? fc.constantFrom(...choices) : type === 'boolean' && fc.boolean());
  return fc.record(Object.fromEntries(options.map((spec) => [spec.name, arbitraryFor(spec)]).filter(([, any]) => any)));
}

/** Bytes that the format can hold, with the options that write them. */
function anyValue(format) {
  const bytes =
    {
      text: anyText,
      entities: anyText,
      uuid: sized(16),
      ulid: sized(16),
      'object-id': sized(12),
      'openvpn-key': sized(256),
      varint: fc.oneof(
        fc.nat(252).map((byte) => Uint8Array.of(byte)),
        sized(4).map((rest) => Uint8Array.of(0xfe, ...rest)),
      ),
    }[format.id] ?? (format.dropsLength ? someBytes : anyBytes);
  return fc.tuple(bytes, anyOptions(format)).map(([all, options]) => {
    const whole = all.slice(0, all.length - (all.length % (ELEMENTS[options.type]?.size ?? 1)));
    return [whole, format.dropsLength ? { ...options, length: whole.length, size: whole.length } : options];
  });
}

const readingOptions = (format, options) =>
  Object.fromEntries(format.options.filter(({ reads }) => reads).map(({ name }) => [name, options[name]]));

/** In these any character is data, or may stand in a comment or a text column. */
const TAKE_ANY_CHARACTER = [
  'text',
  'percent',
  'data-uri',
  'hexdump',
  'escapes',
  'entities',
  'quoted-printable',
  'mime-word',
];

for (const format of listedFormats()) {
  const { id } = format;
  describe(`the format ${id}`, () => {
    it('gives back the bytes, strictly, with the options that wrote them', () =>
      forAll(anyValue(format), ([bytes, options]) => {
        assert.deepEqual(decode(id, encode(id, bytes, options), { ...options, strict: true }).bytes, bytes);
      }));

    it('finds the options that write a text again', () =>
      forAll(anyValue(format), ([bytes, options]) => {
        const text = encode(id, bytes, options);
        const found = decode(id, text, readingOptions(format, options));
        assert.deepEqual(found.bytes, bytes);
        assert.equal(encode(id, bytes, found.options), text);
      }));

    it('reads only its own part of a larger buffer', () =>
      forAll(anyValue(format), ([bytes, options]) => {
        const view = Buffer.from([1, 2, 3, ...bytes, 4]).subarray(3, -1);
        assert.equal(encode(id, view, options), encode(id, bytes, options));
      }));

    if (TAKE_ANY_CHARACTER.includes(id)) return;

    it('refuses a foreign character wherever it stands', () =>
      forAll(anyValue(format), fc.nat(), ([bytes, options], place) => {
        const text = encode(id, bytes, options);
        const at = id === 'array' ? 1 + (place % (text.length - 1)) : place % (text.length + 1);
        // A Baid64 identifier is free text.
        fc.pre(id !== 'baid64' || at > text.indexOf(':'));
        assertRefused(
          () => decode(id, `${text.slice(0, at)}§${text.slice(at)}`, options),
          /^Not .* at line \d+, column \d+\.$/,
        );
      }));
  });
}

describe('the registry', () => {
  it('names the formats when an id is unknown', () =>
    assertRefused(() => encode('base65', utf8('')), /no format "base65".*base64url/));

  it('says what an option must be', () => {
    assertRefused(
      () => encode('byte-packet', utf8(''), { flag: 32 }),
      'The option "flag" of Byte packet must be a whole number from 0 to 31, not "32".',
    );
    assertRefused(() => encode('text', utf8(''), { charset: 'ebcdic' }), /must be one of utf-8, /);
  });
});
