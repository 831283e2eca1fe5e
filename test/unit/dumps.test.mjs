import assert from 'node:assert/strict';
import { readInput } from '../../src/core/convert/conversion';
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
    ['a text of digits beside swapped words', '00000000: 3231 3433      1234\n', '31323334'],
    ['spaces that an editor has trimmed', '0000000   a\n0000003\n', '612020'],
    ['a Latin-1 text column', '00000000   61 E9 00   aé.', '61e900'],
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

  const TEXT = '7374617475733d72656164793b207175';
  const PAIRS = '73 74 61 74 75 73 3D 72 65 61 64 79 3B 20 71 75';
  const RULER = '00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F';
  const others = {
    'WinDbg db': '000001d4`a0001000  73 74 61 74 75 73 3d 72-65 61 64 79 3b 20 71 75  status=ready; qu',
    'WinDbg dd': '0019f000  74617473 723d7375 79646165 7571203b',
    'WinDbg dc, with its prompt': '0:000> dc esp\n0019f000  74617473 723d7375 79646165 7571203b  status=ready; qu',
    'WinDbg dq in the kernel': 'fffff801`a0001001  723d7375`74617473\nfffff801`a0001009  7571203b`79646165',
    'Format-Hex 5': `\r\n           Path: C:\\a.txt\r\n\r\n           ${RULER}\r\n\r\n00000000   ${PAIRS}  status=ready; qu\r\n`,
    'Format-Hex 7': `   Label: C:\\a.txt\n\n   Offset Bytes    Ascii\n   ${RULER}\n   ------ ------- -----\n${'0'.repeat(16)} ${PAIRS} status=ready; qu`,
    'a firmware monitor': '80002004: 7374 6174  7573 3d72  6561 6479  3b20 7175 | status=ready; qu',
    "U-Boot's md": '80000000: 74617473 723d7375 79646165 7571203b    status=ready; qu',
    objdump: 'Contents of section .data:\n 4020 73746174 75733d72 65616479 3b207175  status=ready; qu',
    readelf: '  0x00004020 73746174 75733d72 65616479 3b207175 status=ready; qu',
    'gdb x/db': '0x4020 <m>:\t115\t116\t97\t116\t117\t115\t61\t114\n0x4028 <m+8>:\t101\t97\t100\t121\t59\t32\t113\t117',
    'gdb x/ow': '0x4020 <m>:\t016430272163\t016217271565\t017131060545\t016534220073',
    'gdb x/dw, from a terminal': '0x4020:  1952543859      1916629877      2036621669      1970348091',
    'gdb x/dg': '0x4020 <m>:\t8231862642204046451\t8462580614617653605',
    'od -An': ' 072163 072141 071565 071075 060545 074544 020073 072561\n',
    'od -An -c': '   s   t   a   t   u   s   =   r   e   a   d   y   ;       q   u\n',
  };
  for (const [tool, dump] of Object.entries(others)) {
    it(`reads ${tool}`, () => {
      assert.equal(toHex(decode('hexdump', dump).bytes), TEXT);
      assert.equal(toHex(readInput(dump, { from: 'auto' }).bytes), TEXT);
    });
  }

  it('says which reading it took of an open dump, and gives the other on request', () => {
    const dump = '0000000   1   2   3\n0000003\n';
    for (const { bytes, notes } of [decode('hexdump', dump), readInput(dump, { from: 'auto' })]) {
      assert.equal(toHex(bytes), '010203');
      assert.match(notes[0], /as decimal bytes.*--radix characters/);
    }
    assert.equal(toHex(decode('hexdump', dump, { radix: 'characters' }).bytes), '313233');
  });

  it("does not guess the size of a few of gdb's numbers", () => {
    const row = '0x4020 <a>:\t1\t-2';
    assertRefused(() => decode('hexdump', '0x4020 <a>:\t1\t2'), /1, 2, 4 or 8 bytes each/);
    assertRefused(() => decode('hexdump', row), /give the word size/);
    assert.equal(toHex(decode('hexdump', row, { wordSize: 2 }).bytes), '0100feff');
    assert.equal(toHex(decode('hexdump', `(gdb) x/2dw a\n${row}`).bytes), '01000000feffffff');
    assert.equal(detect(row).length, 4);
  });

  it('refuses memory that could not be read, and numbers that are no bytes', () => {
    assertRefused(() => decode('hexdump', '03064ff8  00610061 ???????? ????????  a.a.????????'), /not bytes/, 19);
    assertRefused(() => decode('hexdump', '0x4020 <a>:\t0x205cff09000a3731\t0xa9c3'), /not bytes/);
    assertRefused(() => decode('hexdump', '0000000   a  sp  nl\n0000003'), /not bytes/);
  });

  it('repairs nothing when it reads strictly', () => {
    for (const text of ['0x48, 0x69', '"4869"', '00000000: 4869  No', '(gdb) x/2xb a\n0x4020:\t0x48\t0x69']) {
      const { bytes, notes } = decode('hexdump', text);
      assert.deepEqual([toHex(bytes), /^Accepted/.test(notes[0])], ['4869', true], text);
      assertRefused(() => decode('hexdump', text, { strict: true }), /^Not Hex dump/);
    }
    for (const dump of Object.values(recorded.outputs))
      assert.equal(toHex(decode('hexdump', dump, { strict: true }).bytes), recorded.input);
  });
});
