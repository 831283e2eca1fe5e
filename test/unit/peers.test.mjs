// Decant against the packages whose formats it follows.
import assert from 'node:assert/strict';
import { Buff } from '@cmdcode/buff-utils';
import * as scure from '@scure/base';
import { sha256 } from '@noble/hashes/sha2.js';
import base64url from 'base64url';
import bs58 from 'bs58';
import fc from 'fast-check';
import { Base64 } from 'js-base64';
import { toString as multibaseDigits } from 'uint8arrays';
import { decode, encode, formats } from '../../src/index';
import { anyBytes, forAll, noise } from './helpers.mjs';

const viaWords = (codec) => (bytes) => codec.encode('ex', codec.toWords(bytes), false);

const PEERS = [
  ['@scure/base', 'hex', {}, scure.hex.encode],
  ['@scure/base', 'hex', { upper: true }, scure.base16.encode],
  ['@scure/base', 'base32', {}, scure.base32.encode],
  ['@scure/base', 'base32', { pad: false }, scure.base32nopad.encode],
  ['@scure/base', 'base32hex', {}, scure.base32hex.encode],
  ['@scure/base', 'base32crockford', {}, scure.base32crockford.encode],
  ['@scure/base', 'base64', {}, scure.base64.encode],
  ['@scure/base', 'base64url', { pad: true }, scure.base64url.encode],
  ['@scure/base', 'base58flickr', {}, scure.base58flickr.encode],
  ['@scure/base', 'base58xrp', {}, scure.base58xrp.encode],
  ['@scure/base', 'base58xmr', {}, scure.base58xmr.encode],
  ['@scure/base', 'base58check', {}, scure.createBase58check(sha256).encode],
  ['@scure/base', 'bech32', { prefix: 'ex' }, viaWords(scure.bech32)],
  ['@scure/base', 'bech32m', { prefix: 'ex' }, viaWords(scure.bech32m)],
  ['bs58', 'base58', {}, bs58.encode],
  ['js-base64', 'base64url', {}, (bytes) => Base64.fromUint8Array(bytes, true)],
  ['base64url', 'base64url', {}, (bytes) => base64url.encode(Buffer.from(bytes))],
  ['buff-utils', 'base2', {}, (bytes) => new Buff(bytes).bin],
  ['buff-utils', 'base58check', {}, (bytes) => new Buff(bytes).b58chk],
  ['buff-utils', 'bech32m', { prefix: 'ex' }, (bytes) => new Buff(bytes).to_bech32m('ex')],
];

describe('published packages', () => {
  for (const [peer, id, options, write] of PEERS) {
    it(`${id} ${JSON.stringify(options)} agrees with ${peer}`, () =>
      forAll(anyBytes, (bytes) => {
        assert.equal(encode(id, bytes, options), write(bytes));
        assert.deepEqual(decode(id, write(bytes)).bytes, bytes);
      }));
  }

  for (const base of formats.find(({ id }) => id === 'multibase').options[0].choices) {
    it(`multibase ${base} agrees with uint8arrays`, () =>
      forAll(anyBytes, (bytes) =>
        assert.equal(encode('multibase', bytes, { base }).slice(1), multibaseDigits(bytes, base)),
      ));
  }

  it("large numbers agree with the engine's own digits", () => {
    const numbers = [
      BigInt(`0x1${encode('hex', noise(30_000))}`),
      36n ** 8192n,
      36n ** 8192n - 1n,
      10n ** 20_000n - 1n,
    ];
    for (const number of numbers) {
      const { bytes } = decode('base10', String(number));
      assert.equal(encode('base10', bytes), number.toString(10));
      assert.equal(encode('base36', bytes), number.toString(36));
    }
  });

  it('Base58 agrees with bs58 on both sides of each split of the number', () => {
    for (const size of [5, 6, 11, 12, 23, 24, 46, 47, 93, 94, 187, 188, 1499, 1500]) {
      for (const bytes of [noise(size), new Uint8Array(size).fill(255), Uint8Array.of(1, ...new Uint8Array(size))]) {
        assert.equal(encode('base58', bytes), bs58.encode(bytes));
        assert.deepEqual(decode('base58', bs58.encode(bytes)).bytes, bytes);
      }
    }
  });

  it('varints agree with buff-utils', () =>
    forAll(fc.oneof(fc.nat(300), fc.nat(70_000), fc.maxSafeNat()), fc.constantFrom('be', 'le'), (value, endian) => {
      const theirs = Uint8Array.from(Buff.calc_varint(value, endian));
      assert.deepEqual(decode('varint', String(value), { endian }).bytes, theirs);
      assert.equal(encode('varint', theirs, { endian }), String(value));
    }));

  it('integers agree with buff-utils', () =>
    forAll(
      fc.bigInt({ min: 1n, max: 2n ** 256n - 1n }),
      fc.nat(255),
      fc.constantFrom('be', 'le'),
      (wide, shift, endian) => {
        const value = (wide >> BigInt(shift)) | 1n;
        assert.deepEqual(
          decode('integer', String(value), { endian }).bytes,
          Uint8Array.from(Buff.big(value, undefined, endian)),
        );
      },
    ));

  it('percent-encoding is read by decodeURIComponent, and the reverse', () =>
    forAll(fc.string({ unit: 'binary' }), (text) => {
      assert.equal(decodeURIComponent(encode('percent', decode('text', text).bytes)), text);
      assert.equal(encode('text', decode('percent', encodeURIComponent(text)).bytes), text);
    }));

  it('the bare numbers are those of BigInt', () =>
    forAll(fc.uint8Array({ minLength: 1 }), (bytes) => {
      const value = BigInt(`0x${encode('hex', bytes)}`);
      assert.deepEqual(
        [encode('base32int', bytes), encode('base36int', bytes)],
        [value.toString(32), value.toString(36)],
      );
    }));
});
