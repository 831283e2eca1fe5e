import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { anyBytes, assertRefused, forAll, noise, utf8 } from './helpers.mjs';
import { compressionById } from '../../src/core/codecs/registry';
import { jobs } from '../../src/core/jobs';

const { decompress } = jobs;
const compress = (id, bytes) => compressionById(id).compress(bytes);
const decompressUpTo = (id, bytes, limit) => compressionById(id).decompress(bytes, limit);

const NODE = {
  gzip: [zlib.gzipSync, zlib.gunzipSync],
  zlib: [zlib.deflateSync, zlib.inflateSync],
  deflate: [zlib.deflateRawSync, zlib.inflateRawSync],
};
const prose = utf8('a line that comes back again and again\n'.repeat(9));

for (const [method, [deflate, inflate]] of Object.entries(NODE)) {
  describe(method, () => {
    it("agrees with Node's zlib at every level", () =>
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

    // Finding the end of a stream rests on fflate's private state, which this pins.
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

    if (method === 'deflate') return;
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
