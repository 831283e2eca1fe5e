import { ARRAY_TYPES, type ArrayType, ELEMENTS, requireWholeElements } from '../../../bytes/elements';
import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import { DIGIT_REPAIRS } from '../input/repairs';
import { base64, readBase64Tail } from '../base64/base64';
import type { TextCodec, OptionSpec } from '../../codec';
import { choice } from '../shared/options';
import { ifItHas, proof } from '../shared/evidence';

export const SERIALIZE64_MARKER = '_S64_';
export const typeOption: OptionSpec = { ...choice('type', 'Element type', ARRAY_TYPES), isCarried: true };

const KIND_CODES = { unsigned: 'ui', signed: 'i', float: 'f' };

function prefixOf(type: ArrayType): string {
  const { kind, size } = ELEMENTS[type];
  const code = type === 'ArrayBuffer' ? 'ab' : `${KIND_CODES[kind]}${8 * size}`;
  return `${SERIALIZE64_MARKER}${code.padStart(5, '_')}:`;
}

/** A prefix that names a typed array, then Base64 of its little-endian memory. */
export const serialize64: TextCodec<{ type: ArrayType }> = {
  kind: 'text',
  id: 'serialize64',
  label: 'serialize64',
  group: 'typed arrays',
  variants: ARRAY_TYPES.map((type) => ({ label: `serialize64 of ${type}`, options: { type } })),
  options: [typeOption],
  repairs: DIGIT_REPAIRS,
  recognition: {
    markers: [{ at: '_', before: /S/, pattern: /_S64_[_a-z\d]{3,5}:[A-Za-z\d+/\\]*(?<!\\)=*/y }],
    tries: ifItHas(/_S64_/),
    evidence: proof,
    isBroken: (text) => !text.endsWith(':'),
  },
  encode(bytes, { type }) {
    requireWholeElements(bytes.length, type);
    return prefixOf(type) + toBase64(bytes);
  },
  decode(text, reader) {
    if (!text.startsWith(SERIALIZE64_MARKER)) throw new DecodeError(`"${SERIALIZE64_MARKER}" is missing`, 0);
    const type = ARRAY_TYPES.find((candidate) => text.startsWith(prefixOf(candidate)));
    if (type === undefined) throw new DecodeError('an unknown element type', SERIALIZE64_MARKER.length);
    const start = prefixOf(type).length;
    const bytes = readBase64Tail(base64, text, start, reader);
    requireWholeElements(bytes.length, type, text.length - 1);
    return { bytes, options: { type }, elements: { type, endian: 'le' }, packing: { start, bits: 6 } };
  },
};
