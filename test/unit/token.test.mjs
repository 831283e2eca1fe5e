import assert from 'node:assert/strict';
import { tokenAround } from '../../src/core/recognise/token';
import { encode } from '../../src/index';
import { noise, toBase64, toHex } from './helpers.mjs';

function tokenAt(text, offset, hasBareValues) {
  const span = tokenAround(text, offset, hasBareValues);
  return span && text.slice(span.start, span.end);
}

describe('the token under the cursor', () => {
  const cases = [
    ['say "two wo‸rds" now', 'two words'],
    ['f(a‸b, c)', 'ab'],
    ['KEY=va‸l==', 'val=='],
    ['a ‸ b', undefined],
    ['b: correct ho‸rse', 'horse'],
    ['  b: correct ho‸rse  # note\r\n', 'correct horse', true],
    ['- b: pa,s‸s;wo(rd)', 'pa,ss;wo(rd)', true],
    ['export A=abc=d‸ef', 'abc=def', true],
    ['b: "qu‸oted"', 'quoted', true],
    ['b: [x‸y, z]', 'xy', true],
  ];
  for (const [marked, token, hasBareValues] of cases) {
    it(`in ${JSON.stringify(marked)} is ${token}`, () =>
      assert.equal(tokenAt(marked.replace('‸', ''), marked.indexOf('‸'), hasBareValues), token));
  }

  it('is whole, however long', () => {
    const bytes = noise(4_000_000);
    for (const value of [toBase64(bytes), encode('base64', bytes, { wrap: 76 })]) {
      for (const offset of [0, value.length >> 1, value.length])
        assert.ok(tokenAt(`a: "${value}"\nb: 1`, 4 + offset) === value);
    }
  });

  it('is one line of a list of hashes', () => {
    const hashes = [32, 33, 34].map((size) => toHex(noise(size).subarray(-32)));
    assert.equal(tokenAt(hashes.join('\n'), 70), hashes[1]);
  });
});
