// The hover on a large picture beside a bare decoding of it, and the listing of a large ZIP beside fflate's.
import assert from 'node:assert/strict';
import { crc32, deflateSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { noise } from '../test/support/noise.mjs';
import { importSources, median, printTable } from './shared.mjs';

const { findAround, hoverTextOf, explain, compressionById } = await importSources(
  'src/core/recognise/around.ts',
  'src/core/codecs/registry.ts',
  'src/editor/hover/markdown.ts',
  'src/index.ts',
);

const RUNS = 31;
const SIDE = 577;
const [ENTRIES, ENTRY_SIZE] = [1000, 100_000];

/** The two take turns, so that whatever else the machine does slows both alike. */
function compare(ours, theirs) {
  const times = Array.from({ length: RUNS }, () =>
    [ours, theirs].map((job) => {
      const start = performance.now();
      job();
      return performance.now() - start;
    }),
  );
  const [own, other] = [0, 1].map((i) => median(times.map((pair) => pair[i])));
  return [`${own.toFixed(1)} ms`, `${other.toFixed(1)} ms`, `${(own / other).toFixed(1)}×`];
}

function noisyPng() {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const framed = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
    framed.writeUInt32BE(data.length);
    framed.writeUInt32BE(crc32(body), framed.length - 4);
    return framed;
  };
  const header = Buffer.from([0, 0, SIDE >> 8, SIDE & 255, 0, 0, SIDE >> 8, SIDE & 255, 8, 2, 0, 0, 0]);
  const rows = noise(SIDE * (3 * SIDE + 1)).map((byte, i) => (i % (3 * SIDE + 1) === 0 ? 0 : byte));
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND', Buffer.alloc(0))];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]);
}

function hoverRow(place, text) {
  // As one flat string, which is how an editor holds a line.
  const document = Buffer.from(text).toString();
  const hover = () => hoverTextOf(findAround(document, document.length >> 1).value);
  const bare = () => Buffer.from(/[A-Za-z\d+/]{100,}=*/.exec(document)[0], 'base64');
  assert.match(hover().answer, new RegExp(`${SIDE} × ${SIDE}`));
  return [`Hover on a 1 MB PNG ${place}`, 'A regular expression and Buffer', ...compare(hover, bare)];
}

function listingRow() {
  // Hex halves in size, so the archive has 50 MB or a little more.
  const entry = (i) => [`folder/part-${i}.txt`, Buffer.from(noise(ENTRY_SIZE / 2, `part ${i}`).toString('hex'))];
  const zip = zipSync(Object.fromEntries(Array.from({ length: ENTRIES }, (_, i) => entry(i))), { level: 1 });
  const deflate = compressionById('deflate');
  const { decompress } = deflate;
  let inflated = 0;
  deflate.decompress = (...args) => (inflated++, decompress(...args));
  const list = () => explain(zip).children.map(({ name, summary }) => [name, summary]);
  const times = compare(list, () => unzipSync(zip, { filter: () => false }));
  assert.deepEqual([list().length, inflated], [ENTRIES, 0]);
  assert.deepEqual([explain(zip).children[7].inner.bytes.length, inflated], [ENTRY_SIZE, 1]);
  return [`List a ${(zip.length / 1e6).toFixed(0)} MB ZIP of ${ENTRIES} entries, inflating none`, 'fflate', ...times];
}

const digits = noisyPng().toString('base64');
printTable(
  ['Work', 'Beside', 'Decant', 'Its time', 'Ratio'],
  [
    hoverRow('in a notebook', `{"outputs": [{"data": {"image/png": "${digits}\\n", "text/plain": ["<Figure>"]}}]}\n`),
    hoverRow('in a data URI', `.logo { background: url(data:image/png;base64,${digits}); }\n`),
    listingRow(),
  ],
);
