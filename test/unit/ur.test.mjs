import assert from 'node:assert/strict';
import bcUr from '@ngraveio/bc-ur';
import * as cbor2 from 'cbor2';
import fc from 'fast-check';
import { asciiText } from '../../src/core/bytes/charsets';
import { holdsSecret } from '../../src/core/codecs/field';
import { writePart } from '../../src/core/codecs/text/ur/part';
import { writeResource } from '../../src/core/codecs/text/ur/resource';
import { ur as urCodec } from '../../src/core/codecs/text/ur/ur';
import { answerOf } from '../../src/core/describe/answer';
import { printTree } from '../../src/core/describe/print';
import { drawQr } from '../../src/core/fountain/qr';
import { alphanumericCapacity } from '../../src/core/fountain/qr-plan';
import { seededRandom } from '../../src/core/fountain/random';
import { sendBody } from '../../src/core/fountain/sender';
import { ur } from '../../src/core/fountain/wires/ur';
import { analyse } from '../../src/core/recognise/detect';
import { explore } from '../../src/core/recognise/tree';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { createReceiver, createSender, detect, scan } from '../../src/index';
import { anyBytes, assertRefused, forAll, noise, toHex, utf8 } from './helpers.mjs';

const { UR, URDecoder, UREncoder } = bcUr;

const theirs = (bytes, sliceSize) => new UREncoder(UR.fromBuffer(Buffer.from(bytes)), sliceSize, 0, 1);
const ours = (bytes, sliceSize, type) => createSender(bytes, { wire: 'ur', sliceSize, type });

function receive(next, loss = 0, random = seededRandom(7)) {
  const receiver = createReceiver();
  for (let part = next(); random() < loss || !receiver.add(part);) {
    assert.equal(receiver.progress().problem, undefined);
    part = next();
  }
  return receiver;
}

describe('BC-UR', () => {
  it('writes the same parts as @ngraveio/bc-ur, in upper case', () => {
    for (const [size, sliceSize] of [
      [0, 9],
      [23, 50],
      [24, 20],
      [256, 30],
      [300, 7],
      [70_000, 9000],
    ]) {
      const [sender, encoder] = [ours(noise(size), sliceSize), theirs(noise(size), sliceSize)];
      const count = size > 1000 ? 1 : sender.k + 15;
      for (let i = 0; i < count; i++) assert.equal(sender.nextText(), encoder.nextPart().toUpperCase());
    }
  });

  it('is received by that package through loss', () => {
    const [sender, decoder] = [ours(noise(1000), 90), new URDecoder()];
    for (let sent = 0; sent < 200 && !decoder.isComplete(); sent++) {
      const part = sender.nextText();
      if (sent % 3) decoder.receivePart(part);
    }
    assert.deepEqual(new Uint8Array(decoder.resultUR().decodeCBOR()), noise(1000));
  });

  it('receives from that package, in a log and after the plain parts have passed', () => {
    const encoder = theirs(noise(1000), 90);
    encoder.encodeWhole();
    assert.deepEqual(receive(() => `12:00 got "${encoder.nextPart()}"`).result(), {
      bytes: noise(1000),
      type: 'bytes',
    });
  });

  it('gives back any file under any type', () =>
    forAll(
      fc.oneof(anyBytes, anyBytes.map(cbor2.encode), fc.jsonValue().map(cbor2.encode)),
      fc.integer({ min: 5, max: 60 }),
      fc.constantFrom('bytes', 'crypto-psbt', 'My-Type2'),
      (bytes, sliceSize, type) =>
        assert.deepEqual(receive(ours(bytes, sliceSize, type).next, 0.3).result(), { bytes, type: type.toLowerCase() }),
    ));

  it('sends CBOR as the message of a named type, and any other file as a byte string', () => {
    const seed = cbor2.encode(
      new Map([
        [1, noise(16)],
        [2, new cbor2.Tag(100, [18_394, 'a', 1.5])],
      ]),
    );
    const sent = (bytes, type) => new Uint8Array(URDecoder.decode(ours(bytes, 200, type).nextText()).cbor);
    assert.deepEqual(sent(seed, 'seed'), seed);
    for (const [bytes, type] of [
      [seed, 'bytes'],
      [seed, 'crypto-psbt'],
      [seed.slice(0, -1), 'seed'],
    ])
      assert.deepEqual(sent(bytes, type), cbor2.encode(bytes));
    assertRefused(() => ours(seed, 200, 'a/b'), /A UR type is .* not "a\/b"/);
  });

  it('needs at most 1.18 parts a slice at k = 100 and 30% loss', () => {
    const ratios = Array.from(
      { length: 41 },
      (_, run) => receive(ours(noise(397, run), 4).next, 0.3, seededRandom(run)).progress().received / 100,
    ).sort();
    assert.ok(ratios[20] <= 1.18, String(ratios));
  });

  it('says what is wrong with a part, and keeps streams apart', () => {
    const sender = ours(utf8('Hello, wallet'), 5);
    const sound = sender.nextText().toLowerCase();
    const forged = (sequence, k, length) => {
      const part = { sequence, slicing: { k, length, checksum: 1 }, data: Uint8Array.of(7) };
      return writeResource('bytes', writePart(part), part);
    };
    const receiver = createReceiver();
    for (const [part, problem] of [
      [sound.replace('/lpad', '/lpao'), /checksum does not match/],
      [sound.replace('/lpad', '/lpqq'), /"qq" stands for no byte/],
      [sound.slice(0, -1), /end early/],
      [sound.replace('1-3', '2-3'), /those of part 1-3, not 2-3/],
      [writeResource('bytes/1-3', Uint8Array.of(0x80)), /array of four numbers/],
      [forged(0, 2, 2), /count from 1/],
      [forged(1, 2, 9), /do not make 9 bytes/],
      [forged(4e9, 1e6, 1e6), /over the limit of 16,384 slices/],
    ]) {
      assert.equal(receiver.add(part), false);
      assert.match(receiver.progress().problem, problem);
    }
    for (const part of [sound, sound.replace('bytes', 'other'), createSender(utf8('Qrs')).nextText()])
      receiver.add(part);
    assert.deepEqual([receiver.progress().useful, receiver.progress().foreign], [1, 2]);

    const mismatched = createReceiver();
    assert.ok(mismatched.add(`${forged(1, 2, 2)} ${forged(2, 2, 2)}`));
    assertRefused(() => mismatched.result(), /fails its checksum/);
  });

  it('is found in a document, and explained', () => {
    const cbor = cbor2.encode({ note: 'Hello from a wallet' });
    const whole = ours(cbor, 200, 'x-note').nextText();
    for (const text of [whole, whole.toLowerCase()]) {
      const [{ start, end, reading }] = scan(`qr = "${text}";`);
      assert.deepEqual([start, end, reading.chain, reading.bytes], [6, 6 + text.length, ['ur'], cbor]);
      assert.equal(reading.structure.children[0].value, 'Hello from a wallet');
    }
    assert.equal(scan(ours(cbor2.encode([1]), 200, 'x').nextText())[0].reading.structure.children[0].value, '1');
    const greeting = ours(utf8('Hello, wallet'), 200).nextText();
    assert.equal(scan(greeting)[0].reading.text, 'Hello, wallet');
    for (const text of [whole, greeting.toLowerCase(), ours(noise(90), 20).nextText()]) {
      const { bytes, options } = urCodec.decode(text);
      assert.equal(urCodec.encode(bytes, options), text);
    }
    const part = ours(noise(900), 100).frameOf([2]);
    assert.equal(answerOf(explore(analyse(asciiText(part))[0]).tree), 'Part 3 of 10 of a ur:bytes of 903 bytes');
    assert.deepEqual(scan(`our:${whole.slice(3)} ur:docs/introduction`), []);
    assert.equal(detect(whole.slice(0, -2)).filter(({ chain }) => chain[0] === 'ur').length, 0);
  });

  it('shows the content of a tag in its hover', () => {
    const bodyOf = (item) => hoverTextOf(analyse(ours(cbor2.encode(item), 200, 'envelope').nextText())[0]).body;
    assert.match(bodyOf(new cbor2.Tag(200, new cbor2.Tag(201, 'Hello.'))), /^200\(201\("Hello\."\)\)$/m);
    assert.match(bodyOf(new cbor2.Tag(304, new Map([[1, [44, true]]]))), /^304\(\{1: \[44, true\]\}\)$/m);
  });

  it('marks seeds and private keys as secret', () => {
    const isSecret = (type, ...entries) =>
      holdsSecret(explore(analyse(ours(cbor2.encode(new Map(entries)), 200, type).nextText())[0]).tree);
    assert.ok(isSecret('crypto-seed', [1, noise(16)]));
    assert.ok(isSecret('hdkey', [1, true], [3, noise(33)]));
    assert.ok(isSecret('eckey', [1, 0], [2, true], [3, noise(32)]));
    const seed = ours(cbor2.encode(new Map([[1, noise(16)]])), 200, 'seed').nextText();
    assert.doesNotMatch(printTree(explore(analyse(seed)[0]).tree), new RegExp(toHex(noise(4))));
    assert.ok(!isSecret('hdkey', [2, false], [3, noise(33)]));
  });

  it("fits QR's alphanumeric mode", () => {
    for (const version of [1, 9, 10, 26, 27]) {
      drawQr('A'.repeat(alphanumericCapacity(version)), version, 0);
      assert.throws(() => drawQr('A'.repeat(alphanumericCapacity(version) + 1), version, 0), /too long/);
    }
    const body = ur.pack({ bytes: noise(2000) });
    const plan = ur.planQr(body, 200, 0);
    assert.equal(drawQr(sendBody(body, plan).nextText(), plan.version, 0).size, 17 + 4 * 11 + 8);
  });
});
