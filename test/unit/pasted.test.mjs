import assert from 'node:assert/strict';
import { readTextFile } from '../../src/core/bytes/charsets';
import { rewrapAll } from '../../src/core/recognise/layer';
import { analyse } from '../../src/core/recognise/detect';
import { decode, detect, encode } from '../../src/index';
import { assertRefused, fromHex, noise, toHex, utf8 } from './helpers.mjs';

describe('Base64 as it is pasted', () => {
  const pastes = {
    'wrapped and indented': '  Af7+\r\n  //8=\r\n',
    'in quotes': '"Af7+//8=",',
    'as a Python literal': "b'Af7+//8='",
    'as a Rust raw string': 'r#"Af7+//8="#',
    'as a C# verbatim string': '@"Af7+//8=";',
    'in triple quotes': '"""\nAf7+\n//8=\n"""',
    'as joined literals': '"Af7+" +\n    "//8="',
    'as adjacent literals': '("Af7+"\n "//8=")',
    'with JSON escapes': String.raw`"Af7\u002b\/\/8=\n"`,
    'with XML escapes': 'Af7&#43;&#13;\n//8&#x3D;',
    'with percent escapes': 'Af7%2B%2f%2F8%3D',
    'without padding': 'Af7+//8',
    'in the other alphabet': 'Af7-__8=',
    'with invisible spaces': '\ufeffAf7+\u200b/\u00a0/8=',
    'in PEM armour': '-----BEGIN X-----\nAf7+//8=\n-----END X-----\n',
    'as a data URI': 'data:image/png;base64,Af7+//8=',
  };
  for (const [how, text] of Object.entries(pastes)) {
    it(`is read ${how}, with a note, but not strictly`, () => {
      const { bytes, notes } = decode('base64', text);
      assert.equal(toHex(bytes), '01fefeffff');
      assert.notDeepEqual(notes, []);
      assertRefused(() => decode('base64', text, { strict: true }), /^Not Base64/);
    });
  }

  it('has its errors placed in the text as given', () => {
    assertRefused(() => decode('base64', '"QUJD" +\n  "RE%3DVG!"'), 'Not Base64: "=" at line 2, column 6.', 14);
    assertRefused(() => decode('base64', '  QUJD\r\n  RE!G'), 'Not Base64: "!" at line 2, column 5.', 12);
    assertRefused(() => decode('base64', 'QUJD\u202e'), /U\+202E/, 4);
  });

  it('is refused when it was cut, or is two values', () => {
    assertRefused(() => decode('base64', 'QUJDR'), /stop in the middle of a byte/);
    assertRefused(() => decode('base64', '"QUJD'), /column 1/);
    assertRefused(() => decode('base64', 'QQ=QQ=='), /"=" at line 1, column 3/);
  });

  it('is refused with a character whose low byte is a digit', () =>
    assertRefused(() => decode('base64', 'QUJ\u0144'), /"ń"/));

  it('shares no memory with other results', () => assert.equal(decode('base64', 'QUJD').bytes.buffer.byteLength, 3));
});

describe('hex as it is pasted', () => {
  const pastes = [
    '0x0aFF10',
    '0X0A 0XFF 0X10',
    '0x0a0xff0x10',
    '0a:ff:10',
    '0A-FF-10',
    String.raw`\x0a\xff\x10`,
    '%0A%FF%10',
    '#0aff10',
    '$0a,$ff,$10',
    '<Buffer 0a ff 10>',
    '{0xa, 0xff, 0x10}',
    "X'0AFF10'",
    'a:ff:10',
    '0aff\n10\n',
    '0af\nf10',
    '"0a_ff_10"',
    "['0a', 'ff', '10']",
  ];
  for (const text of pastes)
    it(`is read from ${JSON.stringify(text)}`, () => assert.equal(toHex(decode('hex', text).bytes), '0aff10'));

  for (const text of [
    'abc',
    '0xabc',
    'abc def',
    '0x123, 0x456',
    '0a ff ...',
    '<Buffer 0a ff ... 3 more bytes>',
    '0g',
  ]) {
    it(`is refused from ${JSON.stringify(text)}`, () => assertRefused(() => decode('hex', text), /^Not Hex: /));
  }
});

describe('text', () => {
  it('keeps a byte order mark, and is not normalised', () => {
    for (const digits of ['efbbbf61', '65cc81', 'c3a9', 'efbfbd'])
      assert.equal(toHex(utf8(encode('text', fromHex(digits)))), digits);
  });

  it('is written in each charset', () => {
    const spellings = { 'utf-8': '61c3a9', 'utf-16le': '6100e900', 'utf-16be': '006100e9', latin1: '61e9' };
    for (const [charset, digits] of Object.entries(spellings)) {
      assert.equal(toHex(decode('text', 'aé', { charset }).bytes), digits);
      assert.equal(encode('text', fromHex(digits), { charset }), 'aé');
    }
    assert.equal(encode('text', fromHex('80'), { charset: 'latin1' }), '\u0080');
  });

  it('is read from 256 MiB of UTF-16', () => {
    assert.equal(encode('text', Buffer.alloc(2 ** 28, 'a\0'), { charset: 'utf-16le' }).length, 2 ** 27);
  });

  it('refuses what the charset lacks', () => {
    assertRefused(() => decode('text', 'a€', { charset: 'latin1' }), /latin1 cannot hold "€"/, 1);
    assertRefused(() => decode('text', 'aé', { charset: 'ascii' }), /ascii cannot hold "é"/, 1);
    assertRefused(() => decode('text', 'a\ud800'), /U\+D800/, 1);
    assertRefused(() => encode('text', fromHex('61ff')), 'The bytes are not utf-8 text: byte 1 is ff.');
    assertRefused(() => encode('text', fromHex('610000'), { charset: 'utf-16le' }), /not utf-16le text/);
  });

  it('reads the same from a file with a mark or in UTF-16', () => {
    for (const charset of ['utf-8', 'utf-16le', 'utf-16be']) {
      for (const mark of ['', '\ufeff'])
        assert.equal(readTextFile(decode('text', `${mark}QUJD\r\n`, { charset }).bytes), 'QUJD\r\n');
    }
  });
});

describe('other packaging', () => {
  const cases = [
    ['uuid', '{306AF19C-41A4-4B21-8572-32308E6C03EA}', '306af19c41a44b21857232308e6c03ea'],
    ['uuid', 'urn:uuid:306af19c41a44b21857232308e6c03ea', '306af19c41a44b21857232308e6c03ea'],
    ['base32', 'jbsw y3dp', '48656c6c6f'],
    ['base32crockford', '9l-mg', '4869'],
    ['base2', '0b01001000, 0b0110_1001', '4869'],
    ['integer', '65,536', '00010000'],
    ['data-uri', 'url("data:,a%20b")', '612062'],
    ['pem', String.raw`"-----BEGIN X-----\nSGk=\n-----END X-----\n"`, '4869'],
  ];
  for (const [id, text, digits] of cases)
    it(`${id} reads ${text}`, () => assert.equal(toHex(decode(id, text).bytes), digits));
});

describe('the hex of a .reg file', () => {
  /** As regedit lays it out: a line goes on after a backslash once it has 77 characters. */
  function exported(lead, bytes, lineEnd) {
    const lines = [lead];
    for (const [i, pair] of toHex(bytes).match(/../g).entries()) {
      if (lines.at(-1).length >= 77) lines.push('  ');
      lines.push(lines.pop() + pair + (i < bytes.length - 1 ? ',' : ''));
    }
    return lines.join(`\\${lineEnd}`);
  }
  const path = new Uint8Array(Buffer.from('%USERPROFILE%\\AppData\\Local\\Temp\0', 'utf16le'));
  const decimal = new Uint8Array(60).map((_, i) => 0x11 + (i % 9));
  const layouts = ['', 'hex:', 'hex(2):', '"A \\"name\\""=hex(7):', '@=hex(b):'].flatMap((lead) =>
    ['\n', '\r\n'].map((lineEnd) => (bytes) => exported(lead, bytes, lineEnd)),
  );

  it('is read as hex, and not as escapes', () => {
    for (const layOut of layouts) {
      for (const bytes of [path, decimal, noise(30)]) {
        const [reading] = detect(`${layOut(bytes)}\r\n`);
        assert.deepEqual([reading.chain, reading.bytes], [['hex'], bytes]);
      }
    }
    assert.deepEqual(detect('hex(b):01,02')[0].bytes, fromHex('0102'));
    assert.deepEqual(detect('25 00 5c 00 \\\n  61 00')[0].chain, ['hex']);
  });

  it('is written back in its layout', () => {
    for (const layOut of layouts) {
      for (const [old, size] of [30, 90].flatMap((first) => [3, 30, 51, 200].map((second) => [first, second]))) {
        const [{ layers }] = analyse(layOut(noise(old)));
        assert.equal(String(Buffer.from(rewrapAll(layers, noise(size, 1)))), layOut(noise(size, 1)));
      }
    }
  });

  it('is refused with the place of a wrong digit, and when read strictly', () => {
    assertRefused(() => decode('hex', 'hex(2):25,00,\\\n  6g,00'), /"g"/, 18);
    assertRefused(() => decode('hex', 'hex:25,00', { strict: true }), /^Not Hex/);
  });
});
