// An edit changes the elements that differ, in the list's own spelling, and nothing beside them.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cautionsFor, valueOfText, withBytesAt } from '../../src/core/inspect/relayer';
import { forAll, fromHex } from './helpers.mjs';

function edit(text, bytes) {
  const value = valueOfText(text);
  assert.deepEqual(cautionsFor(value), [], text);
  return new TextDecoder().decode(withBytesAt(value, 1, bytes).source);
}

describe('editing a list', () => {
  const edits = [
    ['uint8_t a[3] = {1, 2, 3}; // rfc(3) [3]', '01020304', 'uint8_t a[4] = {1, 2, 3, 4}; // rfc(3) [3]'],
    ['/* rfc(2) */ rows[2] = [1, 2]', '010203', '/* rfc(2) */ rows[2] = [1, 2, 3]'],
    ['{1, // one\n 2, // two\n 3}', '01', '{1 // one\n  // two\n }'],
    ['uint8_t a[4] = {1}; // key', '01050000', 'uint8_t a[4] = {1, 5}; // key'],
    ['char a[] = {\n  0x0A, 0x0B,\n  0x0C\n};', '0a0b0cfdfe', 'char a[] = {\n  0x0A, 0x0B,\n  0x0C, 0xFD,\n  0xFE\n};'],
    ['char a[] = {0x01};\nunsigned int a_len = 1;', '0102', 'char a[] = {0x01, 0x02};\nunsigned int a_len = 2;'],
    ['let a: [u8; 3] = [0u8; 3]; // pad', '0707', 'let a: [u8; 2] = [7u8; 2]; // pad'],
    ['vec![0; 3]', '000100', 'vec![0, 1, 0]'],
    ['[1u8, 0b1100_1000]', '0203', '[2u8, 0b0000_0011]'],
    ['{010, 0377, 9}', '09fe0a', '{011, 0376, 10}'],
    ['new byte[] {1, 0x02, (byte) 0xc8}', 'fffe03', 'new byte[] {-1, (byte) 0xfe, (byte) 0x03}'],
    ['new ushort[] {1}', 'ffff', 'new ushort[] {65535}'],
    ['[1.0f32, 2.5]', '0000004000004040', '[2.0f32, 3.0]'],
    ['[01, 03, 00, 10]', '01ab0010', '[01, ab, 00, 10]'],
    ['64,61,74,61', '6461746f0a', '64,61,74,6f,0a'],
    ['163 164 141 040', '73740a20', '163 164 012 040'],
    ['[115 116 97]', '7374e961', '[115 116 233 97]'],
    ['[]uint8 len: 2, cap: 8, [1,2]', '010203', '[]uint8 len: 3, cap: 8, [1,2,3]'],
    ["{97 'a', 98 'b'}", '610a', String.raw`{97 'a', 10 '\n'}`],
    ['{0x1, 0x0 <repeats 12 times>}', `0102${'00'.repeat(11)}`, '{0x1, 0x2, 0x0 <repeats 11 times>}'],
    [String.raw`b'a\x41\0\xC3'`, '6141003127ff', String.raw`b'a\x41\x001\'\xFF'`],
    [String.raw`"b'a\\xff'"`, '610aff', String.raw`"b'a\\n\\xff'"`],
    [`b'\\x61\\x01' + \\\n  b'\\x02\\x03'`, '61010204', `b'\\x61\\x01' + \\\n  b'\\x02\\x04'`],
    ['1110011 1110100 0100000', '730120', '1110011 0000001 0100000'],
    ['0b1 0b1111111', '017f05', '0b1 0b1111111 0b101'],
  ];
  for (const [before, digits, after] of edits)
    it(`keeps the spelling of ${JSON.stringify(before)}`, () => assert.equal(edit(before, fromHex(digits)), after));

  const FRAMES = [
    (size, items) => `static const uint8_t key[${size}] = {${items}};`,
    (size, items) => `let key: [u8; ${size}] = [${items}];`,
    (size, items) => `[${size}]byte{${items}}`,
    (_, items) => `rows[3] = bytes([${items}])`,
  ];
  const SPELLINGS = [(byte) => String(byte), (byte) => `0x${byte.toString(16).padStart(2, '0')}`];
  const remark = fc
    .nat(6)
    .chain((n) => fc.constantFrom(`rfc(${n})`, `a[${n}]`, `x_len = ${n};`, `{${n}, 1}`, `; ${n}]`));
  const comment = fc.oneof(
    fc.constant(''),
    remark.map((words) => `/* ${words} */ `),
    remark.map((words) => `// ${words}\n`),
  );
  const byte = fc.nat(255);
  const literal = fc.record({
    frame: fc.constantFrom(...FRAMES),
    spell: fc.constantFrom(...SPELLINGS),
    elements: fc.array(fc.tuple(comment, byte), { minLength: 1, maxLength: 6 }),
    above: comment,
    below: comment,
  });
  const write = ({ frame, spell, elements, above, below }) =>
    above + frame(elements.length, elements.map(([note, value]) => note + spell(value)).join(', ')) + below;
  const bytesOf = ({ elements }) => Uint8Array.from(elements, ([, value]) => value);
  const COMMENTS = /\/\*.*?\*\/|\/\/.*/g;

  it('changes one element and nothing else', () =>
    forAll(literal, fc.nat(), byte, (old, place, value) => {
      const at = place % old.elements.length;
      const changed = { ...old, elements: old.elements.with(at, [old.elements[at][0], value]) };
      assert.equal(edit(write(old), bytesOf(changed)), write(changed));
    }));

  it('keeps every comment, and all other code but the size, whatever the bytes become', () =>
    forAll(literal, fc.uint8Array({ maxLength: 8 }), (old, bytes) => {
      const edited = edit(write(old), bytes);
      assert.deepEqual(edited.match(COMMENTS), write(old).match(COMMENTS));
      const code = (text) => text.replace(COMMENTS, '').replace(/\s/g, '');
      assert.equal(code(edited), code(old.frame(bytes.length, Array.from(bytes, old.spell).join())));
    }));

  it('writes any bytes into a byte string', () =>
    forAll(fc.uint8Array(), (bytes) => assert.match(edit(String.raw`b"\1a\xff"`, bytes), /^b"[ -~]*"$/)));
});
