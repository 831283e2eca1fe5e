import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import zlib from 'node:zlib';
import fc from 'fast-check';
import * as luby from 'luby-transform';
import { safeFileName } from '../../src/core/file-names';
import { Collector } from '../../src/core/fountain/collector';
import { decodableFrames } from '../../src/core/fountain/export';
import { parseFrame } from '../../src/core/codecs/structure/qrs/frame';
import { drawQr } from '../../src/core/fountain/qr';
import { Pace } from '../../src/core/fountain/pace';
import { seededRandom } from '../../src/core/fountain/random';
import { qrs } from '../../src/core/fountain/wires/qrs';
import { frameToText } from '../../src/core/fountain/wires/wires';
import { createReceiver, createSender } from '../../src/index';
import { anyBytes, assertRefused, forAll, noise, toBase64, toHex, utf8 } from './helpers.mjs';

function receive(next, loss = 0, random = seededRandom(7)) {
  const receiver = createReceiver();
  for (let frame = next(); random() < loss || !receiver.add(frame);) frame = next();
  return receiver;
}

const plainSender = (bytes, sliceSize, seed = 1) => createSender(bytes, { sliceSize, seed, compress: false });

function withField(frame, position, value) {
  const changed = frame.slice();
  new DataView(changed.buffer).setUint32(4 * position, value, true);
  return changed;
}

describe('the fountain', () => {
  it('writes the block of the wire format', () => {
    assert.equal(
      toHex(plainSender(utf8('Hello'), 2).frameOf([0, 2])),
      '02000000000000000200000003000000050000008189d1f72765',
    );
  });

  it('carries any message through loss', () =>
    forAll(
      anyBytes,
      fc.integer({ min: 1, max: 20 }),
      fc.boolean(),
      fc.option(fc.string({ unit: 'binary' })),
      fc.nat(),
      (bytes, sliceSize, compress, filename, seed) => {
        const meta = filename === null ? undefined : { filename };
        const { next } = createSender(bytes, { sliceSize, compress, meta, seed });
        assert.deepEqual(receive(next, 0.3).result(), { bytes, ...(meta && { meta }) });
      },
    ));

  it('carries content that looks like an envelope, or like its own compression', () => {
    for (const bytes of [
      Uint8Array.of(0, 0, 0, 2, 0x7b, 0x7d, 0, 0, 0, 1, 9),
      Uint8Array.from(zlib.deflateSync('a')),
    ]) {
      assert.deepEqual(receive(plainSender(bytes, 4).next).result().bytes, bytes);
    }
  });

  it('gives the same frames for the same seed', () => {
    const frames = (seed) => Array.from({ length: 9 }, plainSender(noise(99), 4, seed).next);
    assert.deepEqual(frames(1), frames(1));
    assert.notDeepEqual(frames(1), frames(2));
  });

  it('counts the rank, and finishes at the first frame that makes it full, whatever the degrees', () =>
    forAll(
      fc.integer({ min: 1, max: 40 }),
      fc.double({ min: 0.05, max: 0.7, noNaN: true }),
      fc.nat(),
      (k, density, seed) => {
        const [sender, receiver, random] = [plainSender(noise(3 * k), 3), createReceiver(), seededRandom(seed)];
        const basis = [];
        while (basis.length < k) {
          const indices = [...Array(k).keys()].filter(() => random() < density);
          if (indices.length === 0) continue;
          const row = basis.reduce(
            (rest, known) => ((rest ^ known) < rest ? rest ^ known : rest),
            indices.reduce((bits, index) => bits | (1n << BigInt(index)), 0n),
          );
          if (row > 0n) basis.push(row);
          assert.equal(receiver.add(sender.frameOf(indices)), basis.length === k);
          assert.equal(receiver.progress().useful, basis.length);
        }
        assert.deepEqual(receiver.result().bytes, noise(3 * k));
      },
    ));

  it('peels a chain of 50,000 blocks without recursion', () => {
    const [sender, receiver] = [plainSender(noise(50_000), 1), createReceiver()];
    for (let i = 1; i < sender.k; i++) receiver.add(sender.frameOf([i - 1, i]));
    assert.ok(receiver.add(sender.frameOf([0])));
    assert.deepEqual(receiver.result().bytes, noise(50_000));
  });

  it('solves a large stream with WebAssembly, and without', () => {
    const { Instance } = WebAssembly;
    const bytes = noise(5000 * 70);
    try {
      for (const isForbidden of [false, true]) {
        let instances = 0;
        WebAssembly.Instance = function (...args) {
          if (isForbidden) throw new Error('Forbidden');
          const instance = new Instance(...args);
          instances++;
          return instance;
        };
        assert.deepEqual(receive(plainSender(bytes, 70).next, 0.3).result().bytes, bytes);
        assert.equal(instances > 0, !isForbidden);
      }
    } finally {
      WebAssembly.Instance = Instance;
    }
  });

  it('solves dense blocks, and a stream that needs many more than k', () => {
    const [dense, random] = [plainSender(noise(1100), 1), seededRandom(1)];
    const next = () => dense.frameOf([...Array(1100).keys()].filter(() => random() < 0.05));
    assert.deepEqual(receive(next).result().bytes, noise(1100));
    const sparse = createSender(noise(6000), { sliceSize: 3, maxDegree: 4, seed: 1, compress: false });
    assert.deepEqual(receive(sparse.next, 0.7).result().bytes, noise(6000));
  });

  for (const [k, trials, median, worst] of [
    [100, 200, 1.03, 1.12],
    [1000, 40, 1.005, 1.03],
  ]) {
    it(`needs at most ${median} frames a slice at k = ${k} and 30% loss`, () => {
      const ratios = Array.from(
        { length: trials },
        (_, seed) => receive(plainSender(noise(4 * k), 4, seed).next, 0.3, seededRandom(~seed)).progress().received / k,
      ).sort();
      assert.ok(ratios[trials / 2] <= median && ratios[0.95 * trials] <= worst, String(ratios));
    });
  }

  it('counts bad and foreign frames, and loses no progress', () => {
    const [sender, receiver] = [plainSender(utf8('Hello'), 2), createReceiver()];
    const sound = sender.frameOf([0, 2]);
    const bad = [
      sound.subarray(0, 20),
      withField(sound, 0, 0),
      withField(sound, 0, 2 ** 32 - 1),
      withField(sound, 1, 3),
      withField(sound, 1, 2),
      withField(sound, 3, 4),
      'no frame',
    ];
    for (const frame of [sound, sound, ...bad, plainSender(utf8('Other'), 2).next()])
      assert.equal(receiver.add(frame), false);
    assert.deepEqual(receiver.progress(), {
      k: 3,
      useful: 1,
      received: 2,
      malformed: 7,
      foreign: 1,
      problem: 'The text holds no frame.',
    });
    assertRefused(() => receiver.result(), 'At least 2 more of 3 frames are needed.');
    assert.ok(
      receiver.add(
        `12:00 got https://a.example/#${toBase64(sender.frameOf([0]))}\r\n[${toBase64(sender.frameOf([1]))}]`,
      ),
    );
    assert.deepEqual(receiver.result().bytes, utf8('Hello'));
  });

  it('takes a frame in any kind of buffer, and counts anything else as damaged', () => {
    const [sender, receiver] = [plainSender(utf8('Hello'), 2), createReceiver()];
    receiver.add(sender.frameOf([0]).buffer);
    receiver.add(new DataView(Uint8Array.of(9, ...sender.frameOf([1])).buffer, 1));
    for (const other of [undefined, null, 1e12, {}]) assert.equal(receiver.add(other), false);
    assert.ok(receiver.add(Buffer.from(sender.frameOf([2]))));
    assert.deepEqual([receiver.result().bytes, receiver.progress().malformed], [utf8('Hello'), 4]);
  });

  it('opens a file of frames that version 0.1.0 saved', () => {
    const receiver = createReceiver();
    receiver.add(readFileSync('test/unit/fixtures/released.frames.txt', 'utf8'));
    const { bytes, meta } = receiver.result();
    assert.deepEqual(
      [bytes, meta.filename],
      [utf8('Frames saved by one release open in every later one.\n'), 'note.txt'],
    );
  });

  it('tells the recent rate and the time left', () => {
    const [pace, slicing] = [new Pace(), { k: 1000, sliceSize: 500 }];
    assert.equal(pace.at(0, 300, slicing), undefined);
    assert.deepEqual(pace.at(2000, 400, slicing), { bytesPerSecond: 25_000, secondsLeft: 12 });
    assert.deepEqual(pace.at(5000, 400, slicing), { bytesPerSecond: 0, secondsLeft: undefined });
  });

  it('gives no file when the checksum fails', () => {
    const { next } = plainSender(utf8('Hello'), 5);
    assertRefused(() => receive(() => next().fill(0, -1)).result(), /fails its checksum/);
  });

  it('keeps the frames of two streams apart, and can switch between them', () => {
    const collector = new Collector();
    const [first, second] = ['first', 'second'].map((text) => plainSender(utf8(text), 3));
    [first.frameOf([0]), second.frameOf([0]), second.frameOf([1])].forEach((frame) => collector.add(frame));
    collector.switchTo(1);
    assert.deepEqual(collector.transfer.result().bytes, utf8('second'));
    collector.switchTo(0);
    collector.add(first.frameOf([1]));
    assert.deepEqual(collector.transfer.result().bytes, utf8('first'));
  });

  it('exports frames that decode even with no redundancy', () =>
    forAll(fc.nat(), (seed) => {
      const frames = [...decodableFrames(plainSender(noise(30), 1, seed), 1)];
      assert.deepEqual(receive(() => frames.shift()).result().bytes, noise(30));
    }));

  it("strips a sender's file name of anything that acts", () => {
    const names = {
      '../../.bashrc': 'bashrc',
      'C:\\a\\b.txt': 'b.txt',
      'a\u202etxt.exe': 'a_txt.exe',
      'nul.txt': '_nul.txt',
      '..': 'data',
      '小飼弾.txt': '小飼弾.txt',
    };
    for (const [name, safe] of Object.entries(names)) assert.equal(safeFileName(name, 'data'), safe);
  });
});

describe('luby-transform', () => {
  const meta = { filename: 'файл 小飼弾.bin', contentType: 'application/octet-stream' };

  it('receives from Decant, with a Unicode name', () => {
    const [{ next }, decoder] = [createSender(noise(5001), { sliceSize: 77, meta, seed: 1 }), luby.createDecoder()];
    while (!decoder.addBlock(luby.binaryToBlock(next())));
    assert.deepEqual(luby.readFileHeaderMetaFromBuffer(decoder.getDecoded()), [noise(5001), meta]);
  });

  it('finishes a looping export, wherever it joins', () =>
    forAll(fc.integer({ min: 1, max: 80 }), fc.constantFrom(1, 1.5), fc.nat(), fc.nat(), (k, redundancy, seed, at) => {
      const frames = [...decodableFrames(plainSender(noise(4 * k), 4, seed), redundancy)];
      frames.push(...frames.splice(0, at % frames.length));
      const decoder = luby.createDecoder();
      assert.ok(frames.some((frame) => decoder.addBlock(luby.binaryToBlock(frame))));
      assert.deepEqual(decoder.getDecoded(), noise(4 * k));
    }));

  it('is understood although it cuts the characters of a name to one byte', () => {
    const contentType = 'text/plain';
    const names = { 'Team’s notes.txt': 'Team_s notes.txt', 'Отчёт.pdf': '_BGQB.pdf', 'a•作.txt': 'a__.txt', 作: '_' };
    const received = (sent) => {
      const encoder = luby.createEncoder(luby.appendMetaToBuffer(noise(50), sent), 1000);
      return receive(() => luby.blockToBinary(encoder.createBlock([0]))).result();
    };
    for (const [filename, safe] of Object.entries(names)) {
      const expected = { bytes: noise(50), meta: { filename: safe, contentType } };
      assert.deepEqual(received({ filename, contentType }), expected);
      assert.deepEqual(received({ contentType, filename }), expected);
    }
    assert.deepEqual(received({ size: 50, title: 'it’s' }).meta, { size: 50, title: 'it_s' });
  });

  for (const compress of [true, false]) {
    it(`sends to Decant ${compress ? 'with' : 'without'} compression`, () => {
      const latin = { ...meta, filename: 'né.bin' };
      const blocks = luby.createEncoder(luby.appendFileHeaderMetaToBuffer(noise(5001), latin), 77, compress).fountain();
      assert.deepEqual(receive(() => luby.blockToBinary(blocks.next().value)).result(), {
        bytes: noise(5001),
        meta: latin,
      });
    });
  }
});

describe('QR plans', () => {
  it('fit the largest frame into the chosen version', () => {
    const versions = new Set();
    for (let largest = 1; largest <= 2000; largest += 9) {
      for (const [size, prefix] of [
        [largest, ''],
        [2_000_000, 'https://a.example/#'],
      ]) {
        const { version, sliceSize, maxDegree } = qrs.planQr({ bytes: { length: size } }, largest, prefix.length);
        if (versions.has(`${version}${prefix}`)) continue;
        versions.add(`${version}${prefix}`);
        const text = frameToText(new Uint8Array(4 * (maxDegree + 4) + sliceSize), prefix);
        assert.equal(drawQr(text, version, 0).size, 17 + 4 * version + 8);
      }
    }
    assert.ok(versions.size > 60);
  });

  it('cap the degree of a stream', () => {
    const { next } = createSender(noise(40_000), { sliceSize: 4, maxDegree: 24, seed: 1 });
    assert.equal(Math.max(...Array.from({ length: 2000 }, () => parseFrame(next()).indices.length)), 24);
  });
});
