import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { checkOptions } from '../../src/core/codecs/text/shared/options';
import { sourceOffers, targetOffers } from '../../src/core/convert/offers';
import { TRAITS, traitsOfText } from '../../src/core/convert/traits';
import { noise, toBase64 } from './helpers.mjs';

describe('how the picker reads a selection', () => {
  const evident = (text) => {
    const { offers, isEvident } = sourceOffers(text);
    return isEvident ? offers[0].label : 'asks';
  };
  const CASES = {
    Text: ['Home', 'password', 'endsWith', 'né 猫', 'the quick brown fox', 'P@ssw0rd!', 'secret123', '{"a":1}', 'a\nb'],
    Base64: ['YWRtaW4=', '/9j/4A==', btoa('many words '.repeat(2000))],
    Array: ['[104, 109]', 'new Float32Array([1.5])'],
    asks: [
      '4500005414e94000',
      'q83vASNFZ4k=',
      'NDA3',
      '3.14',
      '1.5 2.5 3.5',
      'Zm9v',
      '9f e3',
      '300',
      'a%20b',
      'AT&amp;T',
      '[1.5, -2]',
      toBase64(noise(30_000)),
    ],
  };
  for (const [expected, texts] of Object.entries(CASES))
    for (const text of texts)
      it(`${expected}: ${JSON.stringify(text.slice(0, 30))}`, () => assert.equal(evident(text), expected));

  it('puts hex before text for a digest, and after it for a few digits', () => {
    const first = (text) => sourceOffers(text).offers[0].id;
    assert.deepEqual(['d41d8cd98f00b204e9800998ecf8427e', '1234'].map(first), ['hex', 'text']);
  });

  it('offers the types that a list fits, unless its code names one', () => {
    const types = (text) => sourceOffers(text).offers.flatMap(({ options }) => options.type ?? []);
    assert.deepEqual(types('[1.5, -2]'), ['Float32Array', 'Float64Array']);
    assert.deepEqual(types('new Int16Array([1, 2])'), ['Int16Array']);
  });
});

describe('the targets of the picker', () => {
  it('have names of their own, and only options that their format takes', () => {
    const offers = targetOffers();
    assert.equal(new Set(offers.map(({ label }) => label)).size, offers.length);
    for (const { format, options } of offers) assert.deepEqual(checkOptions(format, options), options);
  });

  it('ask for one name at most', () => {
    const asked = targetOffers().flatMap(({ format, id }) =>
      id === format.id ? format.options.flatMap((spec) => (spec.asked ? `${id} ${spec.name}` : [])) : [],
    );
    assert.deepEqual(asked, [
      'pem label',
      'tagged-base64 tag',
      'baid64 hri',
      'bech32 prefix',
      'bech32m prefix',
      'openpgp label',
    ]);
  });
});

describe('the traits by which commands are shown', () => {
  for (const [text, traits] of [
    ['password', []],
    ['YWRtaW4=', ['value', 'edit']],
    ['CJYB', ['value', 'edit', 'export', 'message']],
    ['{"a": 1}', ['json']],
    ['4, 255, 1:4', ['bits']],
  ])
    it(`of ${text}`, () => assert.deepEqual(traitsOfText(text), traits));

  it('are those that the manifest names', () => {
    const named = readFileSync('package.json', 'utf8').match(/(?<=decant\.atCursor =~ \/)\w+/g);
    assert.deepEqual([...new Set(named)].sort(), [...TRAITS].sort());
  });
});
