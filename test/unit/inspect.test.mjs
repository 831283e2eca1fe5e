import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import { applyEdit } from '../../src/core/inspect/edits';
import { OPERATIONS } from '../../src/core/inspect/operations';
import { cautionsFor, reread, valueOfText, withBytesAt } from '../../src/core/inspect/relayer';
import { sourceWindows } from '../../src/core/inspect/source-window';
import { stagesOf } from '../../src/core/inspect/stages';
import { decode, encode } from '../../src/index';
import { assertRefused, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const textOf = ({ source }) => new TextDecoder().decode(source);
const labelsOf = (value) => stagesOf(value).map(({ content }) => content.kind);

describe('operations', () => {
  const cases = [
    ['slice', '1:-1', '0203'],
    ['reverse', '', '04030201'],
    ['swap', '2 bytes', '02010403'],
    ['xor', 'ff00', 'fe02fc04'],
    ['append', '"a"', '0102030461'],
    ['prepend', '0xff', 'ff01020304'],
    ['padEnd', '5', '0102030400'],
    ['padStart', '5', '0001020304'],
    ['addSize', 'LEB128', '0401020304'],
    ['hash', 'CRC-32', 'b63cfbcd'],
  ];
  for (const [id, argument, expected] of cases) {
    it(`${id} gives ${expected}, and leaves its input alone`, () => {
      const input = Buffer.from('01020304', 'hex');
      assert.deepEqual([toHex(OPERATIONS[id].apply(input, argument)), toHex(input)], [expected, '01020304']);
    });
  }

  it('refuse to drop bytes by mistake', () => {
    assert.equal(toHex(OPERATIONS.stripSize.apply(fromHex('024869'), 'CompactSize')), '4869');
    assertRefused(
      () => OPERATIONS.stripSize.apply(fromHex('014869'), 'LEB128'),
      'The prefix says 1 bytes, and 2 follow it.',
    );
    assertRefused(() => OPERATIONS.swap.apply(fromHex('010203'), '2 bytes'), /no whole groups of 2/);
    assertRefused(() => OPERATIONS.padEnd.apply(fromHex('010203'), '2'), /already 3 bytes/);
  });
});

describe('a layered value', () => {
  it('names its stages, and can be read another way', () => {
    assert.deepEqual(labelsOf(valueOfText(toBase64(zlib.gzipSync('{"a":1}')))), ['Base64', 'gzip', 'JSON']);
    assert.equal(toHex(reread(valueOfText('deadbeef'), 0, 'base64').layers[0].bytes), '75e69d6de79f');
  });

  it('is written back through every layer when an inner one changes', () => {
    const changed = applyEdit(valueOfText(toBase64(zlib.gzipSync('{"a":1}'))), 2, {
      kind: 'byte',
      offset: 5,
      value: 0x32,
    });
    assert.equal(String(zlib.gunzipSync(Buffer.from(textOf(changed), 'base64'))), '{"a":2}');
  });

  it('gets a fresh checksum for a changed payload, and guards the rest of a packet', () => {
    const packet = valueOfText(encode('byte-packet', utf8('abc'), { checksumSize: 4, flag: 5 }));
    const { bytes, options } = decode('byte-packet', textOf(applyEdit(packet, 1, { kind: 'flip', bit: 10 })));
    assert.deepEqual([bytes, options], [utf8('Abc'), { checksumSize: 4, flag: 5 }]);
    assertRefused(() => applyEdit(packet, 1, { kind: 'flip', bit: 7 }), /Only the payload/);
  });

  const spellings = [
    ['68:65:6C:6C:6F:20:79:6F:75', '6F:6B:21'],
    ['"aGVsbG8g" +\n  "eW91IGFs" +\n  "bA=="', '"b2sh"'],
    ['data:text/plain;base64,aGk=', 'data:text/plain;base64,b2sh'],
    ['new Uint8Array([1, 2])', 'new Uint8Array([111, 107, 33])'],
    [
      'static const uint8_t key[2] = {\n  0x6F, // first\n  0x0A\n};\nunsigned int key_len = 2;',
      'static const uint8_t key[3] = {\n  0x6F, // first\n  0x6B,\n  0x21\n};\nunsigned int key_len = 3;',
    ],
    ['let a: [u8; 4] = [0x01u8,0b10,3,4];', 'let a: [u8; 3] = [0x6fu8,0b1101011,33];'],
    [String.raw`-----BEGIN A-----\naGk=\n-----END A-----`, String.raw`-----BEGIN A-----\nb2sh\n-----END A-----`],
    ['-----BEGIN A-----&#10;aGk=&#10;-----END A-----', '-----BEGIN A-----&#10;b2sh&#10;-----END A-----'],
  ];
  for (const [before, after] of spellings) {
    it(`keeps the spelling of ${JSON.stringify(before)}`, () => {
      assert.equal(textOf(withBytesAt(valueOfText(before), 1, utf8('ok!'))), after);
      assert.deepEqual(cautionsFor(valueOfText(before)), []);
    });
  }

  it('warns of a spelling that it cannot keep', () =>
    assert.match(cautionsFor(valueOfText('68:65:6C:6c:6F:20:79:6f:75'))[0], /cannot be kept/));

  it("writes a high byte into Java's signed ones", () =>
    assert.equal(textOf(withBytesAt(valueOfText('new byte[] {1, 2}'), 1, fromHex('01ff'))), 'new byte[] {1, -1}'));

  it('keeps a wrap of any width that is looked for', () => {
    for (const wrap of [2000, 3000, 4000]) {
      const [before, after] = [1, 2].map((key) => encode('base64', noise(9000, key), { wrap }));
      assert.equal(decode('base64', before).options.wrap, wrap);
      assert.equal(textOf(withBytesAt(valueOfText(before), 1, noise(9000, 2))), after);
    }
  });

  it('refuses to grow an array past its limit', () =>
    assertRefused(
      () => withBytesAt(valueOfText('[1, 2]'), 1, new Uint8Array(2 ** 25 + 1)),
      /over the limit of 32 MiB/,
    ));

  it('knows which bits each source character carries', () => {
    const value = valueOfText('LA~SG9t\n  Zbo');
    const pieces = sourceWindows(stagesOf(value)[1])(16);
    assert.deepEqual(
      pieces.map(({ text, bits }) => `${text}${bits?.start ?? ''}`),
      ['LA~', 'S16', 'G22', '928', 't34', '\n  ', 'Z40', 'b46', 'o52'],
    );
  });
});
