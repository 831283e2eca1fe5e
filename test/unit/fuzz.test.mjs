// Every parser gives a result or a DecodeError. `npm run fuzz` runs this file for longer, with a new seed.
import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { readFields } from '../../src/core/bytes/bit-fields';
import { readTextFile } from '../../src/core/bytes/charsets';
import { parseLayout } from '../../src/core/bytes/layout';
import { packBits } from '../../src/core/bytes/pack-bits';
import { decompress } from '../../src/core/codecs/compression/methods';
import { compressions, structures } from '../../src/core/codecs/registry';
import { walk } from '../../src/core/codecs/field';
import { seal, unseal } from '../../src/core/codecs/structure/qrs/envelope';
import { expandJson64, packJson64 } from '../../src/core/codecs/text/serialize64/json64';
import { sourceOffers } from '../../src/core/convert/offers';
import { traitsOfText } from '../../src/core/convert/traits';
import { attempt, DecodeError, outcomeOf } from '../../src/core/errors';
import { safeFileName } from '../../src/core/file-names';
import { listEntries, openEntry } from '../../src/core/inspect/opening';
import { OPERATIONS } from '../../src/core/inspect/operations';
import { cautionsFor, valueOfBytes, valueOfText } from '../../src/core/inspect/relayer';
import { sourceWindows } from '../../src/core/inspect/source-window';
import { stagesOf } from '../../src/core/inspect/stages';
import { valuesAt } from '../../src/core/inspect/values';
import { findAround } from '../../src/core/recognise/around';
import { findBroken } from '../../src/core/recognise/broken';
import { explainUnrecognised } from '../../src/core/recognise/refusal';
import { tokenAround } from '../../src/core/recognise/token';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { createReceiver, createSender, decode, detect, encode, explain, formats, scan } from '../../src/index';
import { font, GIF, keyStore, png, pngChunk, svg, tar, zip } from '../support/files.mjs';
import recorded from './fixtures/dumps.json';
import { forAll, fromHex, noise, toBase64, utf8 } from './helpers.mjs';

const payload = utf8('{"sixteen":true}');
const SAMPLES = [
  ...formats.flatMap(({ id }) => attempt(() => encode(id, payload)) ?? []),
  encode('object-id', noise(12)),
  encode('openvpn-key', noise(256)),
  ...Object.values(recorded.outputs),
  ...['c', 'go', 'java', 'rust', 'python'].map((language) =>
    encode('array', noise(8), { language, type: 'Float32Array' }),
  ),
  encode('baid64', noise(32), { hri: 'rgb:sch', prefix: true, chunking: true }) + '#one-two-three',
  toBase64(zlib.gzipSync(toBase64(payload))),
  `${toBase64('{"alg":"none"} ')}.${toBase64('{"exp":1e300}  ')}.`,
  'kind: Secret\ndata:\n  a: |\n    NDA3\n',
  '{"a": "_S64___i16:AQD+/w==", "b": {"$Float32Array": [1, "NaN"]}}',
  `sha256-${toBase64(noise(32))}`,
  Buffer.from([0x80, ...new Uint8Array(4), ...noise(68)]).toString('base64url'),
  'ENC[AES256_GCM,data:AAEC,iv:AAEC,tag:AAEC,type:str]',
  `$ANSIBLE_VAULT;1.1;AES256\n${encode('hex', utf8(`00\n${'ab'.repeat(32)}\n0102`))}`,
  'https://example.com/svg/2yx8Br3GjLDmIIt8Bx5Io3ky4W00',
  `pako:${zlib.deflateSync('{"code":"graph TD","mermaid":"{}"}').toString('base64url')}`,
  'a:4 b:s12le c:8*',
  '4, 255, n=-1:4le',
];
const padded = (start, size) => Buffer.concat([Buffer.from(start, 'latin1')], size);
const FILES = [
  png(2, 2, pngChunk('iTXt', 'a\0\0\0\0\0b'), pngChunk('pHYs', '\0\0\0\0\0\0\0\0\x01')),
  fromHex('ffd8 ffe00007 4a46494600 ffc0000b 08000200020101 1100 ffda0003 01 12ff0034 ffd9'),
  GIF,
  padded('RIFF\x16\0\0\0WEBPVP8L\x0a\0\0\0/', 30),
  padded('\0\0\0\x0cftypavif\0\0\0\x01meta', 40),
  padded('BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\x18', 58),
  padded('\0\0\x01\0\x01\0\x10\x10\0\0\0\0\0\0\x04\0\0\0\x16', 26),
  utf8(`<?xml version="1.0"?><!-- a -->${svg('<g/>')}`),
  font('Sample', 'Bold'),
  Buffer.concat([
    padded('wOFF\0\x01\0\0\0\0\0\0\0\x01', 44),
    padded('name\0\0\0\x40\0\0\0\x09\0\0\0\x01', 20),
    zlib.deflateSync('a'),
  ]),
  Buffer.concat([
    padded('wOF2\0\x01\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\x05', 48),
    Buffer.of(5, 1),
    zlib.brotliCompressSync('a'),
  ]),
  Buffer.concat([padded('\x60\0\0\0\0\0\0\0\0\0\x01', 34), padded('LP', 62)]),
  zip({ a: payload, 'b/c': GIF }, { extra: { 0x5455: noise(5), 0x7075: noise(7) } }),
  tar({ a: payload }).subarray(0, 1536),
  keyStore('a', payload),
  padded(
    '\xce\xce\xce\xce\0\0\0\x02\0\0\0\x01\0\0\0\x03\0\x01a\0\0\0\0\0\0\0\0\xac\xed\0\x05sr\0\x01a\0\0\0\0\0\0\0\0\x02\0\x01L\0\x01at\0\x01axpt\0\x01a',
    90,
  ),
  ...['Salted__', 'age-encryption.org/v1\n-> X25519 a\n', '\xac\xed\0\x05sr\0\x01a', 'bplist00'].map((start) =>
    padded(start, 48),
  ),
  padded('\0\x01\0\0\0\xff\xff\xff\xff\x01\0\0\0\0\0\0\0\x0f', 40),
  fromHex('80047d942e'),
  utf8('{"version":3,"sources":["a"],"sourcesContent":["b"],"mappings":""}'),
  utf8(
    '<Response xmlns="urn:oasis:names:tc:SAML:2.0:protocol" NotOnOrAfter="2020-01-01T00:00:00Z"><Issuer>&#97;</Issuer></Response>',
  ),
];
const SCRAPS = [
  ...'"\'`\\%&#;:,.=~-_+/*|<>()[]{} \t\r\n01aAfxé\0\ufeff\ud800',
  '0x',
  '\\u',
  '%3D',
  '&#',
  '-----',
  '/*',
  'NaN(0x',
  '9999999999',
  '__proto__',
  'constructor',
];

/** Valid values with a few splices, which reach deeper than noise does. */
const splices = (insertion) => fc.array(fc.tuple(fc.nat(), fc.nat(4), insertion), { maxLength: 4 });
const spliced = ([sample, changes]) =>
  changes.reduce(
    (all, [place, removed, added]) => {
      const at = place % (all.length + 1);
      return [...all.slice(0, at), ...added, ...all.slice(at + removed)];
    },
    [...sample],
  );
const scraps = (maxLength) => fc.array(fc.constantFrom(...SCRAPS), { maxLength });
const anyText = fc
  .oneof({ weight: 4, arbitrary: fc.tuple(fc.constantFrom(...SAMPLES), splices(scraps(2))).map(spliced) }, scraps(12))
  .map((pieces) => pieces.join(''));
const damaged = (...samples) =>
  fc
    .tuple(fc.constantFrom(...samples), splices(fc.uint8Array({ maxLength: 4 })))
    .map((value) => Uint8Array.from(spliced(value)));

const TEXT_READERS = {
  ...Object.fromEntries(formats.map(({ id }) => [id, (text) => decode(id, text)])),
  detect: (text) => detect(text).map(({ structure }) => structure),
  scan,
  findBroken,
  explainUnrecognised,
  sourceOffers,
  traitsOfText,
  expandJson64,
  packJson64,
  packBits,
  hover(text) {
    const found = findAround(text, text.length >> 1);
    return [tokenAround(text, text.length >> 1, true), found && hoverTextOf(found.value)];
  },
  inspector(text) {
    const value = valueOfText(text);
    return [cautionsFor(value), stagesOf(value).map((stage) => sourceWindows(stage)?.(9))];
  },
  layout: (text) => readFields(payload, parseLayout(text)),
  frames: (text) => createReceiver().add(text),
  fileName: (text) => safeFileName(text, 'data'),
};

function assertSurvives(read, input) {
  const outcome = outcomeOf(() => read(input));
  if (!(outcome instanceof DecodeError)) return;
  assert.doesNotMatch(outcome.reason, /\[object |\bundefined\b/);
  assert.ok(
    outcome.offset === undefined || (outcome.offset >= 0 && outcome.offset <= input.length),
    `offset ${outcome.offset}`,
  );
}

describe('fuzzing', () => {
  for (const [name, read] of Object.entries(TEXT_READERS))
    it(name, () => forAll(anyText, (text) => assertSurvives(read, text)));

  it('what is read can be written, and read again', () => {
    const unread = new Set(formats.map(({ id }) => id));
    const check = (text) => {
      for (const { id } of formats) {
        const found = attempt(() => decode(id, text));
        const written = found && attempt(() => encode(id, found.bytes, found.options));
        if (written === undefined) continue;
        assert.deepEqual(decode(id, written, found.options).bytes, found.bytes, id);
        unread.delete(id);
      }
    };
    SAMPLES.forEach(check);
    forAll(anyText, check);
    assert.deepEqual([...unread], []);
  });

  it('bytes', () =>
    forAll(
      damaged(
        payload,
        zlib.gzipSync(payload),
        zlib.deflateSync(payload),
        zlib.deflateRawSync(payload),
        seal(payload, { a: 1 }),
      ),
      (bytes) => {
        const readers = [
          readTextFile,
          explain,
          ...structures().map(
            ({ id }) =>
              (all) =>
                assert.ok(explain(all, id)),
          ),
          unseal,
          (all) => stagesOf(valueOfBytes(all)),
          (all) => valuesAt(all, 3),
          ...compressions().map((method) => (all) => decompress(method, all)),
          ...formats.map(
            ({ id }) =>
              (all) =>
                void encode(id, all),
          ),
        ];
        for (const read of readers) assertSurvives(read, bytes);
      },
    ));

  it('files, whose fields stay inside their parents', () => {
    const check = (bytes) => {
      const value = valueOfBytes(bytes);
      hoverTextOf(value);
      for (const { index } of listEntries(value)) assertSurvives(() => openEntry(value, index), bytes);
      const tree = explain(bytes);
      for (const { start, end, children = [] } of tree ? walk(tree) : [])
        assert.ok(children.every((child) => start <= child.start && child.start <= child.end && child.end <= end));
      return tree?.summary;
    };
    for (const bytes of FILES) assert.ok(check(bytes), Buffer.from(bytes).toString('latin1'));
    for (const sample of FILES) {
      forAll(damaged(sample), (bytes) => void check(bytes));
      for (let size = 0; size < Math.min(sample.length, 600); size++) check(sample.subarray(0, size));
    }
  });

  it('arguments of operations', () =>
    forAll(anyText, (text) => {
      for (const { argument, apply } of Object.values(OPERATIONS)) {
        // A size of many digits would only test the allocator.
        if (argument?.hint && !/^\s*\+?(?:0x)?[\w]{6,}\s*$/.test(text))
          assertSurvives((typed) => apply(payload, typed), text);
      }
    }));

  it('damaged frames give the message or an error, never other bytes', () => {
    const frames = Array.from({ length: 9 }, createSender(payload, { sliceSize: 5, seed: 1, compress: false }).next);
    let received = 0;
    forAll(fc.array(damaged(...frames), { maxLength: 6 }), (first) => {
      const receiver = createReceiver();
      [...first, ...frames].forEach((frame) => receiver.add(frame));
      const bytes = attempt(() => receiver.result().bytes);
      if (bytes === undefined) return assert.notEqual(first.length, 0);
      assert.deepEqual(bytes, payload);
      received++;
    });
    assert.ok(received > 10);
  });
});

// A pattern that went quadratic would take some 10^10 steps on each of these, and pass the cap.
describe('long runs of one character', function () {
  this.timeout(20_000);
  const runs = [...' \n\t"\\=0a1-_~:.%(/'].flatMap((character) =>
    ['', '"'].map((head) => `${head}${character.repeat(150_000)}§`),
  );
  runs.push(`AAAA${' '.repeat(150_000)}xAAA\nAAAA`);
  for (const [name, read] of Object.entries(TEXT_READERS))
    it(name, () => runs.forEach((text) => assertSurvives(read, text)));
});
