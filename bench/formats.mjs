// Mail, escapes, bases, charsets and compressions beside peers, and at ten times the size. Run after a build.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { constants, brotliCompressSync } from 'node:zlib';
import * as zstdWasm from '@bokuweb/zstd-wasm';
import { createMultibyteDecoder, createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import * as entities from 'entities';
import { buildSync } from 'esbuild';
import * as fzstd from 'fzstd';
import { decodeWords } from 'postal-mime';
import { seeded } from './seeded.mjs';

const require = createRequire(import.meta.url);
const { decode, encode } = require('../dist/index.cjs');
const [ascii85, base45, brotliWasm, iconv, jsesc, libqp, { unraw }] = [
  ...['ascii85', 'base45', 'brotli-wasm', 'iconv-lite', 'jsesc', 'libqp', 'unraw'],
].map(require);
await zstdWasm.init();

// The library does not export its compressions.
const outfile = require.resolve('../package.json').replace('package.json', 'out/bench-registry.cjs');
const entryPoints = [require.resolve('../src/core/codecs/registry.ts')];
buildSync({ entryPoints, outfile, bundle: true, platform: 'node', target: 'node20', mainFields: ['module', 'main'] });
const { compressionById } = require(outfile);

const SIZE = 300_000;
const MOST_RUNS = 30;
const BUDGET_MS = 400;
const only = new RegExp(process.argv[2] ?? '');

function textOf(words, size) {
  const random = seeded(size);
  const all = words.split(' ');
  return Array.from({ length: size / 6 }, () => all[Math.floor(all.length * random())]).join(' ');
}
const french = (size) =>
  textOf('le café est fermé après midi & <b>déjà</b> "nous" avons reçu votre commande hier', size);
const japanese = (size) => textOf('注文 を 発送 しました ファイル order 番号 12345', size);
const prose = (size) => Buffer.from(french(size));
function noise(size) {
  const random = seeded(size);
  return Buffer.alloc(size).map(() => 256 * random());
}

/** Each work makes its input of a size, and gives the call of Decant and those of its peers. */
const WORKS = {};

/** Peers that work on strings are timed with the step to or from bytes, which Decant includes. */
function format(id, input, options, writers, readers, name = id) {
  const callsOf = (peers, argument) =>
    Object.fromEntries(Object.entries(peers).map(([peer, call]) => [peer, () => call(argument)]));
  WORKS[`${name}, to text`] = (size) => {
    const bytes = input(size);
    return { decant: () => encode(id, bytes, options), ...callsOf(writers, bytes) };
  };
  WORKS[`${name}, to bytes`] = (size) => {
    const bytes = input(size);
    const text = encode(id, bytes, options);
    for (const read of Object.values(readers)) assert.ok(Buffer.from(read(text)).equals(bytes), name);
    return { decant: () => decode(id, text, options), ...callsOf(readers, text) };
  };
}

format('quoted-printable', prose, {}, { libqp: (bytes) => libqp.wrap(libqp.encode(bytes)) }, { libqp: libqp.decode });
format('mime-word', prose, {}, {}, { 'postal-mime': (text) => Buffer.from(decodeWords(text)) });
format(
  'escapes',
  prose,
  {},
  { jsesc: (bytes) => jsesc(String(bytes), { json: true }) },
  { unraw: (text) => Buffer.from(unraw(text)) },
);
format(
  'entities',
  prose,
  { notation: 'named' },
  { entities: (bytes) => entities.encodeNonAsciiHTML(String(bytes)) },
  { entities: (text) => Buffer.from(entities.decodeHTML(text)) },
);
format(
  'ascii85',
  noise,
  {},
  { ascii85: (bytes) => String(ascii85.encode(bytes)) },
  { ascii85: (text) => ascii85.decode(text) },
);
const { ZeroMQ } = ascii85;
format(
  'z85',
  noise,
  {},
  { ascii85: (bytes) => String(ZeroMQ.encode(bytes)) },
  { ascii85: (text) => ZeroMQ.decode(text) },
);
const git = new ascii85.Ascii85({
  table: [...'0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~'],
});
format('base85', noise, {}, { ascii85: (bytes) => String(git.encode(bytes)) }, { ascii85: (text) => git.decode(text) });
format('base45', noise, {}, { base45: base45.encode }, { base45: base45.decode });

for (const [charset, text, createDecoder, createEncoder] of [
  ['windows-1252', french, createSinglebyteDecoder, createSinglebyteEncoder],
  ['shift_jis', japanese, createMultibyteDecoder, createMultibyteEncoder],
]) {
  format(
    'text',
    (size) => iconv.encode(text(size), charset),
    { charset },
    { '@exodus/bytes': createDecoder(charset), 'iconv-lite': (bytes) => iconv.decode(bytes, charset) },
    { '@exodus/bytes': createEncoder(charset), 'iconv-lite': (characters) => iconv.encode(characters, charset) },
    charset,
  );
}

const [zstd, brotli] = ['zstd', 'brotli'].map(compressionById);
WORKS['zstd, write'] = (size, bytes = prose(size)) => ({
  decant: () => zstd.compress(bytes),
  'zstd-wasm': () => zstdWasm.compress(bytes, 3),
});
WORKS['zstd, read'] = (size, packed = zstd.compress(prose(size))) => ({
  decant: () => zstd.decompress(packed, 2 ** 28),
  'zstd-wasm': () => zstdWasm.decompress(packed),
  fzstd: () => fzstd.decompress(packed),
});
WORKS['brotli, write'] = (size, bytes = prose(size)) => ({
  decant: () => brotli.compress(bytes),
  'brotli-wasm': () => brotliWasm.compress(bytes, { quality: 5 }),
});
WORKS['brotli, read'] = (size) => {
  const packed = brotliCompressSync(prose(size), { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } });
  return { decant: () => brotli.decompress(packed, 2 ** 28), 'brotli-wasm': () => brotliWasm.decompress(packed) };
};

/** Processor time, in the shortest of some runs, which other load on the machine disturbs least. */
function time(call) {
  const times = [];
  for (let spent = 0; times.length < 3 || (times.length < MOST_RUNS && spent < BUDGET_MS); spent += times.at(-1)) {
    const start = process.cpuUsage();
    call();
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
  }
  return Math.min(...times);
}

console.log('| Work | MB/s | Fastest peer | Times its time | Time at 10× the input |');
console.log('| --- | --- | --- | --- | --- |');
for (const [name, work] of Object.entries(WORKS).filter(([title]) => only.test(title))) {
  const { decant, ...peers } = work(SIZE);
  const ours = time(decant);
  const [peer, theirs] = Object.entries(peers)
    .map(([peerName, call]) => [peerName, time(call)])
    .sort(([, a], [, b]) => a - b)[0] ?? ['none'];
  const growth = time(work(10 * SIZE).decant) / ours;
  const cells = [
    name,
    (SIZE / ours / 1000).toFixed(0),
    peer,
    theirs ? (ours / theirs).toFixed(2) : '',
    growth.toFixed(1),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
