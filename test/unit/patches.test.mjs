import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { createPatch } from 'diff';
import { actionsFor } from '../../src/core/describe/describe';
import { withBytesAt } from '../../src/core/inspect/relayer';
import { listAndCheck } from '../../src/core/overview/checked-listing';
import { findValues } from '../../src/core/recognise/scan';
import { issue } from '../support/certificates.mjs';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { assertRefused, toBase64, toHex, utf8 } from './helpers.mjs';

const patchOf = (before, after, context = 20) => createPatch('file', before, after, undefined, undefined, { context });
const derOf = ({ crt }) => toHex(new X509Certificate(crt).raw);
const found = (text, options) => findValues(text, options).map(({ value }) => toHex(value.bytes));

describe('a value in a patch', () => {
  let old, renewed, other;
  before(async () => {
    [old, other] = await Promise.all(['shop.example', 'mail.example'].map((name) => issue(name)));
    // With the same key, some lines in the middle stay.
    renewed = await issue('shop.example', { keys: old.keys });
  });

  const forms = {
    'a file': (pem) => pem,
    'a block of YAML': (pem) => `ca: |\n${pem.replace(/^(?=.)/gm, '  ')}`,
    'a file with CRLF': (pem) => pem.replaceAll('\n', '\r\n'),
  };
  for (const [name, form] of Object.entries(forms)) {
    it(`is the old and the new certificate, in ${name}`, () => {
      assert.deepEqual(found(patchOf(form(old.crt), form(renewed.crt))), [old, renewed].map(derOf));
    });
  }

  it('is that of the line under the pointer, and the new one in a line that both have', () => {
    const patch = patchOf(old.crt, renewed.crt);
    for (const { 0: line, index } of patch.matchAll(/^[-+ ][\w+/]{64}$/gm))
      assert.deepEqual(found(patch, { at: index + 30 }), [derOf(line.startsWith('-') ? old : renewed)]);
  });

  it('is found where a block was put between two others, and shares their labelled lines', () => {
    assert.ok(found(patchOf(old.crt + other.crt, old.crt + renewed.crt + other.crt)).includes(derOf(renewed)));
  });

  const sentence = (word) =>
    `This text is long enough to be wrapped, and in its middle is the word ${word}, and then it goes on for one more line, which stays as it is.`;
  const wrapped = (word) => `text: |\n${toBase64(sentence(word)).replace(/.{1,64}/g, '  $&\n')}`;

  it('may be any wrapped text, and cannot be changed there', () => {
    const values = findValues(patchOf(wrapped('old'), wrapped('new'))).map(({ value }) => value);
    assert.deepEqual(
      values.map(({ content }) => content.text),
      ['old', 'new'].map(sentence),
    );
    assert.deepEqual(actionsFor(values[0]), []);
    assertRefused(() => withBytesAt(values[0], 1, utf8('other')), /spread over the lines of a patch/);
  });

  it('is not searched for anew in each of many patches of patches', () => {
    let patch = old.crt;
    for (let level = 0; level < 40; level++) patch = `@@ -1,999 +1,999 @@\n${patch.replace(/^(?=.)/gm, ' ')}`;
    assert.deepEqual(found(patch), [derOf(old)]);
  });

  it('is not blamed for what its hunk leaves out', async () => {
    const lines = certificateExpiringIn(400).split('\n').slice(0, 5);
    const patch = `@@ -1,5 +1,6 @@\n+# A comment\n${lines.map((line) => ` ${line}\n`).join('')}`;
    const { values } = await listAndCheck(patch, { expiringDays: 30, textLength: 0 });
    assert.deepEqual(
      values.map(({ summary, problem }) => [summary.split(' ·')[0], problem]),
      [['Certificate for shop.example', undefined]],
    );
  });
});
