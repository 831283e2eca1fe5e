import { asciiText, textToBytes } from '../../bytes/charsets';
import { crc32 } from '../../bytes/checksums';
import { fact } from '../../codecs/field';
import { checkSlicing } from '../../codecs/slicing';
import { fromByteString, isOneItem, toByteString, writePart } from '../../codecs/text/ur/part';
import {
  AFTER_SCHEME,
  checkType,
  DEFAULT_TYPE,
  readResource,
  type Resource,
  writeResource,
} from '../../codecs/text/ur/resource';
import { DecodeError, outcomeOf } from '../../errors';
import { limits, refuseOver } from '../../limits';
import { formatSize } from '../../wording';
import { alphanumericCapacity, evenSlices, smallestVersion } from '../qr-plan';
import { indicesOfPart } from './ur-indices';
import type { Stream, Wire } from './wire';

/** A part mixes about k / ln k slices, so the work of either side grows with the square of k. */
const MOST_SLICES = 2 ** 14;
const LAST_SEQUENCE = 2 ** 32 - 1;
/** The registered types (BCR-2020-006) that are a file in a byte string. */
const FILE_TYPES = [DEFAULT_TYPE, 'psbt', 'crypto-psbt'];
const IN_TEXT = new RegExp(`\\bur:${AFTER_SCHEME}`, 'gi');

/** Blockchain Commons' Uniform Resources. A frame is the ASCII of one part, in the upper case that suits a QR code. */
export const ur: Wire = {
  id: 'ur',
  label: 'BC-UR',
  scanner: 'a wallet app that reads animated UR codes',
  choices: ['type'],
  sliceSize: 200,
  structure: 'cbor',

  /** A receiver opens a byte string and leaves other CBOR alone, so whichever is sent, the file comes back. */
  pack({ bytes: file, type: named = DEFAULT_TYPE }) {
    refuseOver(limits.bytes, file.length, 'The file');
    const type = checkType(named);
    const isMessage = !FILE_TYPES.includes(type) && !fromByteString(file) && isOneItem(file);
    const bytes = isMessage ? file : toByteString(file);
    return { wire: 'ur', bytes, crc: crc32(bytes), type };
  },

  unpack(body, { checksum, type }) {
    if (crc32(body) !== checksum)
      throw new DecodeError('The received data fails its checksum. The parts do not belong together').as('checksum');
    return { bytes: fromByteString(body) ?? body, type };
  },

  streamOf({ bytes: { length }, crc, type }, largestSlice) {
    const slicing = { ...evenSlices(length, largestSlice), length, checksum: crc };
    checkSlicing(slicing, MOST_SLICES);
    return { wire: 'ur', ...slicing, type };
  },

  planQr(body, largestSlice) {
    const stream = ur.streamOf(body, largestSlice);
    const { sliceSize } = stream;
    const longest = frameAt(LAST_SEQUENCE, stream, new Uint8Array(sliceSize)).length;
    return { sliceSize, version: smallestVersion(sliceSize, (version) => alphanumericCapacity(version) >= longest) };
  },

  source(stream, slices) {
    const build = (sequence: number): Uint8Array =>
      frameAt(sequence, stream, slices.mix(indicesOfPart(sequence, stream)));
    let sequence = 0;
    return {
      next: () => build((sequence = (sequence % LAST_SEQUENCE) + 1)),
      frameOf([index, ...others]) {
        if (others.length === 0 && Number.isInteger(index) && index >= 0 && index < stream.k) return build(index + 1);
        throw new DecodeError(`A part of a UR can be chosen only for one slice, from 0 to ${stream.k - 1}`);
      },
    };
  },

  claims: (frame) => frame[2] === 0x3a && /^ur/i.test(asciiText(frame.subarray(0, 2))),

  parse(frame) {
    const { type, cbor, part } = resourceOf(frame);
    if (!part) {
      const { length } = cbor;
      const stream: Stream = { wire: 'ur', k: 1, sliceSize: length, length, checksum: crc32(cbor), type };
      return { stream, indices: [0], data: cbor };
    }
    const { sequence, slicing, data } = part;
    checkSlicing(slicing, MOST_SLICES);
    if (sequence === 0) throw new DecodeError('The parts of a UR count from 1');
    return { stream: { wire: 'ur', ...slicing, type }, indices: indicesOfPart(sequence, slicing), data };
  },

  fieldsOf(frame) {
    const { type, cbor, part } = resourceOf(frame);
    return [fact('Type', type), ...(part?.fields ?? [fact('Data', formatSize(cbor.length))])];
  },

  toText: asciiText,

  *framesIn(text) {
    for (const [found] of text.matchAll(IN_TEXT)) yield textToBytes(found);
  },
};

function frameAt(sequence: number, stream: Stream, data: Uint8Array): Uint8Array {
  const part = stream.k > 1 ? { sequence, slicing: stream, data } : undefined;
  return textToBytes(writeResource(stream.type!, part ? writePart(part) : data, part).toUpperCase());
}

function resourceOf(frame: Uint8Array): Resource {
  const resource = outcomeOf(() => readResource(asciiText(frame).trimEnd()));
  if (resource instanceof DecodeError) throw new DecodeError(`Not a sound UR: ${resource.reason}`).as(resource.code);
  return resource;
}
