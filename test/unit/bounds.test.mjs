// A value is found once and whole, however a language, a comment or a log has broken it.
import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import { withBytesAt } from '../../src/core/inspect/relayer';
import { listValues } from '../../src/core/overview/listing';
import { findAround } from '../../src/core/recognise/around';
import { findValues } from '../../src/core/recognise/scan';
import { decode, detect, encode, scan } from '../../src/index';
import { sample } from './certificate-helpers.mjs';
import { fromHex, noise, toBase64, utf8 } from './helpers.mjs';

const picture = (size, key) =>
  Buffer.concat([fromHex('89504e470d0a1a0a0000000d49484452'), noise(size, key), fromHex('49454e44ae426082')]);
const lines = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g'));
const found = (text) => scan(text).map(({ start, end }) => text.slice(start, end));
const bytesIn = (text) => scan(text).map(({ reading }) => Buffer.from(reading.bytes));

const ORDER = JSON.stringify({ items: Array.from({ length: 9 }, (_, i) => ({ id: 7919 * i, name: `lamp ${i}` })) });
const SENTENCES = 'The spare key is under the third flower pot, and the alarm is off on Sundays. '.repeat(3);
/** The bytes that are written, and those that a reading ends in. */
const CONTENTS = {
  'a certificate': [sample('certificate')],
  'a picture': [picture(402)],
  'a gzip stream': [zlib.gzipSync(ORDER + SENTENCES), Buffer.from(ORDER + SENTENCES)],
  JSON: [Buffer.from(ORDER)],
  text: [Buffer.from(SENTENCES)],
};

/** What stands before the first line, between two lines, and after the last. */
const PLACES = {
  'XML with carriage returns': ['<a>', '&#xd;\n', '</a>'],
  'XML on one line': ['<a>', '&#13; ', '</a>'],
  'an attribute': ['<a b="', '&#10;', '"/>'],
  'blank lines': ['<a>', '\n\n', '</a>'],
  spaces: ['<a b="', ' ', '"/>'],
  bars: ['KEY="', '|', '"'],
  HTML: ['<p>', '<br>\n', '</p>'],
  'lone carriage returns': ['key:\r', '\r', '\r'],
  JSON: ['{"a": "', '\\r\\n', '"}'],
  'JSON in JSON': ['"{\\"a\\": \\"', '\\\\n', '\\"}"'],
  'the lines of a notebook': ['["', '\\n",\n    "', '\\n"]'],
  Python: ['key = (\n  b"', '"\n  b"', '"\n)'],
  Java: ['String key = "', '"\n    + "', '";'],
  'Java on one line': ['String key = "', '" + "', '";'],
  PHP: ["$key = '", "' .\n  '", "';"],
  Lua: ['key = "', '" ..\n  "', '"'],
  SQL: ["SELECT '", "' ||\n  '", "';"],
  'Visual Basic': ['key = "', '" & _\r\n  "', '"'],
  Ruby: ["key = '", "' \\\n  '", "'"],
  'a C macro': ['#define KEY "', '\\n" \\\n  "', '"'],
  'a string builder': ['out.append("', '");\n  out.append("', '");'],
  'appended statements': ['key  = "', '";\nkey += "', '";'],
  'repeated calls': ['print("', '")\nprint("', '")'],
  'a shell': ['KEY=', '\\\n', '\n'],
  cmd: ['set KEY=', '^\r\n', '\r\n'],
  'a comment': ['# key: ', '\n# ', '\n'],
  'a doc comment': ['/// ', '\n/// ', '\n'],
  'a block comment': ['/* ', '\n * ', '\n */'],
  'a quoted mail': ['>> ', '\r\n>> ', '\r\n'],
  'an added hunk': ['@@\n+', '\n+', '\n'],
  'a removed hunk': ['@@\n-', '\n-', '\n'],
  'an indented hunk': ['+    ', '\n+    ', '\n'],
  'a log': ['2026-01-02 10:00:01 [main] INFO body: ', '\n2026-01-02 10:00:02 [main] INFO ', '\n'],
};

describe('a value that is broken over lines', () => {
  for (const [place, [before, gap, after]] of Object.entries(PLACES)) {
    it(`is one value in ${place}, for the hover too, and is written back alike`, () => {
      for (const [name, [bytes, inner = bytes]] of Object.entries(CONTENTS)) {
        const spelled = lines(toBase64(bytes), 64).join(gap);
        const text = `${before}${spelled}${after}\nnext\n`;
        assert.deepEqual(found(text), [spelled], name);
        assert.deepEqual(bytesIn(text), [inner], name);
        for (const at of [1, spelled.length >> 1, spelled.length - 1])
          assert.equal(findAround(text, before.length + at).value.source, spelled, name);

        const [{ value }] = findValues(text);
        const { source } = withBytesAt({ source: utf8(spelled), layers: value.layers.slice(0, 1) }, 1, noise(400));
        assert.equal(Buffer.from(source).toString(), lines(toBase64(noise(400)), 64).join(gap), name);
      }
    });
  }

  it('may be wrapped at any widths, if its content says where it ends', () => {
    for (const [bytes, inner = bytes] of Object.values(CONTENTS).slice(0, -1)) {
      const digits = toBase64(bytes);
      const uneven = [digits.slice(0, 41), digits.slice(41, 110), ...lines(digits.slice(110), 53)];
      assert.deepEqual(bytesIn(`${uneven.join('\n')}\nsignature follows\n`), [inner]);
    }
  });

  it('may be text of any widths, if its language joins it', () => {
    const digits = toBase64(SENTENCES);
    const pieces = [digits.slice(0, 20), digits.slice(20, 27), digits.slice(27)];
    for (const seam of ['" + "', '"\n  "'])
      assert.equal(scan(`key = "${pieces.join(seam)}"`)[0].reading.text, SENTENCES);
  });

  it('may start late in a line that a terminal has wrapped', () => {
    const [bytes] = CONTENTS['a certificate'];
    for (const label of ['cert: ', `${'a long line, '.repeat(6).slice(0, 74)} `])
      assert.deepEqual(bytesIn(`$ run\n${lines(label + toBase64(bytes), 80).join('\n')}\n$ `), [bytes]);
  });

  it('may be a token, which ends where its signature has its size', () => {
    const segments = ['{"alg":"HS256"}', ORDER, noise(32)].map((part) => Buffer.from(part).toString('base64url'));
    for (const width of [40, 57, 80, 132]) {
      const wrapped = lines(`Bearer ${segments.join('.')}`, width).join('\n');
      assert.deepEqual(found(`${wrapped}\nDone\n`), [wrapped.slice('Bearer '.length)], `${width} columns`);
    }
    assert.deepEqual(found(`${segments.join('.')}\nDone\n`), [segments.join('.')]);
    const literals = lines(segments.join('.'), 60).join('" +\n  "');
    assert.deepEqual(found(`token = "${literals}";`), [literals]);
  });

  it('may be hex', () => {
    const [bytes] = CONTENTS['a certificate'];
    for (const gap of ['"\n  + "', '\n// '])
      assert.deepEqual(bytesIn(`// "${lines(bytes.toString('hex'), 60).join(gap)}"`), [bytes]);
  });

  it('gives no fragment if it is binary of no known kind', () => {
    const bytes = Buffer.concat([noise(96), Buffer.from(SENTENCES), noise(100, 2)]);
    assert.deepEqual(found(`<value>\n${lines(toBase64(bytes), 64).join('\n')}\n</value>`), []);
  });

  it('is a list if its first line is a whole value', () => {
    const values = [1, 2, 3, 4].map((id) => toBase64(JSON.stringify({ id, name: '.'.repeat(30) })));
    assert.deepEqual(found(`${values.join('\n')}\n`), values);
  });

  it('does not take in a word after its last full line', () => {
    const bytes = picture(4 * 48 - 24);
    assert.deepEqual(bytesIn(`${lines(toBase64(bytes), 64).join('\n')}\nDone\n`), [bytes]);
    assert.deepEqual(bytesIn(`${toBase64(bytes)}\nDone\n`), [bytes]);
  });

  it('is two values if each line is whole', () => {
    const values = ['lamp', 'desk'].map((name) => toBase64(JSON.stringify({ name: name.padEnd(37, '.') })));
    assert.deepEqual(found(`${values.join('\n')}\n`), values);
  });

  it('gets its hover in the middle of a large picture', () => {
    const bytes = picture(150_000);
    const text = `<image href="data:image/png;base64,${lines(toBase64(bytes), 76).join(' ')}"/>`;
    assert.deepEqual(Buffer.from(findAround(text, 100_000).value.bytes), bytes);
    assert.deepEqual(scan(text)[0].reading.chain, ['data-uri']);
  });

  it('is refused where a bar stands among a few digits', () => {
    assert.throws(() => decode('base64', 'c2Ft|cGxl'), /"\|" at line 1, column 5/);
  });
});

describe('a PEM block', () => {
  const certificate = sample('certificate');
  const block = encode('pem', noise(1), { label: 'DATA' });

  it('is read with bars for line ends', () => {
    const text = encode('pem', certificate, { label: 'CERTIFICATE' }).replaceAll('\n', '|');
    assert.deepEqual(found(`CERT="${text}"`), [text]);
  });

  it('goes on after its padding where it is percent-encoded', () => {
    const header = block.replaceAll(' ', '%20').replaceAll('\n', '%0A');
    assert.deepEqual(found(`X-Client-Cert: ${header}\n`), [header]);
  });
});

describe('a data URI', () => {
  it('keeps the brackets of an SVG, with or without quotes', () => {
    const uri = 'data:image/svg+xml,%3csvg%20fill=%22rgb(0,0,0)%22%3e%3c/svg%3e';
    for (const quote of ['', '"']) assert.deepEqual(found(`a { background: url(${quote}${uri}${quote}); }`), [uri]);
  });

  it('has the same bounds for the hover as for a scan', () => {
    const uri = `data:image/svg+xml,%3csvg%3e${"%3cpath fill='rgb(0, 0, 0)'/%3e".repeat(200)}%3c/svg%3e`;
    assert.equal(findAround(`url("${uri}")`, 3000).value.source, uri);
  });

  it('is read as Base64 without its mark if that gives a file, and is written back so', () => {
    const uri = (bytes) => `data:image/png,${toBase64(bytes)}`;
    const [{ start, end, value }] = findValues(`image=${uri(picture(30))};rounded=1`);
    assert.deepEqual([start, end - start, Buffer.from(value.bytes)], [6, uri(picture(30)).length, picture(30)]);
    assert.match(value.layers[0].notes[0].message, /";base64" is missing/);
    const { source } = withBytesAt({ source: utf8(value.source), layers: value.layers }, 1, picture(40));
    assert.equal(Buffer.from(source).toString(), uri(picture(40)));
  });

  for (const [place, [before, between, after]] of Object.entries(PLACES)) {
    it(`is whole, and keeps its wrapping, with ${place}`, () => {
      const uri = (bytes) => `data:image/png;base64,${lines(toBase64(bytes), 76).join(between)}`;
      const text = before + uri(picture(402)) + after;
      assert.deepEqual([found(text), bytesIn(text)], [[uri(picture(402))], [picture(402)]]);
      const { source } = withBytesAt(findValues(text)[0].value, 1, picture(500));
      assert.deepEqual(bytesIn(before + Buffer.from(source) + after), [picture(500)]);
      assert.equal(Buffer.from(source).toString().split(between).length, 10);
    });
  }

  for (const gap of ['\n', '&#10;', ' ', '\\n']) {
    it(`keeps its header with ${JSON.stringify(gap)} after it`, () => {
      for (const width of [76, 9999]) {
        const uri = (bytes) => ['data:image/png;base64,', ...lines(toBase64(bytes), width)].join(gap);
        const [{ value }] = findValues(`<image href="${uri(picture(402))}"/>`);
        assert.equal(Buffer.from(withBytesAt(value, 1, picture(500)).source).toString(), uri(picture(500)));
      }
    });
  }

  it('ends at the escaped line end that webpack puts after a source map', () => {
    for (const name of ['a', 'ab', 'abc']) {
      const uri = `data:application/json;base64,${toBase64(JSON.stringify({ sources: [name], mappings: 'AAAA;AACA' }))}`;
      assert.deepEqual(found(`eval("//# sourceMappingURL=${uri}\\n//# sourceURL=webpack-internal:///./a.js\\n");`), [
        uri,
      ]);
    }
  });

  it('is otherwise read as a browser reads it', () => {
    assert.equal(detect('data:text/plain,abcdefghijklmnopqrst')[0].text, 'abcdefghijklmnopqrst');
    assert.equal(decode('data-uri', `data:image/png,${toBase64(picture(30))}`).bytes.length, 72);
  });
});

describe('an ordinary word', () => {
  it('gets no hover because it happens to spell rare characters', () => {
    assert.deepEqual(found('t.builtGroups.get() 76acd28 55aa55aa <view id="WTE-45-gCg">'), []);
  });

  it('gets none in a path of an SVG, a sum, a range or a list of words', () => {
    assert.deepEqual(found('zM384 672v64q0 1896.24ZM258.558 345+345+345+345+345 34273134-34397466 INGOINGS'), []);
  });
});

describe('a long word', () => {
  it('is no name, however it starts', () => {
    const archive = Buffer.concat([Buffer.from('UEsDBABACABACABACABACABACABACABACABA', 'base64'), noise(300)]);
    assert.deepEqual(bytesIn(toBase64(archive)), [archive]);
  });
});

describe('the lines of a binary patch', () => {
  it('hold no value and no broken identifier', () => {
    const patch = encode('base85', noise(150_000), { git: true });
    assert.deepEqual(listValues(patch, { expiringDays: 0, textLength: 0 }).values, []);
  });

  it('are not seen in minified code around a value', () => {
    assert.deepEqual(found('if(!a||b<c){$x=d("c2FtcGxlIHRleHQ=")^e}'), ['c2FtcGxlIHRleHQ=']);
  });
});

describe('a further layer', () => {
  const inSecret = (bytes) => scan(`kind: Secret\ndata:\n  key: ${toBase64(bytes)}\n`)[0].reading;

  it('may be percent-encoding as encodeURIComponent writes it', () => {
    const diagram = `<cell value="It's a lamp (new)!"/>`;
    const [{ reading }] = scan(toBase64(zlib.deflateRawSync(encodeURIComponent(diagram))));
    assert.deepEqual([reading.chain, reading.text], [['base64', 'deflate', 'percent'], diagram]);
  });

  it('is only offered under what a Secret declares', () => {
    const { text, structure } = inSecret('s%40fe%21word');
    assert.deepEqual([text, structure.children[0].inner.text], ['s%40fe%21word', 's@fe!word']);
  });

  it('still leads there if it is beyond doubt', () => {
    assert.deepEqual(inSecret(toBase64(zlib.gzipSync(ORDER))).chain, ['base64', 'base64', 'gzip']);
  });
});

describe('a byte string in several literals', () => {
  const escaped = Array.from(sample('certificate'), (byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
  for (const seam of ['" + \\\n    b"', '"\n    b"', '" \\\r\n\tb"']) {
    it(`is one value with ${JSON.stringify(seam)} between them`, () =>
      assert.deepEqual(bytesIn(`key = (b"${lines(escaped, 64).join(seam)}")`), [Buffer.from(sample('certificate'))]));
  }

  it('is several where they are items of a list', () =>
    assert.equal(scan(`keys = [b"${escaped}",\n    b"${escaped}"]`).length, 2));
});

describe('a hex dump in a log', () => {
  it('gives no values that are only pieces of its rows', () =>
    assert.deepEqual(found(encode('hexdump', sample('certificate'), { style: 'hexdump' })), []));
});
