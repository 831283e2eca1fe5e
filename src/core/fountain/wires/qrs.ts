import { fromBase64Digits, toBase64 } from '../../bytes/digits/base64';
import { checkSlicing } from '../../codecs/slicing';
import { buildFrame, checkIndices, fieldsOfFrame, frameSize, parseFrame } from '../../codecs/structure/qrs/frame';
import { withoutPadding } from '../../codecs/text/shared/packed';
import { attempt } from '../../errors';
import { indexChooser, usefulDegree } from '../degrees';
import { byteCapacity, evenSlices, LARGEST_VERSION, smallestVersion } from '../qr-plan';
import { seededRandom } from '../random';
import { fromBody, streamChecksum, toBody } from './qrs-body';
import type { Wire } from './wire';

/** The Base64 of the smallest block: degree 1 and one byte of data. */
const SHORTEST_FRAME = 28;
/** Below this cap, a stream needs clearly more spare frames. */
const LEAST_USEFUL_DEGREE = 24;
const ROOM_FOR_A_PREFIX = 64;

/** The frames of luby-transform. As text, a frame is Base64, after an optional URL that ends in "#". */
export const qrs: Wire = {
  id: 'qrs',
  label: 'Qrs',
  scanner: 'the Qrs scanner at qrss.netlify.app',
  choices: ['compress', 'prefix', 'seed', 'grid'],
  sliceSize: 1000,

  pack: toBody,
  unpack: fromBody,

  streamOf({ bytes: { length }, crc }, sliceSize) {
    const k = Math.ceil(length / sliceSize);
    const slicing = { k, sliceSize, length, checksum: streamChecksum(crc, k) };
    checkSlicing(slicing);
    return { wire: 'qrs', ...slicing };
  },

  /** The smallest code that leaves room for enough indices. Small slices get fewer, to keep the code coarse. */
  planQr({ bytes }, largestSlice, prefixLength) {
    const { k, sliceSize } = evenSlices(bytes.length, largestSlice);
    const degreeAt = (version: number): number => largestDegree(version, prefixLength, sliceSize);
    const useful = usefulDegree(k);
    const affordable = Math.max(LEAST_USEFUL_DEGREE, Math.min(sliceSize / 8, degreeAt(LARGEST_VERSION)));
    const version = smallestVersion(sliceSize, (tried) => degreeAt(tried) >= Math.min(useful, affordable));
    return { version, sliceSize, maxDegree: Math.min(useful, degreeAt(version)) };
  },

  source(slicing, slices, { seed, maxDegree = degreeThatFitsQr(slicing.sliceSize) }) {
    const chooseIndices = indexChooser(slicing.k, maxDegree, seededRandom(seed));
    const build = (indices: readonly number[]): Uint8Array =>
      buildFrame({ slicing, indices, data: slices.mix(indices) });
    return {
      next: () => build(chooseIndices()),
      frameOf(indices) {
        checkIndices(indices, slicing.k);
        return build(indices);
      },
    };
  },

  claims: () => true,

  parse(frame) {
    const { slicing, indices, data } = parseFrame(frame);
    const { k, sliceSize, length, checksum } = slicing;
    return { stream: { wire: 'qrs', k, sliceSize, length, checksum }, indices, data };
  },

  fieldsOf: (frame) => fieldsOfFrame(parseFrame(frame)),
  toText: toBase64,

  *framesIn(text) {
    for (const [run] of text.matchAll(/[\w+/-]+=*/g)) {
      if (run.length < SHORTEST_FRAME) continue;
      const bytes = attempt(() => fromBase64Digits(withoutPadding(run)));
      if (!bytes) continue;
      // A degree below 65536 ends in two zero bytes, which sets frames apart from ids and hashes.
      if ((bytes[2] === 0 && bytes[3] === 0) || attempt(() => parseFrame(bytes))) yield bytes;
    }
  },
};

function largestDegree(version: number, prefixLength: number, sliceSize: number): number {
  const room = 3 * Math.floor((byteCapacity(version) - prefixLength) / 4);
  return Math.floor((room - frameSize(0, sliceSize)) / 4);
}

/** Slices too large for any QR code are meant for some other channel. */
function degreeThatFitsQr(sliceSize: number): number {
  const fitting = largestDegree(LARGEST_VERSION, ROOM_FOR_A_PREFIX, sliceSize);
  return fitting >= 1 ? fitting : Infinity;
}
