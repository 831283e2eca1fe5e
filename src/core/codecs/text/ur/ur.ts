import { count, formatSize } from '../../../wording';
import type { TextCodec } from '../../codec';
import { fact } from '../../field';
import { DIGIT_REPAIRS } from '../input/repairs';
import { flag, phrase, upperOption } from '../shared/options';
import { type Part, readPart } from './part';
import { AFTER_SCHEME, checkType, DEFAULT_TYPE, readResource, writeResource } from './resource';

const CHECKED_BITS = 32;

/** The bytes are the CBOR that the words spell: the message, or one part of it. */
export const ur: TextCodec<{ type: string; upper: boolean; isPart: boolean }> = {
  kind: 'text',
  id: 'ur',
  label: 'BC-UR',
  isUnlisted: true,
  options: [
    phrase('type', 'The type of the resource', DEFAULT_TYPE),
    upperOption(false),
    flag('isPart', 'One part of several', false),
  ],
  repairs: DIGIT_REPAIRS,
  recognition: {
    markers: [{ at: ':', pattern: new RegExp(`(?<=\\b(?<lead>ur)):${AFTER_SCHEME}`, 'iy') }],
    nests: true,
    tries: (text) => (/^\W{0,8}ur:/i.test(text) ? [{}] : []),
    evidence: () => ({ basis: 'proof', bits: CHECKED_BITS }),
    isBroken: (_, { code }) => code === 'checksum',
    resemblance: (sample) => Number(/^\W{0,8}ur:/i.test(sample)),
  },
  encode(bytes, { type, upper, isPart }) {
    const text = writeResource(checkType(type), bytes, isPart ? readPart(bytes) : undefined);
    return upper ? text.toUpperCase() : text;
  },
  decode(text) {
    const { type, cbor, part } = readResource(text);
    return {
      bytes: cbor,
      options: { type, upper: text.startsWith('UR'), isPart: part !== undefined },
      fields: [fact('Type', type), ...(part?.fields ?? [])],
      summary: part && describePart(type, part),
      caution: part && 'This is one part of a larger message. Decant: Receive Fountain puts the parts together.',
      checkedBits: CHECKED_BITS,
    };
  },
};

function describePart(type: string, { sequence, slicing: { k, length } }: Part): string {
  const whole = `ur:${type} of ${formatSize(length)}`;
  return sequence <= k
    ? `Part ${sequence} of ${k} of a ${whole}`
    : `Part ${sequence} of a ${whole}: a mix of its ${count(k, 'slice')}`;
}
