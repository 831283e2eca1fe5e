import assert from 'node:assert/strict';
import { createHash, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { EJSON, ObjectId } from 'bson';
import { holdsSecret } from '../../src/core/codecs/field';
import { findAround } from '../../src/core/recognise/around';
import { findBroken } from '../../src/core/recognise/broken';
import { rewrapAll } from '../../src/core/recognise/layer';
import { findValues } from '../../src/core/recognise/scan';
import { explore } from '../../src/core/recognise/tree';
import { decode, detect, encode, scan } from '../../src/index';
import { assertRefused, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const url = (data) => Buffer.from(data).toString('base64url');
const json = (value) => url(JSON.stringify(value));
const valuesOf = ({ structure }) => Object.fromEntries(structure.children.map(({ name, value }) => [name, value]));
const isHidden = (text) => holdsSecret(explore(findValues(text)[0].value).tree);

/** The reading of a value in a line, which must be found whole, and alike when it is selected. */
function hover(value, before = 'x = ', after = '; y') {
  const matches = scan(before + value + after);
  assert.deepEqual(
    matches.map(({ start, end }) => [start, end]),
    [[before.length, before.length + value.length]],
  );
  assert.deepEqual(detect(value)[0].chain, matches[0].reading.chain);
  return matches[0].reading;
}

/** The value after its bytes have been changed to these. */
function edited(text, bytes) {
  const [{ value }] = findValues(text);
  return { text: String(Buffer.from(rewrapAll(value.layers, bytes))), caution: value.layers[0].caution };
}

describe('a UUID', () => {
  it('has the byte order of .NET on request', () => {
    const text = '00112233-4455-6677-8899-aabbccddeeff';
    const bytes = fromHex('33221100 5544 7766 8899aabbccddeeff');
    assert.deepEqual(decode('uuid', text, { byteOrder: 'dotnet' }).bytes, bytes);
    assert.equal(encode('uuid', bytes, { byteOrder: 'dotnet' }), text);
  });

  it('tells its time', () =>
    assert.match(hover('018bcfe5-6800-7a41-9d3e-5b6f0c2a8e17').structure.summary, /version 7 · created 2023-11-14/));

  it('gets no date and no hover if its time is far ahead, or before there were such ids', () => {
    const ahead = ['5f2c81d0-3b7e-1e21', 'e215f2c8-1d03-6b7e', '7a0c5f2c-81d0-7b7e'];
    const early = ['5f2c81d0-3b7e-11b3', '00000000-0000-1000', '1b35f2c8-1d03-6b7e', '000c5f2c-81d0-7b7e'];
    for (const text of [...ahead, ...early].map((start) => `${start}-9d3e-5b6f0c2a8e17`)) {
      assert.deepEqual(scan(`id: ${text}`), [], text);
      assert.deepEqual(valuesOf(detect(text)[0]), { Version: text[14] });
    }
    assert.match(hover('5f2c81d0-3b7e-11d0-9d3e-5b6f0c2a8e17').structure.summary, /created 1996-11-11/);
  });
});

describe('a ULID', () => {
  const text = '01HF7YAT00ZZZZZZZZZZZZZZZY';

  it('is one number, whose first 48 bits are a time', () => {
    for (const reading of [hover(text), hover(text.toLowerCase(), 'user_')]) {
      assert.equal(toHex(reading.bytes), `0${(1_700_000_000_000).toString(16)}${'f'.repeat(19)}e`);
      assert.equal(valuesOf(reading).Time, '2023-11-14T22:13:20Z');
    }
  });

  it('gets no hover without a likely time, or when it may be hex', () => {
    for (const other of [`7${text.slice(1)}`, `00${text.slice(2)}`, '01BC52A9E0D3F4718C6B2E9F03'])
      assert.deepEqual(scan(other), []);
    assert.deepEqual(detect(`7${text.slice(1)}`)[0].chain, ['ulid']);
    assert.equal(detect(`7${text.slice(1)}`)[0].structure, undefined);
  });

  it('is refused if it overflows', () => assertRefused(() => decode('ulid', `8${text.slice(1)}`), /128 bits/, 0));
});

describe('values of MongoDB', () => {
  const id = new ObjectId(Uint8Array.of(0x65, 0x53, 0xf1, 0, ...noise(8)));

  it('show the time of an ObjectId where it is marked, and keep its spelling', () => {
    const extended = EJSON.stringify(id).slice(1, -1);
    for (const text of [`ObjectId('${id}')`, `ObjectID("${id}")`, extended, extended.replaceAll('"', '\\"')]) {
      assert.equal(Date.parse(valuesOf(hover(text)).Time), id.getTimestamp().getTime());
      assert.equal(edited(text, noise(12)).text, text.replace(id, toHex(noise(12))));
    }
    assert.deepEqual(scan(`id: ${id}`), []);
  });

  it('give no date and no hover to an ObjectId whose time is not plausible', () => {
    for (const text of ['00000000', '1553f100', 'ffffffff'].map((time) => `ObjectId("${time}${toHex(noise(8))}")`)) {
      assert.deepEqual(scan(text), []);
      assert.deepEqual([detect(text)[0].chain, detect(text)[0].structure], [['object-id'], undefined]);
    }
  });

  it('include BinData, as either shell prints it', () => {
    for (const spell of [
      (digits) => `BinData(128,'${digits}')`,
      (digits) => `Binary.createFromBase64("${digits}", 0)`,
    ]) {
      assert.deepEqual(hover(spell(toBase64(noise(7)))).bytes, noise(7));
      assert.equal(edited(spell(toBase64(noise(7))), utf8('Hi')).text, spell('SGk='));
    }
    assertRefused(() => decode('bin-data', 'BinData(0, "SG!k")'), /"!"/, 14);
  });

  it('give a legacy UUID in the order of each driver', () =>
    assert.deepEqual(valuesOf(hover(`BinData(3, "${toBase64(fromHex('00112233445566778899aabbccddeeff'))}")`)), {
      Python: '00112233-4455-6677-8899-aabbccddeeff',
      'C#': '33221100-5544-7766-8899-aabbccddeeff',
      Java: '77665544-3322-1100-ffee-ddccbbaa9988',
    }));
});

describe('a JWT', () => {
  const token = (header, payload) => `${json({ alg: 'HS256', ...header })}.${url(payload)}.${url(noise(32))}`;
  const claims = JSON.stringify({ sub: 'someone', exp: 1_000_000_000 });

  it('is summed up without its claims, and is no problem once it has expired', () => {
    for (const before of ['Bearer ', 'Bearer%20', 'key_']) {
      const { structure, notes } = hover(token({}, claims), before);
      assert.match(structure.summary, /^JWT · HS256 · expired 2001-09-09, \d+ years ago$/);
      assert.match(notes[0], /expired/);
      assert.doesNotMatch(JSON.stringify(structure), /"problem"/);
    }
    assert.equal(hover(token({ alg: 'a **secret**' }, '{}')).structure.summary, 'JWT');
  });

  it('shows the certificates of its header', () => {
    const x5c = rootCertificates.slice(0, 2).map((text) => new X509Certificate(text).raw);
    const [header] = hover(token({ x5c: x5c.map(toBase64) }, claims)).structure.children;
    assert.deepEqual(
      header.children.map(({ inner }) => toHex(inner.bytes)),
      x5c.map(toHex),
    );
  });

  for (const [zip, id, compress] of [
    ['DEF', 'deflate', deflateRawSync],
    ['DEF', 'zlib', deflateSync],
    ['GZIP', 'gzip', gzipSync],
  ]) {
    it(`is inflated with ${id}, dates included`, () => {
      const reading = hover(token({ zip }, compress(claims)));
      assert.deepEqual([reading.chain, reading.text], [['jwt', id], claims]);
      assert.equal(valuesOf(reading).Expires, '2001-09-09T01:46:40Z');
      assert.equal(hover(edited(token({ zip }, compress(claims)), utf8('{}')).text).text, '{}');
    });
  }

  it('may be padded, and then stays so', () => {
    const padded = (payload) => ['{"alg": "ES256"}', payload, 'signature!'].map(toBase64).join('.');
    assert.equal(hover(padded('{"a":1}')).text, '{"a":1}');
    assert.equal(edited(padded('{"a":1}'), utf8('{}')).text, padded('{}'));
  });

  it('is one value without its signature and last dot, and stays so', () => {
    const cut = (header, payload) => token(header, payload).replace(/\.[^.]*$/, '');
    for (const text of [cut({}, claims), cut({ zip: 'DEF' }, deflateRawSync(claims))]) {
      const reading = hover(text);
      assert.deepEqual([reading.chain[0], reading.text], ['jwt', claims]);
      assert.ok(reading.notes.includes('The signature and the dot before it are cut off.'));
    }
    assert.equal(edited(cut({}, claims), utf8('{"a":1}')).text, cut({}, '{"a":1}'));
    // Claims that break off may go on elsewhere.
    assert.ok(scan(cut({}, claims).slice(0, -4)).every(({ reading }) => reading.chain[0] !== 'jwt'));
  });

  it('has its dates read from strings of digits, with a note', () => {
    const reading = hover(token({}, JSON.stringify({ iat: '999999999.5', nbf: '', exp: '1000000000' })));
    const dates = valuesOf(reading);
    assert.deepEqual([dates.Issued, dates['Not before']], ['2001-09-09T01:46:39.500Z', undefined]);
    assert.match(reading.structure.summary, /expired 2001-09-09/);
    assert.ok(reading.notes.includes('"exp" is a string, but a JWT has a number there.'));
  });

  it('has its payload taken as it stands if the header says "b64": false', () => {
    const raw = (payload) => `${json({ alg: 'HS256', b64: false, crit: ['b64'] })}.${payload}.${url(noise(32))}`;
    for (const payload of ['abcd', 'pay $5 to "" & 100%41', claims, '']) {
      assert.deepEqual(hover(raw(payload)).bytes, utf8(payload));
      assert.deepEqual(detect(`"${raw(payload)}"\n`)[0].bytes, utf8(payload));
      assert.equal(edited(raw(payload), utf8('two words')).text, raw('two words'));
    }
    assert.match(hover(raw('')).structure.summary, /detached payload/);
    assert.match(hover(raw(claims)).structure.summary, /expired 2001/);
    assert.equal(detect(raw('$2.50'))[0].text, '$2.50');
    assertRefused(() => edited(raw('a'), utf8('2.50')), /no dot/);
    assert.equal(hover(token({ b64: true }, claims)).text, claims);
  });

  it('is told from a JWE, with or without an encrypted key', () => {
    for (const key of ['', url(noise(40))]) {
      const text = [json({ alg: 'dir', enc: 'A128GCM' }), key, ...[12, 50, 16].map((size) => url(noise(size)))].join(
        '.',
      );
      const { chain, bytes, structure } = hover(text);
      assert.deepEqual([chain, bytes, structure.summary], [['jwe'], noise(50), 'JWE · dir · encrypted with A128GCM']);
    }
  });
});

describe('a cookie', () => {
  const session = '{"user":"ada~~~","visits":3}';

  it('of Flask gives its session and its time, compressed or not', () => {
    const tail = `.${url(fromHex('6553f100'))}.${url(noise(20))}`;
    for (const cookie of [url(session) + tail, `.${url(deflateSync(session))}${tail}`]) {
      const reading = hover(cookie, 'session=');
      assert.deepEqual([reading.text, valuesOf(reading).Signed], [session, '2023-11-14T22:13:20Z']);
      const { text, caution } = edited(cookie, utf8('{"a":1}'));
      assert.deepEqual([hover(text).chain, hover(text).text], [reading.chain, '{"a":1}']);
      assert.match(caution, /signature no longer holds/);
    }
  });

  it('of Rails keeps its signature out of the data', () => {
    const spellings = [toBase64, url, (text) => encodeURIComponent(toBase64(text))];
    for (const [spell, size] of spellings.flatMap((each) => [20, 32].map((bytes) => [each, bytes]))) {
      const cookie = (text) => `${spell(text)}--${toHex(noise(size))}`;
      for (const before of ['_session=', '/blobs/redirect/'])
        assert.equal(hover(cookie(session), before).text, session);
      const { text, caution } = edited(cookie(session), utf8(session.replace('3', '45')));
      assert.equal(text, cookie(session.replace('3', '45')));
      assert.match(caution, /signature no longer holds/);
    }
    assert.deepEqual(scan(`snapshot--${toHex(noise(20))}`), []);
  });

  it('of Rails says when it is encrypted', () => {
    const parts = (...sizes) => sizes.map((size) => toBase64(noise(size))).join('--');
    for (const cookie of [parts(70, 12, 16), `${toBase64(parts(48, 16))}--${toHex(noise(20))}`])
      assert.equal(hover(encodeURIComponent(cookie), '_session=').structure.summary, 'Rails cookie · encrypted');
  });
});

describe('a UrlToken of ASP.NET', () => {
  it('comes first where it is no sound Base64', () => {
    assert.equal(hover(`${url('the next step is four')}0`).text, 'the next step is four');
    assert.equal(hover(`${url('the next step is seven')}2`).text, 'the next step is seven');
  });

  it('comes second where it is', () =>
    assert.deepEqual(
      detect(`${url('the next step is six')}1`).map(({ text }) => text),
      ['the next step is six5', 'the next step is six'],
    ));

  it('is refused with the wrong last digit', () => assertRefused(() => decode('url-token', 'SGk2'), /must be 1/, 3));
});

describe('armour', () => {
  const block = (label, ...lines) => [`-----BEGIN ${label}-----`, ...lines, `-----END ${label}-----`].join('\n');

  it('of PEM takes the labels of RFC 7468, and text around the block', () => {
    const text = `subject=CN = a\n${block('X-1, (B)', 'SGk=')}\nissuer=CN = b\n`;
    const { bytes, options, notes } = decode('pem', text);
    assert.deepEqual([bytes, options.label, notes], [utf8('Hi'), 'X-1, (B)', ['Ignored the text around the block.']]);
    for (const end of ['\r', '\r\n']) assert.deepEqual(decode('pem', text.replaceAll('\n', end)).bytes, bytes);
    assertRefused(() => decode('pem', text, { strict: true }), /line is missing/, 0);
    assertRefused(() => decode('pem', text + text), /one block is read at a time/);
    for (const label of ['A--B', 'A-', 'é']) assertRefused(() => encode('pem', utf8(''), { label }), /A label is/);
  });

  it('of PEM says that a key is encrypted, and keeps its headers and indentation', () => {
    const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const key = privateKey.export({ type: 'sec1', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'words' }).trim();
    for (const text of [
      key,
      key.replace(/\n(?=.)/g, '\n  '),
      key.replaceAll('\n', '\r\n'),
      key.replaceAll('\n', '\\n'),
    ]) {
      const { structure, bytes } = hover(text);
      assert.equal(structure.summary, 'EC private key · encrypted with AES-256-CBC');
      assert.equal(edited(text, bytes).text, text);
    }
  });

  it('is found from any place in a long block with headers', () => {
    const headers = `Version: Some Tool 5.0\nComment: ${'made for a test, '.repeat(4)}\nComment: https://example.com/keys`;
    const value = encode('openpgp', noise(3000), { headers });
    const text = `${'some prose. '.repeat(99)}\n${value}\n${'some prose. '.repeat(99)}`;
    const start = text.indexOf(value);
    for (let at = start; at < start + value.length; at += 29) {
      const found = findAround(text, at);
      assert.deepEqual([at, found?.start, found?.end], [at, start, start + value.length]);
    }
  });

  it('hides the bytes of a private key that nothing can read', () => {
    const labels = ['NEW PRIVATE KEY', 'PGP PRIVATE KEY BLOCK', 'OpenVPN tls-crypt-v2 client key', 'DATA'];
    const hidden = labels.map((label) => isHidden(block(label, toBase64(noise(30)))));
    assert.deepEqual(hidden, [true, true, true, false]);
    assert.ok(isHidden(encode('bech32', noise(32), { prefix: 'nsec' })));
  });

  it('of OpenVPN is hex, and never Base64', () => {
    const text = block('OpenVPN Static key V1', ...toHex(noise(256)).match(/.{32}/g));
    assert.deepEqual([hover(text).bytes, isHidden(text)], [noise(256), true]);
    assert.equal(encode('openvpn-key', noise(256)), text);
    assertRefused(() => decode('pem', text), /is in hex/);
  });

  it('of SSH2 has headers that go on after a backslash', () => {
    const text = '---- BEGIN SSH2 PUBLIC KEY ----\nComment: "a - b \\\nc"\nSGk=\n---- END SSH2 PUBLIC KEY ----';
    assert.deepEqual([hover(text).text, valuesOf(hover(text)).Comment], ['Hi', '"a - b c"']);
    assert.equal(edited(text, utf8('Ho')).text, text.replace('SGk=', 'SG8='));
  });

  describe('of OpenPGP', () => {
    // The CRC-24 of these digits is 21cf02, the check value by which the code is catalogued.
    const message = block('PGP MESSAGE', 'Comment: a-b', '', toBase64('123456789'), `=${toBase64(fromHex('21cf02'))}`);

    it('is verified, and gets a new checksum with new bytes', () => {
      assert.equal(hover(message).text, '123456789');
      assert.equal(encode('openpgp', utf8('123456789'), { headers: 'Comment: a-b' }), message);
      const { text } = edited(message, utf8('other'));
      assert.deepEqual([hover(text).text, valuesOf(hover(text)).Comment], ['other', 'a-b']);
    });

    it('is an error and a warning when it is damaged', () => {
      const damaged = message.replace('MTIz', 'MTIy');
      assertRefused(() => decode('openpgp', damaged), /checksum does not match/, damaged.indexOf('\n=') + 1);
      assert.deepEqual([detect(damaged), findBroken(message)], [[], []]);
      assert.match(findBroken(`key:\n${damaged}`)[0].reason, /checksum does not match/);
    });

    it('names the owner of a key, and gives its fingerprint', () => {
      const key = [4, ...fromHex('6553f100'), 22, ...noise(200)];
      const packets = [0xc6, 192, key.length - 192, ...key, 0xb4, 3, ...utf8('Ada')];
      const reading = hover(encode('openpgp', Uint8Array.from(packets), { label: 'PUBLIC KEY BLOCK' }));
      const digest = createHash('sha1').update(Uint8Array.of(0x99, 0, key.length, ...key));
      assert.equal(reading.structure.summary, 'OpenPGP public key for Ada');
      assert.deepEqual(valuesOf(reading), {
        Fingerprint: digest.digest('hex').toUpperCase(),
        Created: '2023-11-14T22:13:20Z',
        'User ID': 'Ada',
      });
    });
  });
});
