import { textCost } from '../../../bytes/spelling-cost';
import { walk } from '../../field';
import { faultOf, isLikelyFloat, type MessageField, itemsOf, textAt } from './item';

// Each figure is about the logarithm of how much likelier a thing is in a real message than in random bytes.
// bench/messages.mjs counts how often random keys pass.

/** Past this, more evidence decides nothing, and is not worth the time to gather. */
export const AMPLE_BITS = 96;
/** For a reading that is sound and no more, so that the inspector offers it. */
export const SOUND_BITS = 1;
/** The last item ends with the last byte. */
const EXACT_END_BITS = 8;
const SHAPE_BITS = 32;
const FAULT_BITS = -8;
const ODD_KEY_BITS = -12;
const WORST_TEXT_BITS = -8;
const JUDGED_LENGTH = 48;
const HASH_SIZES = [16, 20, 32, 48, 64];
/** What programmers call the members of their records. */
const NAME = /^[$@_]?[a-z][\w.:-]{0,39}$/i;

const utf8 = new TextEncoder();

/** Bits by which a string is likelier as something written than as noise. */
export function textBits(text: string): number {
  const sample = text.slice(0, JUDGED_LENGTH).replace(/[\ud800-\udbff]$/, '');
  return Math.max(WORST_TEXT_BITS, 8 * utf8.encode(sample).length - textCost(sample));
}

export const isControl = (byte: number): boolean =>
  byte < 0x20 ? byte !== 0x09 && byte !== 0x0a && byte !== 0x0d : byte === 0x7f;

/** The bytes as text, if they are UTF-8 without controls other than tabs and line ends. */
export function plainTextAt(bytes: Uint8Array, start: number, end: number): string | undefined {
  for (let at = start; at < end; at++) if (isControl(bytes[at])) return undefined;
  return textAt(bytes, start, end);
}

/** Whether a string starts as text does. It allocates nothing, for `accepts`. */
export function startsAsText(bytes: Uint8Array, start: number, size: number): boolean {
  const end = Math.min(bytes.length, start + Math.min(size, JUDGED_LENGTH));
  for (let at = start, owed = 0; at < end; at++) {
    const byte = bytes[at];
    if (isControl(byte) || owed > 0 !== (byte >> 6 === 2) || byte > 0xf4) return false;
    owed = owed > 0 ? owed - 1 : byte < 0x80 ? 0 : Math.clz32(~byte << 24) - 1;
  }
  return true;
}

/** For CBOR and MessagePack, in which nearly any byte starts some item. */
export function messageEvidence(root: MessageField, bytes: Uint8Array): number {
  const fault = faultOf(root);
  const isSound = (!fault || fault.code === 'limit') && (root.kind !== 'sequence' || itemsOf(root).every(isFilled));
  // Text has the better claim to bytes that are text, and the strings in them show nothing.
  if (plainTextAt(bytes, 0, bytes.length) !== undefined) return isSound && !fault ? SOUND_BITS : 0;
  let bits = isSound ? (fault ? 0 : EXACT_END_BITS) : FAULT_BITS;
  let previous: MessageField | undefined;
  for (const item of walk(root)) {
    if (item.shape) bits += SHAPE_BITS;
    if (item.kind === 'map') bits += keysBits(item, isSound);
    // Filler is one item over and over.
    const repeats = item.kind === previous?.kind && item.value === previous?.value;
    if (isSound && !repeats) bits += valueBits(item);
    if (bits >= AMPLE_BITS) return AMPLE_BITS;
    previous = item;
  }
  return isSound ? Math.max(SOUND_BITS, bits) : bits;
}

const isFilled = ({ kind, children }: MessageField): boolean =>
  children !== undefined && kind !== 'text' && kind !== 'bytes';

/** Any run of letters reads as CBOR strings, so in a broken message only keys that are names count. */
function keysBits(map: MessageField, isSound: boolean): number {
  const seen = new Set<string>();
  let bits = 0;
  for (const { key, name, kind } of map.children?.slice(0, JUDGED_LENGTH) ?? []) {
    if (!kind) continue;
    if (seen.has(name)) bits += ODD_KEY_BITS;
    else if (key?.kind === 'integer') bits += name.length > 2 ? -2 : isSound ? 2 : 0;
    else if (key) bits += isSound ? 0 : ODD_KEY_BITS;
    else if (NAME.test(name)) bits += (isSound ? 8 : 6) + textBits(name);
    else bits += isSound ? 4 + textBits(name) : ODD_KEY_BITS;
    seen.add(name);
  }
  return bits;
}

function valueBits({ kind, value = '', head = 0, end, children, literal, holds }: MessageField): number {
  switch (kind) {
    case 'text':
      return value === '' ? 1 : 5 + textBits(value);
    case 'integer':
      return end - head > 1 || (Number(value) >= -1 && Number(value) < 24) ? 2 : -1.5;
    case 'float':
      return isLikelyFloat(Number(value)) ? (value.length < 8 ? 2 : 1) * (end - head) : Number(value) === 0 ? 4 : -4;
    case 'constant':
      return 4;
    case 'bytes':
      return HASH_SIZES.includes(holds?.length ?? 0) ? 2 : -1;
    case 'map':
    case 'array':
      return children ? 2 : 0;
    case 'tag':
    case 'other':
      // It has a literal if it was understood, as a time is.
      return literal ? 6 : -4;
    default:
      return 0;
  }
}
