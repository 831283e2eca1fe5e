import { equal } from '../../../bytes/arrays';
import { AMPLE_BITS, plainTextAt, SOUND_BITS, textBits } from '../message/evidence';
import { faultOf, isLikelyTime, type MessageField, itemsOf } from '../message/item';
import { DELIMITED } from './delimited';
import { COMPRESSED, FRAME_HEADER, statusOf } from './grpc';
import { hasPackedNegative } from './numbers';
import { REGISTERED } from './schema-registry';
import { Wire } from './wire';

// As in message/evidence.ts, each figure is about the logarithm of a ratio of likelihoods.

const EXACT_END_BITS = 6;
const FAULT_BITS = -12;
/** Many protocols put a size before a message, so this is less than the 40 bits that agree. */
const FRAME_BITS = 14;
/** A size of one byte that is met, or a zero and a list of indexes. */
const SIZE_BITS = 6;
/** Nine bytes that go on, and then a 1. */
const NEGATIVE_BITS = 14;
/** Four or more of those nine are ff. */
const SMALL_NEGATIVE_BITS = 24;
const STRAY_TEXT_BITS = 10;

interface Context {
  bytes: Uint8Array;
  /** The most that one string counts for. */
  textCap: number;
  /** All of the bytes are text, so that only sizes that fit tell protobuf from it. */
  isText: boolean;
}

export function evidence(root: MessageField, bytes: Uint8Array): number {
  const fault = faultOf(root);
  const isSound = !fault || fault.code === 'limit';
  const isText = plainTextAt(bytes, 0, bytes.length) !== undefined;
  if (isText && fault) return 0;
  // Many formats hold text. Where the fields around it do not add up, it says little for this one.
  const context = { bytes, isText, textCap: isText ? 0 : isSound ? AMPLE_BITS : STRAY_TEXT_BITS };
  const content = contentBits(root, context);
  if (!isSound) return Math.min(AMPLE_BITS, content + FAULT_BITS);
  // Lines of text fit by chance too often for that to be worth offering.
  return Math.min(AMPLE_BITS, Math.max(isText ? 0 : SOUND_BITS, content + (isText ? 0 : EXACT_END_BITS)));
}

function contentBits(root: MessageField, context: Context): number {
  if (root.shape === DELIMITED) return delimitedBits(root, context);
  if (root.shape === REGISTERED) return SIZE_BITS + messageBits(root, context);
  return root.kind === 'sequence' ? framesBits(root, context) : messageBits(root, context);
}

function delimitedBits(root: MessageField, context: Context): number {
  let bits = 0;
  let previous: Uint8Array = new Uint8Array();
  for (const message of itemsOf(root)) {
    const bytes = context.bytes.subarray(message.start, message.end);
    // Zeros are empty messages without end, and other filler is one message over and over.
    if (!message.children || equal(bytes, previous)) continue;
    bits += (faultOf(message) ? 0 : SIZE_BITS) + messageBits(message, context);
    if (bits >= AMPLE_BITS) break;
    previous = bytes;
  }
  return bits;
}

function framesBits(root: MessageField, context: Context): number {
  let bits = 0;
  for (const frame of itemsOf(root)) {
    // Zeros are empty frames without end.
    if (frame.end - frame.start === FRAME_HEADER) continue;
    if (frame.kind === 'map') bits += (faultOf(frame) ? 0 : FRAME_BITS) + messageBits(frame, context);
    else if (statusOf(frame)) bits += AMPLE_BITS;
    else if (context.bytes[frame.start] === COMPRESSED) bits += frame.value?.startsWith('1f8b08') ? AMPLE_BITS : 0;
    else if (frame.kind === 'text' && frame.value!.startsWith('{')) bits += FRAME_BITS + textBits(frame.value!);
    if (bits >= AMPLE_BITS) break;
  }
  return bits;
}

function messageBits(message: MessageField, context: Context): number {
  let bits = 0;
  let previous: MessageField | undefined;
  for (const field of itemsOf(message)) {
    const wire = context.bytes[field.head!] & 7;
    const step = Number(field.name) - Number(previous?.name ?? 0);
    const isRepeated = previous !== undefined && step === 0;
    if (context.isText && wire !== Wire.sized) bits -= 4;
    else if (isRepeated && (context.bytes[previous!.head!] & 7) !== wire) bits -= 8;
    // Filler is one field over and over. Repeated numbers are usually packed, and so say little too.
    else if (isRepeated && wire !== Wire.sized)
      bits += field.value === previous!.value ? 0 : wire === Wire.varint && field.literal ? NEGATIVE_BITS : 1;
    else if (!isRepeated || field.value !== previous!.value || field.children)
      bits += stepBits(step) + valueBits(field, wire, context);
    if (bits >= AMPLE_BITS) break;
    previous = field;
  }
  return bits;
}

/** Field numbers mostly go up by one. */
function stepBits(step: number): number {
  return step < 0 ? -3 : step === 1 ? 6 : step <= 3 ? 2.5 : step <= 8 ? 1 : step < 2048 ? -2 : -8;
}

function valueBits(field: MessageField, wire: number, context: Context): number {
  const { kind, value = '', literal, holds } = field;
  // A size that reaches past the end fits anything, and groups are long deprecated.
  if (kind === 'map')
    return (wire !== Wire.sized || faultOf(field) ? -6 : 3) + Math.max(0, messageBits(field, context));
  if (kind === 'text') return Math.min(context.textCap, 3 + textBits(value));
  if (kind === 'bytes' && hasPackedNegative(holds as Uint8Array)) return SMALL_NEGATIVE_BITS;
  if (kind === 'bytes') return holds!.length % 16 === 0 && !field.problem ? 5 : 0;
  if (wire === Wire.varint) {
    if (literal) return literal.length < 12 ? SMALL_NEGATIVE_BITS : NEGATIVE_BITS;
    return value.length === 1 || isLikelyTime(Number(value)) || isLikelyTime(Number(value) / 1000) ? 2 : -0.5;
  }
  const digits = (literal ?? value).length;
  return wire === Wire.fixed64 ? (digits < 10 ? 16 : literal ? 1 : -4) : digits < 7 ? 6 : literal ? -1 : -4;
}
