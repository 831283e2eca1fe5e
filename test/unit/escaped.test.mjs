import assert from 'node:assert/strict';
import { decodeHTML } from 'entities';
import fc from 'fast-check';
import PostalMime, { decodeWords } from 'postal-mime';
import { textToBytes } from '../../src/core/bytes/charsets';
import { formatById } from '../../src/core/codecs/registry';
import { rewrapAll, textLayer } from '../../src/core/recognise/layer';
import { decode, detect, encode, scan } from '../../src/index';
import { assertRefused, forAll, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'aé猫🦊 \\"\'&<=?_;\t'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
  maxLength: 90,
  size: 'max',
});
const asText = (bytes) => Buffer.from(bytes).toString();
const read = (id, text, options) => asText(decode(id, text, options).bytes);
const edited = (id, text, content, charset) =>
  asText(rewrapAll([textLayer(formatById(id), text)], textToBytes(content, charset)));
const found = (line) => scan(line).map(({ start, end, reading }) => [line.slice(start, end), reading.text]);
const hovered = (line) => found(line).map(([, text]) => text);

describe('backslash escapes', () => {
  it('agree with JSON', () =>
    forAll(anyText, (text) => {
      assert.equal(JSON.parse(encode('escapes', utf8(text), { quote: '"' })), text);
      assert.equal(read('escapes', JSON.stringify(text)), text);
    }));

  it('are read in every notation, mixed', () =>
    assert.equal(
      read('escapes', String.raw`\u00e9 \ud83e\udd8a \u{1F98A} \U0001f98a \xc3\xa9 \303\251 \x{732b} \0\e\t\/ é`),
      'é 🦊 🦊 🦊 é é 猫 \0\x1b\t/ é',
    ));

  it('are written in every notation', () =>
    assert.deepEqual(
      ['utf16', 'utf32', 'braces', 'hex', 'octal'].map((notation) => encode('escapes', utf8('é🦊'), { notation })),
      String.raw`\u00e9\ud83e\udd8a \u00e9\U0001f98a \u{e9}\u{1f98a} \xc3\xa9\xf0\x9f\xa6\x8a \303\251\360\237\246\212`.split(
        ' ',
      ),
    ));

  it('give bytes for \\xNN, and characters where Python means those', () => {
    assert.equal(toHex(decode('escapes', String.raw`\xe9`).bytes), 'e9');
    assert.equal(encode('escapes', utf8('é猫'), { latin1: true }), String.raw`\xe9\u732b`);
    assert.deepEqual(hovered(String.raw`got 'caf\xe9 \u732b'`), ['café 猫']);
    assert.deepEqual(hovered(String.raw`got 'd\xe9j\xe0 vu'`), []);
  });

  it('are refused with their place', () => {
    const faults = {
      '\\ud83e!': /half of a surrogate/,
      '\\u12': /too few/,
      '\\q': /before "q"/,
      '\\400': /more than a byte/,
      '\\u{110000}': /beyond/,
      '\\': /end of the text/,
    };
    for (const [escape, message] of Object.entries(faults))
      assertRefused(() => decode('escapes', `é猫${escape}`), message, 2);
  });

  it('keep their spelling in an edit', () => {
    assert.equal(
      edited('escapes', String.raw`"\u00C9 é\/ \u732B"`, 'xÉ é/ 犬猫!'),
      String.raw`"x\u00C9 é\/ \u72AC\u732B!"`,
    );
    assert.equal(edited('escapes', String.raw`caf\303\251`, 'cafè'), String.raw`caf\303\250`);
    assert.equal(read('escapes', edited('escapes', String.raw`\0`, '\x001')), '\x001');
  });

  it('get a hover where they hide text', () => {
    assert.deepEqual(found(String.raw`{"a": "b", "msg": "l'\u00e9t\u00e9 \"ici\"", "n": 1}`), [
      [String.raw`l'\u00e9t\u00e9 \"ici\"`, 'l\'été "ici"'],
    ]);
    assert.deepEqual(hovered(String.raw`{"a": '\u4e2d\u6587'}`), ['中文']);
    assert.deepEqual(hovered(String.raw`title=\u0414\u0430 or \u043d\u0435\u0442 level=3`), ['Да or нет']);
    assert.deepEqual(hovered(String.raw`"GET /caf\xC3\xA9 HTTP/1.1" 200`), ['GET /café HTTP/1.1']);
  });

  it('get none in ordinary code', () => {
    const lines = String.raw`"a\n" "one\ttwo\n\n" /[\u0300-\u036f]/ "\u2028\u2029" "\x1b[31mred\x1b[0m" "\u2026" "C:\users\x64\100"`;
    for (const line of lines.split(' ')) assert.deepEqual(found(line), [], line);
  });

  it('are offered for words on lines, which are valid Base64 too', () =>
    assert.equal(detect(String.raw`one\ntwo\nthree`)[0].text, 'one\ntwo\nthree'));

  it('leave other values to their own formats', () => {
    const value = toBase64('the inner value!');
    assert.deepEqual(hovered(String.raw`"\u4e2d\u6587 ${value}"`), ['中文', 'the inner value!']);
    assert.deepEqual(detect(value.replaceAll('=', '\\u003d'))[0].chain, ['base64']);
    assert.deepEqual(detect(String.raw`\xe4\xb8\xad\xe6\x96\x87`)[0].chain, ['hex']);
  });
});

describe('%u escapes', () => {
  it('agree with escape() and unescape()', () =>
    forAll(anyText, (start) => {
      const text = `猫 é${start}`;
      assert.equal(read('percent', escape(text)), text);
      assert.equal(unescape(encode('percent', utf8(text), { unicode: true })), text);
    }));

  it('may stand beside UTF-8', () => assert.equal(read('percent', '%C3%A9%u732B%u002541'), 'é猫%41'));
  it('refuse half a pair', () => assertRefused(() => decode('percent', 'a%uD83Eb'), /half of a surrogate/, 1));
  it('get a hover', () => assert.deepEqual(hovered('q=%u8BA2%u5355'), ['订单']));
  it('keep their spelling in an edit', () => {
    assert.equal(edited('percent', '%E9/%u732B', 'é/猫犬'), '%E9/%u732B%u72AC');
    assert.equal(edited('percent', '%E9%u732B', 'é'), '%u00E9');
  });
});

describe('entities', () => {
  it('are written as HTML reads them', () =>
    forAll(anyText, fc.constantFrom('markup', 'named', 'decimal', 'hex'), (text, notation) =>
      assert.equal(decodeHTML(encode('entities', utf8(text), { notation })), text),
    ));

  it('are written in every notation', () =>
    assert.deepEqual(
      ['markup', 'named', 'decimal', 'hex'].map((notation) => encode('entities', utf8('<é🦊'), { notation })),
      ['&lt;é🦊', '&lt;&eacute;&#129418;', '&lt;&#233;&#129418;', '&lt;&#xE9;&#x1F98A;'],
    ));

  it('forgive what browsers do, with a note', () => {
    const cases = {
      'R&D &lt;': 'R&D <',
      '&copy 1': '© 1',
      '&#55358;&#56714;': '🦊',
      '&#150;': '–',
      '?a&copy=1': '?a&copy=1',
    };
    for (const [text, content] of Object.entries(cases)) {
      const { bytes, notes } = decode('entities', text);
      assert.deepEqual([asText(bytes), notes.length], [content, 1], text);
    }
    assert.equal(read('entities', '&#xFFFD;&#38;lt;'), '\ufffd&lt;');
  });

  it('refuse what is no character', () => {
    for (const entity of ['&bogus;', '&notit;', '&#0;', '&#xD800;', '&#x110000;'])
      assertRefused(() => decode('entities', `a &amp; ${entity}`), /unknown entity|no character/, 8);
  });

  it('keep their spelling in an edit', () =>
    assert.equal(
      edited('entities', '<b>&eacute;&#233; &lt;</b>', 'à<b>éé <</b>!'),
      '&agrave;<b>&eacute;&#233; &lt;</b>!',
    ));

  it('get a hover where they hide text, and only there', () => {
    assert.deepEqual(hovered('<p class="a"> d&eacute;j&agrave; vu </p>'), ['déjà vu']);
    assert.deepEqual(hovered('<x>&lt;a&gt;&lt;b&gt;1&lt;/b&gt;&lt;/a&gt;</x>'), ['<a><b>1</b></a>']);
    for (const line of ['Tom &amp; Jerry', 'a?b=1&amp;c=2&amp;d=3', '&nbsp;&nbsp;List&lt;T&gt;', 'p = &one; q = &two;'])
      assert.deepEqual(found(line), [], line);
  });

  it('leave a link to percent-encoding', () => assert.deepEqual(detect('a%20b&amp;c')[0].chain, ['percent']));

  it('are offered for a selection with just one', () => assert.equal(detect('Tom &amp; Jerry')[0].text, 'Tom & Jerry'));
});

describe('quoted-printable', () => {
  const long = 'Voilà une très longue phrase, où il y a déjà été écrit « bonjour = hello » plusieurs fois. ';

  it('is written as postal-mime reads it, in lines of at most 76', async () => {
    const content = `${long}\n${long.repeat(3)}\t\n.\n`;
    const body = encode('quoted-printable', utf8(content));
    assert.ok(body.split('\n').every((line) => line.length <= 76 && !/\s$/.test(line)));
    const head = 'Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: quoted-printable\n\n';
    assert.equal((await PostalMime.parse(head + body)).text, content);
  });

  it('keeps the line ends of the bytes', () => {
    assert.equal(encode('quoted-printable', utf8('a\r\nb\nc\r')), 'a\r\nb=0Ac=0D');
    assert.equal(read('quoted-printable', 'a= \r\nb\r\nc=\n'), 'ab\r\nc');
  });

  it('says when it drops a last "="', () => assert.match(decode('quoted-printable', 'QUI=').notes[0], /a last "="/));

  it('refuses a bare "="', () => assertRefused(() => decode('quoted-printable', 'é\nx=G1'), /line 2, column 2/));

  it('keeps the lines that an edit leaves alone', () =>
    assert.equal(
      edited('quoted-printable', `a=2Eb=\nc ${'x'.repeat(70)}=\n.\n=c3=a9\n`, `a.bc ${'x'.repeat(70)}.\nè\n`),
      `a=2Eb=\nc ${'x'.repeat(70)}=\n.\n=C3=A8\n`,
    ));

  it('gets a hover over its soft breaks, and none on assignments', () => {
    assert.deepEqual(hovered(`Hi,\n\n${encode('quoted-printable', utf8(long.repeat(2)))}\nBye\n`), [long.repeat(2)]);
    for (const line of ['mode=3D', 'a=C3 b=A9', 'x=20\ny=20 ', 'color=FF=']) assert.deepEqual(found(line), [], line);
  });
});

describe('mail headers', () => {
  const header = (text) => detect(text)[0].text;

  it('are written as postal-mime reads them, in words of at most 75', () =>
    forAll(anyText, fc.constantFrom('B', 'Q'), (start, encoding) => {
      // postal-mime turns line ends into spaces.
      const text = `a${start.replace(/[\r\n]/g, '')}`;
      const written = encode('mime-word', utf8(text), { encoding });
      assert.equal(decodeWords(written), text);
      assert.ok(written.split('\n ').every((word) => word.length <= 75));
    }));

  it('are cut between characters in any charset', () => {
    const text = 'a長い件名のテストです'.repeat(7);
    for (const charset of ['utf-8', 'shift_jis', 'iso-2022-jp', 'gb18030', 'utf-16be']) {
      const bytes = textToBytes(text, charset);
      const written = encode('mime-word', bytes, { charset });
      assert.equal(written.split('\n ').map(header).join(''), text);
      assert.deepEqual(decode('mime-word', written).bytes, bytes);
    }
  });

  it('join a character that is split between two words', () => {
    assert.equal(header('=?UTF-8?Q?caf=C3?=\r\n\t=?utf8?B?qQ==?='), 'café');
    assert.equal(header('=?sjis?Q?=94?= =?sjis?Q?L?='), '猫');
  });

  it('may hold plain text, a language and several charsets', () => {
    assert.equal(header('Re: =?iso-8859-1*fr?q?caf=E9_noir?=\n <a@example.com>'), 'Re: café noir <a@example.com>');
    assert.equal(header('=?iso-8859-1?q?=E9?= =?koi8-r?q?=C4=C1?= ok'), 'éда ok');
  });

  it('say when the charset is unknown or untrue', () => {
    assert.match(decode('mime-word', '=?utf-7?q?a?=').notes[0], /"utf-7" is not known/);
    assert.match(decode('mime-word', '=?utf-8?q?=E9?=').notes[0], /not utf-8 text/);
    assert.equal(encode('mime-word', fromHex('e9'), { encoding: 'Q' }), '=?unknown-8bit?Q?=E9?=');
    assertRefused(() => encode('mime-word', fromHex('e9'), { charset: 'utf-8' }), /not utf-8 text/);
  });

  it('are refused with the place of the fault', () => {
    assertRefused(() => decode('mime-word', '=?utf-8?B?QU!D?='), /"!"/, 12);
    assertRefused(() => decode('mime-word', 'a =?utf-8?B?QUJD'), /closing/, 2);
  });

  it('keep their charset and their plain text in an edit', () =>
    assert.equal(
      edited('mime-word', 'Re: =?ISO-8859-2?q?=B3?= <a@b>', 'Re: łó <a@b>', 'iso-8859-2'),
      'Re: =?ISO-8859-2?q?=B3=F3?= <a@b>',
    ));
});

describe('Base85 and Base45', () => {
  it('match the examples of their definitions', () => {
    assert.equal(encode('z85', fromHex('864fd26fb559f75b')), 'HelloWorld');
    assert.equal(encode('base45', utf8('base-45')), 'UJCLQE7W581');
    // From Python's a85encode and b85encode.
    assert.equal(encode('ascii85', utf8('\0\0\0\0hello'), { marks: 'both' }), '<~zBOu!rDZ~>');
    assert.equal(encode('base85', utf8('hello')), 'Xk~0{Zv');
  });

  it('refuse groups that no bytes give', () => {
    assertRefused(() => decode('ascii85', '!!!!!uuuuu'), /too large/, 5);
    assertRefused(() => decode('ascii85', '!!z!!'), /"z"/, 2);
    assertRefused(() => decode('ascii85', '<~BOu!r'), /closing/);
    assertRefused(() => decode('base85', '000000'), /left over/, 5);
    assertRefused(() => decode('base45', '000GGW'), /too large/, 3);
    assertRefused(() => encode('z85', utf8('abc')), /multiple of 4/);
  });

  it('read the lines of a binary patch', () => {
    // From `git diff --binary`.
    const [reading] = detect(
      'zcmV~$feFAc2n4`Yet^&&I*Ns;50aE<pxM56Hy#dI2g>LTDJNm9hVr@1!2%O+2nVWv\nNg{e^CLiAzf*ALYT7K;D?',
    );
    assert.deepEqual(
      [reading.chain, reading.text],
      [['base85', 'zlib'], 'A binary file, says git, though it is plain text of fair length.'],
    );
  });

  it('are detected by their content, and never for noise', () => {
    for (const id of ['ascii85', 'base85', 'z85', 'base45']) {
      assert.deepEqual(detect(encode(id, utf8('{"status":"ready to be shipped"}')))[0].chain, [id]);
      assert.ok(!detect(encode(id, noise(32))).some(({ chain }) => chain[0] === id));
    }
  });

  it('leave spaced hex to hex', () =>
    assert.deepEqual(detect(' 61 62 20 20 63 64 20 20 20 20 20 20\n')[0].chain, ['hex']));

  it('get a hover by their marks', () => {
    assert.deepEqual(hovered('x <~BOu!rD]j7BEbo7~> y'), ['hello world']);
    assert.deepEqual(hovered(`"HC1:${encode('base45', utf8('the holder of this certificate'))}"`), [
      'the holder of this certificate',
    ]);
  });
});
