import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'yaml';
import { kubernetesPlaces } from '../../src/core/codecs/text/base64/kubernetes';
import { moveToPlainKeys } from '../../src/core/overview/plain-keys/move';
import { assertRefused, forAll } from './helpers.mjs';

/** Moves each value that is `YWI=`. */
function move(manifest, text = 'ab') {
  const places = kubernetesPlaces(manifest).filter(({ start, end }) => /YW\s*I=/.test(manifest.slice(start, end)));
  return moveToPlainKeys(
    manifest,
    places.map(({ start, demand }) => ({ offset: start, text, demand })),
  );
}

describe('moving a value to the mapping that takes plain text', () => {
  const SECRET = 'kind: Secret\n';
  const moves = {
    'the only key': [`${SECRET}data:\n  a: YWI= # why\n`, `${SECRET}stringData:\n  a: ab # why\n`],
    'the first key': [
      `${SECRET}data:\n  a: "YWI=" # why\n  b: eA==\n\ntype: Opaque`,
      `${SECRET}data:\n  b: eA==\nstringData:\n  a: ab # why\n\ntype: Opaque`,
    ],
    'the last key, in a block': [
      `${SECRET}data:\n  b: eA==\n  a: |\n    YW\n    I=\n`,
      `${SECRET}data:\n  b: eA==\nstringData:\n  a: ab\n`,
    ],
    'to the end of what is there': [
      `${SECRET}stringData:\n    c: |\n      x\ndata:\n  a: YWI=\n  b: eA==\n`,
      `${SECRET}stringData:\n    c: |\n      x\n    a: ab\ndata:\n  b: eA==\n`,
    ],
    'the only key, from the top of the file': [
      `data:\n  a: YWI=\n${SECRET}stringData:\n  c: x\n`,
      `${SECRET}stringData:\n  c: x\n  a: ab\n`,
    ],
    'into an empty mapping': [`${SECRET}data:\n  a: YWI=\nstringData: {}\n`, `${SECRET}stringData:\n  a: ab\n`],
    'beside comments': [
      `${SECRET}data: # old\n  a: YWI=\nstringData: # new\n`,
      `${SECRET}data: # old\nstringData: # new\n  a: ab\n`,
    ],
    'two keys at once': [`${SECRET}data:\n  a: YWI=\n  b: YWI=\n`, `${SECRET}stringData:\n  a: ab\n  b: ab\n`],
    'in a list, in a later document': [
      `a: 1\n---\nitems:\n- data:\n    a: YWI=\n    b: eA==\n  ${SECRET}`,
      `a: 1\n---\nitems:\n- data:\n    b: eA==\n  stringData:\n    a: ab\n  ${SECRET}`,
    ],
    'the only key in braces': [`${SECRET}data: { a: YWI= }\n`, `${SECRET}stringData: { a: "ab" }\n`],
    "a ConfigMap's key": ['kind: ConfigMap\nbinaryData:\n  a: YWI=\n', 'kind: ConfigMap\ndata:\n  a: ab\n'],
    'in JSON': [
      { kind: 'Secret', data: { a: 'YWI=', b: 'eA==' } },
      { kind: 'Secret', data: { b: 'eA==' }, stringData: { a: 'ab' } },
    ].map((resource) => JSON.stringify(resource, null, 4)),
  };
  for (const [what, [before, after]] of Object.entries(moves)) {
    it(`moves ${what}`, () => {
      assert.equal(move(before), after);
      assert.equal(move(before.replaceAll('\n', '\r\n')), after.replaceAll('\n', '\r\n'));
    });
  }

  it('gives the plain key any text exactly', () => {
    const text = fc.array(fc.constantFrom(...'\n\n\r\t  "\'\\#:-|{é', 'no', '12')).map((parts) => parts.join(''));
    forAll(text, fc.constantFrom(...Object.values(moves).slice(0, 6)), (value, [before]) => {
      assert.equal(parse(move(before, value), { version: '1.1' }).stringData.a, value);
    });
  });

  const refusals = {
    'a key that is there already': [
      `${SECRET}data:\n  a: YWI=\nstringData:\n  a: x\n`,
      'stringData has a "a" already.',
    ],
    'a mapping in braces': [`${SECRET}data: { a: YWI=, b: eA== }\n`, /in braces/],
    'a template': [`${SECRET}name: {{ .Name }}\ndata:\n  a: YWI=\n`, /template/],
    'a Secret inside a string': [`note: |\n  {"kind":"Secret","data":{"a":"YWI="}}\n`, /inside a string/],
    'a move that would take an anchor along': [`${SECRET}data: &d\n  a: YWI=\nother: *d\n`, /anchor/],
    'a move that would not read back': [`${SECRET}data:\n  a: YWI=\n  b: eA==\nstringData: word\n`, /read back/],
  };
  for (const [what, [manifest, message]] of Object.entries(refusals)) {
    it(`refuses ${what}`, () => assertRefused(() => move(manifest), message));
  }
});
