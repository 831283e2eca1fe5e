// Each case runs the built library in a process of its own, under a cap on memory and time.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { parseLayout } from '../../src/core/bytes/layout';
import { readFields } from '../../src/core/bytes/bit-fields';
import { limits } from '../../src/core/limits';
import { assertRefused } from './helpers.mjs';

const SECONDS = 60;

/** What `action` returns, or the message of the DecodeError that it throws. It is passed as source text. */
function capped(megabytes, action) {
  const script = `
    const decant = require('./dist/index.cjs');
    const inherited = process.resourceUsage().maxRSS / 1024;
    let outcome;
    try {
      outcome = (${action})(decant, require('node:zlib'));
    } catch (error) {
      if (!(error instanceof decant.DecodeError)) throw error;
      outcome = error.message;
    }
    console.log(JSON.stringify([outcome, process.resourceUsage().maxRSS / 1024, inherited]));`;
  const { stdout, stderr, status } = spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`, '-e', script], {
    timeout: 1000 * SECONDS,
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
  const [outcome, peak, inherited] = JSON.parse(stdout);
  // On Linux a process starts with the peak of its parent.
  assert.ok(peak < megabytes || peak === inherited, `${peak} MB`);
  return outcome;
}

describe('limits', () => {
  it('a gzip bomb of 4 GiB is cut at 1 MiB by the hover, and at the size limit by detect', () => {
    const hovered = capped(200, ({ scan }, zlib) => {
      const bomb = Buffer.concat(Array(256).fill(zlib.gzipSync(Buffer.alloc(2 ** 24)))).toString('base64');
      return scan(bomb)[0].reading.bytes.length;
    });
    const detected = capped(1100, ({ detect }, zlib) => {
      const bomb = Buffer.concat(Array(256).fill(zlib.gzipSync(Buffer.alloc(2 ** 24)))).toString('base64');
      return detect(bomb)[0].bytes.length;
    });
    assert.deepEqual([hovered, detected], [limits.hoverInflatedBytes, limits.bytes]);
  });

  it('a fountain that inflates past the limit gives no file', () => {
    const outcome = capped(1100, ({ createReceiver }, zlib) => {
      const body = Buffer.concat(Array(256).fill(zlib.gzipSync(Buffer.alloc(2 ** 21))));
      const receiver = createReceiver();
      receiver.add(Buffer.concat([Buffer.from(Uint32Array.of(1, 0, 1, body.length, 0).buffer), body]));
      return receiver.result();
    });
    assert.match(outcome, /inflates to over the limit/);
  });

  it('1000 nested layers are peeled up to the limit', () => {
    const chain = capped(200, ({ detect }, zlib) => {
      const nested = Array.from({ length: 1000 }).reduce((inner) => zlib.gzipSync(inner), Buffer.from('core'));
      return detect(nested.toString('base64'))[0].chain;
    });
    assert.equal(chain.length, limits.layers);
  });

  it('a frame that claims 4 billion slices is refused before anything is allocated', () => {
    const problems = capped(100, ({ createReceiver }) =>
      [
        [4e9, 4e9],
        [2e8, 2e8],
        [4e9, 1],
      ].map(([k, length]) => {
        const receiver = createReceiver();
        receiver.add(Uint8Array.of(...new Uint8Array(Uint32Array.of(1, 0, k, length, 0).buffer), 7));
        return receiver.progress().problem;
      }),
    );
    for (const problem of problems) assert.match(problem, /over the limit/);
  });

  it('a file of 100 MB goes through the fountain', () => {
    const isEqual = capped(800, ({ createSender, createReceiver }) => {
      const bytes = Buffer.alloc(1e8, 'seven b');
      const [sender, receiver] = [createSender(bytes, { compress: false, sliceSize: 2000, seed: 1 }), createReceiver()];
      while (!receiver.add(sender.next()));
      return bytes.equals(receiver.result().bytes);
    });
    assert.equal(isEqual, true);
  });

  it('a wrapped, quoted selection of 20 MB is read, and its error is placed', () => {
    const outcome = capped(700, ({ decode, detect, encode }) => {
      const text = `"${encode('base64', Buffer.alloc(15e6, 'some words '), { wrap: 76 })}"`;
      return detect(text)[0].bytes.length === 15e6 && decode('base64', `${text.slice(0, -1)}!"`);
    });
    assert.equal(outcome, 'Not Base64: "!" at line 263158, column 69.');
  });

  it('1 MB of Base58 is converted, and more than the limit is refused', () => {
    assert.equal(
      capped(
        300,
        ({ decode, encode }) => encode('base58', decode('base58', 'z'.repeat(1e6)).bytes) === 'z'.repeat(1e6),
      ),
      true,
    );
    assert.match(
      capped(200, ({ decode }) => decode('base58', 'z'.repeat(2e7))),
      /over the limit of 1 MiB/,
    );
  });

  it('a dump that claims a terabyte of repeats is refused', () => {
    assert.match(
      capped(100, ({ decode }) => decode('hexdump', '00000000  61 62  |ab|\n*\n10000000000')),
      /over the limit of 256 MiB/,
    );
  });

  it('input past the size limits is refused', () => {
    assert.match(
      capped(100, ({ encode }) => encode('hex', new Uint8Array(2 ** 28 + 1))),
      /over the limit of 256 MiB/,
    );
    assert.match(
      capped(100, ({ encode }) => encode('array', new Uint8Array(2 ** 25 + 1))),
      /over the limit of 32 MiB/,
    );
    assert.match(
      capped(100, ({ encode }) => encode('base2', new Uint8Array(2 ** 27))),
      /longer than the longest text/,
    );
    assert.match(
      capped(100, ({ createSender }) => createSender(new Uint8Array(9), { sliceSize: 2 ** 21 })),
      /over the limit of 1 MiB/,
    );
  });

  it('a layout is bounded in width and in fields', () => {
    assertRefused(() => parseLayout('a:65537'), /1 to 65536 bits/);
    assert.equal(readFields(new Uint8Array(1e6), parseLayout('a:1*')).fields.length, limits.fields);
  });
});
