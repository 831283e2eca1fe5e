import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DecodeError } from '../../src/index';
import { noise as noiseBuffer } from '../support/noise.mjs';

export const seed = Number(process.env.DECANT_SEED ?? 20_250_101);

export const fromHex = (digits) => new Uint8Array(Buffer.from(digits.replaceAll(' ', ''), 'hex'));
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');
export const toBase64 = (data) => Buffer.from(data).toString('base64');
export const utf8 = (text) => new TextEncoder().encode(text);

export const noise = (size, key) => new Uint8Array(noiseBuffer(size, key));

/** Leading zeros are where the whole-number formats go wrong, so they come up often. */
export const anyBytes = fc
  .tuple(fc.constantFrom(0, 0, 0, 1, 3), fc.uint8Array({ maxLength: 80, size: 'max' }))
  .map(([zeros, rest]) => Uint8Array.from([...new Uint8Array(zeros), ...rest]));

/** Checks a property, the last argument, on seeded input from the others. It fails by throwing or by giving false. */
export function forAll(...arbitrariesAndProperty) {
  const property = arbitrariesAndProperty.pop();
  const numRuns = Number(process.env.DECANT_FUZZ_RUNS ?? 150);
  const holds = (...values) => {
    const result = property(...values);
    assert.ok(!(result instanceof Promise), 'Nothing would wait for this property. Use fc.asyncProperty.');
    return result !== false;
  };
  fc.assert(fc.property(...arbitrariesAndProperty, holds), { seed, numRuns });
}

export function assertRefused(action, message, offset) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof DecodeError, error.stack);
    assert[typeof message === 'string' ? 'equal' : 'match'](error.message, message);
    if (offset !== undefined) assert.equal(error.offset, offset);
    return true;
  });
}
