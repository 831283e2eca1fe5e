import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { decompress as unzstd } from 'fzstd';
import { anyBytes, assertRefused, forAll, fromHex, noise, toBase64, utf8 } from './helpers.mjs';
import { compressionById } from '../../src/core/codecs/registry';
import { detect, scan } from '../../src/index';
import { attempt } from '../../src/core/errors';
import { jobs } from '../../src/core/jobs';

const { decompress } = jobs;
const compress = (id, bytes) => compressionById(id).compress(bytes);
const decompressUpTo = (id, bytes, limit) => compressionById(id).decompress(bytes, limit);

const brotliAt = (bytes, { level = 5 } = {}) =>
  zlib.brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: level } });

/** Node 20 has no zstd, so that is written by the codec itself and read by fzstd. */
const PEERS = {
  brotli: [brotliAt, zlib.brotliDecompressSync],
  zstd: [(bytes) => compress('zstd', bytes), (bytes) => Buffer.from(unzstd(bytes))],
  gzip: [zlib.gzipSync, zlib.gunzipSync],
  zlib: [zlib.deflateSync, zlib.inflateSync],
  deflate: [zlib.deflateRawSync, zlib.inflateRawSync],
};
const prose = utf8('a line that comes back again and again\n'.repeat(9));

for (const [method, [deflate, inflate]] of Object.entries(PEERS)) {
  describe(method, () => {
    it('agrees with a second implementation at every level', () =>
      forAll(anyBytes, fc.nat(9), fc.integer({ min: 1, max: 30 }), (piece, level, times) => {
        const bytes = Buffer.concat(Array(times).fill(piece));
        assert.deepEqual(Buffer.from(decompress(method, deflate(bytes, { level }))), bytes);
        assert.deepEqual(inflate(compress(method, bytes)), bytes);
      }));

    it('reads streams of many blocks', () => {
      const bytes = Buffer.concat([noise(200_000), Buffer.alloc(300_000), noise(70_000, 1)]);
      for (const level of [0, 6]) assert.ok(bytes.equals(decompress(method, deflate(bytes, { level }))));
    });

    it('refuses a stream that is cut anywhere', () => {
      for (const stream of [deflate(prose), deflate(prose, { level: 0 })]) {
        for (let size = 0; size < stream.length; size++)
          assertRefused(() => decompress(method, stream.subarray(0, size)), /ends early|header/);
      }
    });

    it('counts the bytes that follow a stream', () =>
      forAll(anyBytes, fc.nat(9), (bytes, level) => {
        assertRefused(
          () => decompress(method, Buffer.concat([deflate(bytes, { level }), Buffer.from('xyz')])),
          /followed by 3 more bytes/,
        );
      }));

    it('stops at a limit, and says so', () => {
      assert.deepEqual(decompressUpTo(method, deflate(prose), 10).bytes, prose.subarray(0, 10));
      assert.deepEqual(
        [10, prose.length].map((limit) => decompressUpTo(method, deflate(prose), limit).cut),
        [true, false],
      );
    });

    it('gives the true start of data that is far over the limit', () => {
      const bytes = Buffer.concat(Array(40).fill(Buffer.from(toBase64(noise(50_000)))));
      const { bytes: start, cut } = decompressUpTo(method, deflate(bytes, { level: 1 }), 300_001);
      assert.ok(cut && bytes.subarray(0, 300_001).equals(start));
    });

    if (!['gzip', 'zlib'].includes(method)) return;
    it('verifies its checksum', () => {
      const stream = deflate(prose, { level: 0 });
      stream[30] ^= 1;
      assertRefused(() => decompress(method, stream), `The ${method} checksum does not match.`);
    });
  });
}

describe('gzip files', () => {
  it('may have a name and several members', () => {
    const plain = zlib.gzipSync('one ');
    const named = Buffer.concat([plain.subarray(0, 10), Buffer.from('a.txt\0'), plain.subarray(10)]).fill(8, 3, 4);
    assert.deepEqual(decompress('gzip', Buffer.concat([named, zlib.gzipSync('two')])), utf8('one two'));
  });
});

describe('zstd frames', () => {
  // From `printf 'hello hello hello hello' | zstd`, which gives no size and adds a checksum.
  const piped = fromHex('28b52ffd04586500003068656c6c6f200100994b11175eae0d');
  const repeats = (count, window) => fromHex(`28b52ffd 00 ${window}` + '02001041'.repeat(count - 1) + '03001041');

  it('may follow each other, among frames that are skipped', () =>
    assert.deepEqual(
      decompress('zstd', Buffer.concat([fromHex('502a4d18 02000000 0000'), piped, compress('zstd', utf8('!'))])),
      utf8('hello hello hello hello!'),
    ));

  it('have their checksum verified', () =>
    assertRefused(() => decompress('zstd', piped.with(-1, piped.at(-1) ^ 1)), 'The zstd checksum does not match.'));

  it('get no more memory than the limit, whatever window and size they have', () => {
    const { bytes, cut } = decompressUpTo('zstd', repeats(100_000, 'a0'), 1000);
    assert.deepEqual([bytes, cut], [utf8('A'.repeat(1000)), true]);
    assert.deepEqual(decompressUpTo('zstd', repeats(100_000, 'f8'), 1000).bytes, bytes);
  });

  it('may ask for the window of --long=31, which the library would refuse', () => {
    // From `printf 'hello hello hello hello' | zstd --long=31`.
    const long = fromHex('28b52ffd04a86500003068656c6c6f200100994b11175eae0d');
    const frames = Buffer.concat([long, piped, long]);
    assert.deepEqual(decompress('zstd', frames), utf8('hello hello hello hello'.repeat(3)));
    assert.deepEqual(frames, Buffer.concat([long, piped, long]));
  });

  it('are refused if they need a dictionary, or hold less than they say', () => {
    assertRefused(() => decompress('zstd', fromHex('28b52ffd 21 07 01 090000 41')), /needs a dictionary/);
    assertRefused(() => decompress('zstd', fromHex('28b52ffd 20 05 090000 41')), /damaged/);
  });

  it('are found in running text', () =>
    assert.deepEqual(scan(`cache: ${toBase64(piped)}`)[0].reading.chain, ['base64', 'zstd']));
});

describe('brotli streams', () => {
  it('are offered for a selection, and never in running text', () => {
    const value = toBase64(zlib.brotliCompressSync(prose));
    assert.deepEqual(detect(value)[0].chain, ['base64', 'brotli']);
    assert.deepEqual(scan(`body: ${value}`), []);
  });

  it('may not have the large window of the extended format', () => {
    const { BROTLI_PARAM_LARGE_WINDOW, BROTLI_PARAM_LGWIN } = zlib.constants;
    const large = zlib.brotliCompressSync(prose, {
      params: { [BROTLI_PARAM_LARGE_WINDOW]: 1, [BROTLI_PARAM_LGWIN]: 25 },
    });
    assertRefused(() => decompress('brotli', large), /window is over 16 MiB/);
  });

  it('give bytes or a refusal for any input', () =>
    forAll(anyBytes, (bytes) => {
      const ours = attempt(() => decompressUpTo('brotli', bytes, 2 ** 16));
      if (ours && !ours.cut) assert.deepEqual(Buffer.from(ours.bytes), zlib.brotliDecompressSync(bytes));
    }));
});

describe('the first look at raw deflate', () => {
  const { accepts } = compressionById('deflate');

  it('passes whatever zlib and fflate write', () =>
    forAll(anyBytes, fc.nat(9), fc.nat(4), fc.nat(300), (piece, level, strategy, times) => {
      const bytes = Buffer.concat([...Array(times).fill(piece.subarray(0, 3)), prose.subarray(0, 12), piece, piece]);
      assert.ok(accepts(zlib.deflateRawSync(bytes, { level, strategy })) && accepts(compress('deflate', bytes)));
    }));

  it('dismisses nearly all noise', () =>
    assert.ok(Array.from({ length: 2000 }, (_, key) => noise(32, key)).filter(accepts).length < 40));
});
