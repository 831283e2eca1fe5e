import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import zlib from 'node:zlib';
import { findAround } from '../../src/core/recognise/around';
import { findBroken } from '../../src/core/recognise/broken';
import { createSender, decode, detect, encode, scan } from '../../src/index';
import { fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const token = (claims, signature = 'c2ln') =>
  [
    ...[{ alg: 'HS256' }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')),
    signature,
  ].join('.');
const found = (text) => scan(text).map(({ start, end }) => text.slice(start, end));
const address = encode('bech32', noise(20), { prefix: 'bc', witnessVersion: 0 });

describe('detect', () => {
  const xml = '<AuthnRequest ID="a1" Version="2.0"><Issuer>https://app.example</Issuer></AuthnRequest>';
  const cases = [
    [toBase64('hello, world'), 'base64', 'hello, world'],
    [toBase64('Привет, мир'), 'base64', 'Привет, мир'],
    [toBase64('今日は良い天気です'), 'base64', '今日は良い天気です'],
    [toBase64('\ufeff{"a":1}'), 'base64', '\ufeff{"a":1}'],
    [toBase64(Buffer.from('Get-Date', 'utf16le')), 'base64', 'Get-Date'],
    [toBase64(Buffer.from('\ufeffGet-Date', 'utf16le')), 'base64', '\ufeffGet-Date'],
    [toHex(utf8('hello, world')), 'hex', 'hello, world'],
    [encode('base32', utf8('hello, world')), 'base32', 'hello, world'],
    [encodeURIComponent(toBase64(zlib.deflateRawSync(xml))), 'percent base64 deflate', xml],
    [toBase64(toBase64(zlib.gzipSync('{"name":"shop"}'))), 'base64 base64 gzip', '{"name":"shop"}'],
    [toHex(zlib.deflateSync('hi')), 'hex zlib', 'hi'],
    [toBase64('password'), 'base64', 'password'],
    [toBase64('deadbeef'), 'base64', 'deadbeef'],
    [token({ sub: 'a' }), 'jwt', '{"sub":"a"}'],
    ['data:text/plain,a%20b', 'data-uri', 'a b'],
    ['vSxRbq6XzDhP', 'base58check', 'Hello'],
  ];
  for (const [text, chain, payload] of cases) {
    it(`reads ${JSON.stringify(payload).slice(0, 30)} through ${chain}`, () => {
      const [best] = detect(text);
      assert.deepEqual([best.chain.join(' '), best.text], [chain, payload]);
    });
  }

  it("reads a debugger's memory without its addresses", () => {
    const dumps = [
      '0x404040:\t0x48\t0x69\t0x21\t0x21',
      '0x7fffffffe000 <buf>:\t0x48\t0x69\n0x7fffffffe002 <buf+2>:\t0x21\t0x21',
      '0x404040:\t0x21216948',
      '0x00401000  48 69 21 21',
    ];
    for (const dump of dumps) {
      assert.deepEqual(
        detect(dump).map(({ chain, text }) => [chain, text]),
        [[['hexdump'], 'Hi!!']],
      );
      assert.throws(() => decode('hex', dump), /Not Hex/);
    }
  });

  it('does not choose silently between readings of numbers', () => {
    assert.deepEqual(
      detect('72 69 76 76 79')
        .map(({ text }) => text)
        .sort(),
      ['HELLO', 'rivvy'],
    );
    assert.match(detect('0x1, 0x23, 0x456')[0].notes[0], /little-endian Int16Array/);
    assert.throws(() => decode('hex', String.raw`"\x01ab\x02cd"`), /plain text among the escapes/);
  });

  it('reads the Base64 that Python prints', () => assert.equal(detect("b'SGVsbG8gd29ybGQ='")[0].text, 'Hello world'));

  it('points out what does not show', () => {
    assert.deepEqual(detect('c2FtcGxlCg==')[0].notes, ['The text ends with a line feed.']);
    assert.match(detect(toBase64('secret\u200bword'))[0].notes[0], /zero-width space/);
  });

  it('says what a token is not known to be', () => {
    const notesOn = (claims) => detect(token(claims))[0].notes.join(' ');
    assert.match(notesOn({ exp: 1_000_000_000 }), /expired .* ago.*signature is not verified/);
    assert.match(notesOn({ exp: 90_000_000_000 }), /has not expired/);
    assert.match(notesOn({ exp: 1_700_000_000_000 }), /looks like milliseconds/);
  });

  it('offers no reading of a damaged address', () => assert.deepEqual(detect(`${address.slice(0, -2)}qq`), []));
});

describe('scan', () => {
  const value = toBase64('what is this???>>> and that');
  const places = [
    'key: $\n',
    '{"key": "$"}',
    '<a>$</a>',
    '1,$,2',
    'KEY=$',
    'Authorization: Bearer $',
    'f(`$`);',
    'See $.',
    "x = b'$'",
  ];
  for (const place of places)
    it(`finds the bounds in ${JSON.stringify(place)}`, () =>
      assert.deepEqual(found(place.replace('$', value)), [value]));

  it('finds the bounds in a URL', () => {
    for (const inUrl of [encodeURIComponent(value), Buffer.from(value, 'base64').toString('base64url')]) {
      assert.deepEqual(found(`https://a.example/p?x=1&state=${inUrl}&y=2`), [inUrl]);
    }
  });

  it('finds values that span lines', () => {
    const bytes = utf8('The quick brown fox jumps over the lazy dog. '.repeat(4));
    const block = encode('base64', bytes, { wrap: 76, newline: '\r\n    ' });
    assert.deepEqual(found(`a: |\r\n    ${block}\r\nnext: 1`), [block]);
    assert.deepEqual(found(`before\n${encode('pem', noise(99))}\nafter`), [encode('pem', noise(99))]);
  });

  const identifiers = {
    bech32: address,
    base58check: encode('base58check', noise(21)),
    'byte-packet': encode('byte-packet', noise(8), { checksumSize: 4 }),
    baid64: encode('baid64', noise(32), { hri: 'stl', prefix: true, chunking: true }),
    'tagged-base64': encode('tagged-base64', noise(32), { tag: 'BLOCK' }),
    serialize64: '_S64___i16:AQD+/w==',
    uuid: '0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17',
    cid: encode('multibase', Uint8Array.of(1, 0x55, 0x12, 32, ...noise(32)), { base: 'base32' }),
    base64: toBase64(createSender(noise(40), { sliceSize: 20, seed: 1 }).next()),
  };
  for (const [id, text] of Object.entries(identifiers)) {
    it(`knows ${id === 'base64' ? 'a fountain frame' : id} in a sentence`, () => {
      assert.deepEqual(
        scan(`Use ${text}.`).map(({ start, end, reading }) => [start, end, reading.chain]),
        [[4, 4 + text.length, [id]]],
      );
    });
  }

  it('knows a Secret with any line ends', () => {
    for (const end of ['\n', '\r\n', '\r'])
      assert.deepEqual(found(['kind: Secret', 'data:', '  pin: NDA3', ''].join(end)), ['NDA3']);
  });

  it('is silent on placeholders and filler, however long', () => {
    const units = [...'abcgqV1257', 'ab', 'abcd', 'dead', '1234', 'deadbeef'];
    const filler = units.flatMap((unit) => [10, 24, 40, 64].map((times) => unit.repeat(times)));
    assert.deepEqual(found([...filler, `0x${'a'.repeat(31)}b`, `0x${'5'.repeat(32)}`].join(', ')), []);
  });

  it('is silent on names, hashes, colours, numbers and random ids', () => {
    const quiet = [
      'b255 xbdl xa4g 150x150',
      'endsWith ListType Installs function password Settings',
      toHex(noise(20)),
      '#414243 #61626364',
      '20240131 31323334',
      '306af19c-41a4-4b21-8572-32308e6c03ea',
      'HEAD~10 printf("%20s %30d")',
      toBase64(noise(32)),
      toBase64(fromHex('fffe81019fd8')),
    ];
    assert.deepEqual(found(quiet.join('\n')), []);
  });

  it("is silent on the names in Decant's own source", () => {
    const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
    // What is padded is a sample value, and no name.
    const names = new Set(files.flatMap((name) => readFileSync(`src/${name}`, 'utf8').match(/\b\w{4,}\b(?!=)/g)));
    assert.ok(names.size > 2000);
    assert.deepEqual(found([...names].join(' ')), []);
  });

  it('takes a hint from "Basic" and from a Secret', () => {
    assert.deepEqual(found('Basic YTpi, YTpi and Basic usage'), ['YTpi']);
    assert.deepEqual(
      found('kind: Secret\nmetadata:\n  name: NDA4\ndata:\n  a: NDA3\n---\nkind: Pod\ndata:\n  b: NDA5\n'),
      ['NDA3'],
    );
  });

  it('inflates at most 1 MiB, and says so', () => {
    const [{ reading }] = scan(toBase64(zlib.gzipSync(Buffer.alloc(5_000_000, 'a'))));
    assert.equal(reading.bytes.length, 2 ** 20);
    assert.match(reading.notes[0], /was cut/);
  });

  it('finds a long value that holds spaces and commas from anywhere in it', () => {
    const value = `data:text/plain,${'some words, '.repeat(400)}end`;
    const line = `url("${value}")`;
    for (const offset of [10, 2500, 4800]) assert.equal(findAround(line, offset).end, 5 + value.length);
  });

  it('reads no more around a value in a long line than in a short one', () => {
    const charactersRead = (repeats) => {
      const line = `${'{"n":1},'.repeat(repeats)}"${value}",${'{"n":1},'.repeat(repeats)}`;
      let read = 0;
      const slice = (start, end) => ((read += end - start), line.slice(start, end));
      assert.equal(findAround({ length: line.length, slice }, 8 * repeats + 5).start, 8 * repeats + 1);
      return read;
    };
    assert.equal(charactersRead(600_000), charactersRead(10_000));
  });
});

describe('broken identifiers', () => {
  const damage = (text, at) => text.slice(0, at) + (text[at] === 'q' ? 'p' : 'q') + text.slice(at + 1);

  it('are found in each checked format', () => {
    const sound = [
      address,
      'TX~QmVhdXRpZnVsEA',
      encode('baid64', noise(32), { hri: 'utxob', prefix: true, embedChecksum: true }),
    ];
    assert.deepEqual(findBroken(sound.join(' ')), []);
    for (const text of [...sound.map((value) => damage(value, 12)), '_S64___i16:AQID']) {
      assert.deepEqual(
        findBroken(`(${text})`).map(({ start, end }) => [start, end]),
        [[1, 1 + text.length]],
      );
    }
  });

  it('name the wrong Bech32 character and no correction', () => {
    const [{ culprit, reason }] = findBroken(damage(address, 12));
    assert.deepEqual([culprit, reason], [12, 'Not Bech32: the checksum shows a wrong character']);
  });

  it('do not include a piece of a sound one', () =>
    assert.deepEqual(findBroken('demo:4jsar09A-~GDABM~-Zoj5db6-~VxYBJ3-_uRF7S5-WbDskI7-MdHQJ'), []));

  it('do not include revisions, paths or versions', () => {
    assert.deepEqual(
      findBroken('HEAD~10 ~/.config user@host:path ~1.2.3 1.0~beta2 PROGRA~1 ORIG_HEAD~3 sha1withrsaencryption'),
      [],
    );
  });
});
