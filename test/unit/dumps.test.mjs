import assert from 'node:assert/strict';
import { decode, detect, encode } from '../../src/index';
// What each command printed for one input, which has a text column like hex, repeated rows and an odd length.
import recorded from './fixtures/dumps.json';
import { assertRefused, fromHex, toHex } from './helpers.mjs';

describe('dumps', () => {
  for (const [command, dump] of Object.entries(recorded.outputs)) {
    it(`reads ${command}, also with CRLF and trimmed lines`, () => {
      for (const text of [dump, dump.replace(/ *\n/g, '\r\n')])
        assert.equal(toHex(decode('hexdump', text).bytes), recorded.input);
      assert.equal(toHex(detect(dump)[0].bytes), recorded.input);
    });
  }

  it('writes what the tools write', () => {
    for (const [style, command] of Object.entries({ xxd: 'xxd', hexdump: 'hexdump -Cv', od: 'od -Ax -tx1z -v' })) {
      assert.equal(
        encode('hexdump', fromHex(recorded.input), { style, finalNewline: true }),
        recorded.outputs[command],
      );
    }
  });

  const edges = [
    ['bits of a space', '00000000: 00100000          \n', '20'],
    ['decimal bytes that look like hex', '0000000  97  98\n0000002\n', '6162'],
    ['decimal bytes without offsets', '  97  98\n', '6162'],
    ['zeros under hex offsets of seven digits', `0000000${' 000'.repeat(16)}\n0000010\n`, '00'.repeat(16)],
    [
      'od words after a squeezed row',
      `0000000${' 6161'.repeat(8)}\n*\n0000040 0062\n0000041\n`,
      `${'61'.repeat(32)}62`,
    ],
  ];
  for (const [what, text, digits] of edges)
    it(`reads ${what}`, () => assert.equal(toHex(decode('hexdump', text).bytes), digits));

  it('refuses a dump with a row missing, or with repeats that nothing counts', () => {
    const lines = recorded.outputs.xxd.split('\n');
    assertRefused(
      () => decode('hexdump', lines.toSpliced(1, 1).join('\n')),
      /does not follow from the rows above at line 2/,
    );
    assertRefused(() => decode('hexdump', `${lines[0]}\n*\n`), /no offset follows/);
  });
});
