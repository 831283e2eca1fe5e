import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { encode as toCbor } from 'cbor2';
import { createPatch } from 'diff';
import fc from 'fast-check';
import { compareDocuments } from '../../src/core/compare/compare';
import { printTree } from '../../src/core/describe/print';
import { maskedBytes } from '../../src/core/inspect/mask';
import { valueOfText } from '../../src/core/inspect/relayer';
import { wholeTree } from '../../src/core/inspect/stage-tree';
import { stagesOf } from '../../src/core/inspect/stages';
import { valuesInLine } from '../../src/core/overview/lines';
import { listValues } from '../../src/core/overview/listing';
import { findValues } from '../../src/core/recognise/scan';
import { explore } from '../../src/core/recognise/tree';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { encode } from '../../src/index';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { png, pngChunk, tar, zip } from '../support/files.mjs';
import { forAll, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';
import { filesOf, PUBLIC, wordsOf } from './private-key-forms.mjs';

const inSecret = (data, key = 'value') => `kind: Secret\ndata:\n  ${key}: ${toBase64(data)}\n`;
const bare = (text) => text.replace(/[^A-Za-z\d]/g, '').toLowerCase();
const hoverOf = (document) =>
  findValues(document)
    .map(({ value }) => Object.values(hoverTextOf(value)).join('\n'))
    .join();

/** All that is shown unasked of the values in a document: hovers, links, diffs, trees, and the rows of lists, hints and searches. */
function shownOf(document) {
  const trees = findValues(document).map(({ value }) => explore(value).tree);
  const rows = [undefined, 'e', '=', 'key'].flatMap(
    (find) => listValues(document, { find, expiringDays: 0, textLength: 1e5 }).values,
  );
  return [
    hoverOf(document),
    ...valuesInLine(document).map(({ answer }) => answer),
    JSON.stringify(compareDocuments([utf8(''), utf8(document)], { reveal: true })),
    ...trees.map((tree) => tree && printTree(tree)),
    ...rows.flatMap(({ summary, text, match }) => [summary, text, match?.excerpt?.join('')]),
  ].join('\n');
}

function assertWithheld(secret, shown) {
  const digits = [0, 1, 2].map((skipped) => toBase64(secret.subarray(skipped)));
  const spellings = [...digits, toHex(secret), secret.join()].map(bare);
  const pieces = spellings.flatMap((text) => Array.from({ length: text.length - 13 }, (_, i) => text.slice(i, i + 12)));
  // The offsets and the text of a dump would break up its hex.
  const text = bare(shown) + bare(shown.replace(/^[\da-f]{4,8}:? +((?:[\da-f]{2,4} {1,2})+).*$/gm, '$1'));
  assert.ok(!pieces.some((piece) => text.includes(piece)), shown);
}

describe('a private key', () => {
  const secret = noise(32, 'secret');
  const documents = [
    ...Object.entries(filesOf(secret)).map(([form, file]) => [form, inSecret(file)]),
    ...Object.entries(wordsOf(secret)).map(([form, word]) => [form, `key: ${word}\n`]),
    ['bytes that a Secret calls one', inSecret(secret, 'privateKey')],
    ['digits that a Secret calls one', inSecret(`${toBase64(secret)}\n`, 'wg-private-key')],
  ];
  for (const [form, document] of documents) {
    it(`is named and not shown as ${form}`, () => {
      assertWithheld(secret, shownOf(document));
      assert.match(hoverOf(document), /private|secret/i);
    });
  }

  for (const [form, file] of Object.entries(filesOf(secret))) {
    it(`is masked in the inspector as ${form}`, () => {
      const stage = stagesOf(valueOfText(toBase64(file))).at(-1);
      const { bytes } = maskedBytes(stage.bytes, 0, stage.bytes.length, wholeTree(stage).table.secrets);
      assertWithheld(secret, `${Buffer.from(bytes).toString('latin1')}\n${toHex(bytes)}`);
    });
  }

  const [other, hidden] = [noise(32, 'other'), (shown) => [secret, other].forEach((key) => assertWithheld(key, shown))];
  for (const [form, file] of Object.entries(filesOf(secret))) {
    it(`is seen to change, and is not shown, in a diff of files of ${form}`, () => {
      const files = [file, filesOf(other)[form]].map((each) => (typeof each === 'string' ? utf8(each) : each));
      const comparison = compareDocuments(files, { reveal: true });
      assert.notEqual(...comparison.texts);
      hidden(JSON.stringify(comparison));
    });
  }

  it('is not shown from a patch that replaces it', () => {
    const patch = createPatch('key.pem', filesOf(secret).PEM, filesOf(other).PEM);
    hidden(shownOf(patch) + shownOf(inSecret(patch)));
  });

  const wrappers = [
    (data) => toBase64(data),
    (data) => toBase64(gzipSync(data)),
    (data) => JSON.stringify({ name: 'settings', value: toBase64(data) }),
    (data) => `<settings><entry name="value">${toBase64(data)}</entry></settings>`,
    (data) => `name: settings\nvalue: ${toBase64(data)}\n`,
    (data) => (typeof data === 'string' ? JSON.stringify({ name: 'settings', value: data }) : data),
    (data) => (typeof data === 'string' ? `${certificateExpiringIn(9)}\n${data}` : data),
    (data) => toCbor({ name: 'the settings of a service', value: data }),
    (data) => zip({ 'a.txt': 'The settings.', value: data }),
    (data) => tar({ value: data }),
    (data) => png(1, 1, pngChunk('tEXt', `Comment\0${toBase64(data)}`)),
  ];

  it('is shown under no layers and in no container', () => {
    const forms = Object.keys({ ...filesOf(secret), ...wordsOf(secret) });
    const nesting = fc.array(fc.nat(wrappers.length - 1), { maxLength: 3 });
    forAll(fc.nat(), fc.constantFrom(...forms), nesting, (seed, form, layers) => {
      const generated = noise(32, `key ${seed}`);
      const key = { ...filesOf(generated), ...wordsOf(generated) }[form];
      assertWithheld(generated, shownOf(inSecret(layers.reduce((data, i) => wrappers[i](data), key))));
    });
  });

  it('is described, with what is public', () => {
    const { PuTTY, WireGuard, XML } = filesOf(secret);
    assert.match(hoverOf(inSecret(PuTTY)), /^\*\*PuTTY private key\\, Ed25519\\, not encrypted.*Comment: laptop/s);
    for (const file of [WireGuard, XML]) assert.ok(bare(hoverOf(inSecret(file))).includes(bare(toBase64(PUBLIC))));
    assert.match(hoverOf(inSecret(filesOf(secret)["GnuPG's export"])), /OpenPGP private key for Sample/);
    const { privateKey } = generateKeyPairSync('ed25519');
    const encrypted = privateKey.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'sample' });
    assert.match(hoverOf(encrypted), /Private key · encrypted.*AES-256-CBC/s);
  });
});

describe('what is no private key', () => {
  const token = toBase64(noise(30, 'token'));
  const texts = {
    'a password': token,
    'a setting called a secret key': `SECRET_KEY=${token}\n`,
    'the id and the path of a key': `private_key_id: ${token}\nprivateKeyPath: /etc/ssl/private/a-rather-long-name.key\n`,
    'a token beside a placeholder': `privateKey: change-me\ntoken: ${token}\n`,
    'a public JWK': `kty: OKP\nx: ${token}\nkid: d\n`,
  };
  for (const [what, text] of Object.entries(texts)) {
    it(`is still shown: ${what}`, () => assert.ok(hoverOf(inSecret(text)).includes(token)));
  }

  it('keeps its place: a certificate after words about a key', () => {
    const [row] = listValues(inSecret(`# The private key is elsewhere.\n${certificateExpiringIn(9)}`), {
      expiringDays: 0,
    }).values;
    assert.match(row.summary, /^Holds: Certificate for/);
  });

  it('is not called one: an address, and an extended public key', () => {
    const payloads = [
      [0, ...noise(20)],
      [...fromHex('0488b21e'), ...noise(41), 2, ...PUBLIC],
      [...utf8('a sentence of thirty-three bytes.')],
    ];
    for (const payload of payloads)
      assert.match(hoverOf(encode('base58check', Uint8Array.from(payload))), /^(?!.*private).*Base58Check/is);
  });
});
