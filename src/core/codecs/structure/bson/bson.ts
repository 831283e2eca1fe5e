import type { StructureCodec } from '../../codec';
import { AMPLE_BITS, SOUND_BITS, startsAsText, textBits } from '../message/evidence';
import { countOf, faultOf, faultSuffix, type MessageField, itemsOf } from '../message/item';
import { preview } from '../message/preview';
import { jsonNotation } from '../message/print-json';
import { extendedJson } from './extended-json';
import { EMPTY_DOCUMENT, readBson, Type } from './reader';

/** Many formats start with their size, so this is less than the 32 bits that agree. */
const SIZE_BITS = 20;
const ELEMENT_BITS = 4;
/** MongoDB stops at 16 MiB, and so the size's last byte is small even if the rest is cut off. */
const HIGHEST_SIZE_BYTE = 1;

export const bson: StructureCodec = {
  kind: 'structure',
  id: 'bson',
  label: 'BSON',
  extension: 'bson',
  notations: [jsonNotation(readBson, extendedJson)],
  accepts(bytes) {
    const size = bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24);
    if (bytes.length < EMPTY_DOCUMENT || size < EMPTY_DOCUMENT) return false;
    if (size <= bytes.length) return bytes[size - 1] === 0 && (size === EMPTY_DOCUMENT || isType(bytes[4]));
    return bytes[3] <= HIGHEST_SIZE_BYTE && isType(bytes[4]) && startsAsText(bytes, 5, 1);
  },
  read(bytes, { budget }) {
    const root = readBson(bytes, budget);
    const noun = root.kind === 'sequence' ? `sequence of ${countOf(root, 'document')}` : root.summary;
    root.summary = `BSON ${noun ?? 'document'}${faultSuffix(root)}`;
    return root;
  },
  evidence(root: MessageField) {
    const first = root.kind === 'sequence' ? (root.children?.[0] ?? root) : root;
    const fault = faultOf(first);
    const isSound = !fault || fault.code === 'limit';
    const elements = itemsOf(first).slice(0, 16);
    const names = elements.reduce((bits, { name }) => bits + ELEMENT_BITS + textBits(name), 0);
    if (!isSound) return Math.min(AMPLE_BITS, names);
    return elements.length === 0 ? SOUND_BITS : Math.min(AMPLE_BITS, SIZE_BITS + names);
  },
  preview,
};

const isType = (byte: number): boolean =>
  (byte >= Type.double && byte <= Type.decimal) || byte === Type.maxKey || byte === Type.minKey;
