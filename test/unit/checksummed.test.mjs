import assert from 'node:assert/strict';
import fc from 'fast-check';
import { bech32, bech32m } from '@scure/base';
import { decode, detect, encode, scan } from '../../src/index';
import { assertRefused, forAll, fromHex, noise, toHex, utf8 } from './helpers.mjs';

const wordList = Array.from({ length: 1626 }, (_, n) => [...String(n)].map((digit) => 'abcdefghij'[digit]).join(''));

describe('tagged Base64', () => {
  it('mixes the tag and the length into the check byte', () => {
    assert.equal(encode('tagged-base64', utf8('Home'), { tag: 'LA' }), 'LA~SG9tZbo');
    assert.equal(encode('tagged-base64', utf8(''), { tag: 'TAG' }), 'TAG~Ew');
    assertRefused(() => decode('tagged-base64', 'LB~SG9tZbo'), /checksum does not match/);
  });

  it('refuses a tag that it could not read back', () =>
    assertRefused(() => encode('tagged-base64', utf8('a'), { tag: 'a~b' }), /cannot hold "~"/));
});

describe('Baid64', () => {
  const hello = utf8('Hello World');
  const spelled = { hri: 'myapp', prefix: true, chunking: true };

  it('writes chunks and an embedded checksum', () => {
    assert.equal(encode('baid64', hello, spelled), 'myapp:SGVsbG8g-V29ybGQ');
    assert.equal(encode('baid64', hello, { ...spelled, embedChecksum: true }), 'myapp:SGVsbG8g-V29ybGS-ZJyck');
  });

  it('does not pass a damaged checksum off as data', () => {
    assertRefused(() => decode('baid64', 'myapp:SGVsbG8g-V29ybGS-ZJycl'), /checksum does not match/);
  });

  it('takes the identifier up to the last colon, and leaves a network out of the checksum', () => {
    const seal = encode('baid64', noise(32), { hri: 'utxob', prefix: true, embedChecksum: true });
    assert.deepEqual(decode('baid64', `bc:${seal}`).bytes, noise(32));
    assert.equal(decode('baid64', `rgb:sch:${'A'.repeat(43)}`).options.hri, 'rgb:sch');
    assertRefused(() => decode('baid64', seal, { expectedHri: 'stl' }), /the identifier is "utxob", not "stl"/);
  });

  it('lets the checksum say which digit "~" is', () => {
    for (const [lastDigits, payload] of [
      ['~.', 'f80000'],
      ['_~', 'fc0000'],
    ]) {
      const text = encode('baid64', fromHex(payload), { ...spelled, embedChecksum: true, lastDigits });
      assert.match(text, /^myapp:~[\w-]+$/);
      assert.equal(toHex(decode('baid64', text).bytes), payload);
    }
  });

  it('writes and verifies a mnemonic with a word list', () => {
    const text = encode('baid64', hello, { ...spelled, mnemonic: true, wordList });
    assert.equal(text.split('#')[1], [663, 675, 229].map((n) => wordList[n]).join('-'));
    assert.deepEqual(decode('baid64', text, { wordList }).notes, []);
    assertRefused(() => decode('baid64', `${text}a`, { wordList }), /the mnemonic does not match/);
  });

  it('keeps an unverified mnemonic for the same bytes only', () => {
    const text = 'myapp:SGVsbG8g-V29ybGQ#sierra-solid-dragon';
    const { bytes, options, notes } = decode('baid64', text);
    assert.match(notes[0], /not verified/);
    assert.equal(encode('baid64', bytes, options), text);
    assertRefused(() => encode('baid64', utf8('other'), options), /without the word list/);
  });
});

describe('byte packets', () => {
  it('hold a header, the payload and the start of its hash', () => {
    assert.equal(toHex(decode('base58', encode('byte-packet', fromHex('01020304'))).bytes), '20010203049f');
    assert.equal(encode('byte-packet', fromHex('0000ff'), { checksumSize: 0 }), '1115Q');
  });

  it('need room for the header and the checksum', () => {
    for (const packet of ['', 'e3'])
      assertRefused(() => decode('byte-packet', encode('base58', fromHex(packet))), /too short/);
  });
});

describe('Bech32', () => {
  it('takes the bytes of a SegWit address to be its program', () => {
    for (const [id, witnessVersion, size] of [
      ['bech32', 0, 20],
      ['bech32', 0, 32],
      ['bech32m', 1, 32],
    ]) {
      const { bytes, options } = decode(id, encode(id, noise(size), { prefix: 'bc', witnessVersion }));
      assert.deepEqual([bytes, options.witnessVersion], [noise(size), witnessVersion]);
    }
  });

  const invalidAddresses = [
    [bech32, 1, 32, /version 1 takes the checksum of Bech32m/],
    [bech32m, 0, 20, /version 0 takes the checksum of Bech32\./],
    [bech32, 0, 21, /21 bytes, and version 0 takes 20 or 32/],
    [bech32m, 1, 1, /1 byte, and version 1 takes 2 to 40/],
    [bech32m, 1, 41, /41 bytes/],
    [bech32m, 17, 32, /version is 17|from 0 to 16/],
  ];
  for (const [peer, witnessVersion, size, fault] of invalidAddresses) {
    const id = peer === bech32 ? 'bech32' : 'bech32m';
    it(`warns of, and never writes, an address of version ${witnessVersion} with ${size} bytes in ${id}`, () => {
      const [{ reading }] = scan(`to ${peer.encode('bc', [witnessVersion, ...peer.toWords(noise(size))])}`);
      assert.match(reading.notes[0], fault);
      assert.equal(reading.structure.summary, 'Invalid SegWit address');
      assertRefused(() => encode(id, noise(size), { prefix: 'bc', witnessVersion }), fault);
    });
  }

  it('warns of an address with spare bits or mixed case, and writes none of plain bytes', () => {
    const words = [1, ...bech32m.toWords(noise(32))];
    const sound = bech32m.encode('tb', words);
    assert.equal(detect(sound)[0].structure.summary, 'Bitcoin testnet address · SegWit version 1 · Taproot');
    assert.match(decode('bech32m', bech32m.encode('tb', words.with(-1, 1))).notes[0], /wrongly padded/);
    assert.match(decode('bech32m', `T${sound.slice(1)}`).notes.join(), /not a valid SegWit address: it mixes/);
    assertRefused(() => encode('bech32', noise(20), { prefix: 'bc' }), /give the option "witnessVersion"/);
  });

  it('is recognised at any length, in any packaging', () => {
    const text = encode('bech32', noise(5000));
    for (const pasted of [text, `"${text}"`, text.replace(/.{76}/g, '$&\n'), text.toUpperCase()]) {
      assert.deepEqual([detect(pasted)[0].chain, detect(pasted)[0].bytes], [['bech32'], noise(5000)]);
    }
  });

  it('points at one wrong character', () =>
    forAll(fc.uint8Array({ maxLength: 40 }), fc.nat(), fc.constantFrom(...'qpzry9x8'), (bytes, place, digit) => {
      const text = encode('bech32', bytes, { prefix: 'ex' });
      const at = 3 + (place % (text.length - 3));
      fc.pre(text[at] !== digit);
      assertRefused(
        () => decode('bech32', text.slice(0, at) + digit + text.slice(at + 1)),
        /shows a wrong character/,
        at,
      );
    }));

  it('names the other variant, and limits the length only when asked', () => {
    assertRefused(() => decode('bech32', 'ex1fpjkcmr097wfru'), /the checksum is that of Bech32m/);
    assertRefused(() => decode('bech32', encode('bech32', noise(100)), { limit: 90 }), /pass the limit of 90/);
  });
});
