import { viewOf } from '../../../bytes/arrays';
import { caseOf } from '../../../bytes/digits/alphabet';
import { fromHex, toHex } from '../../../bytes/digits/hex';
import { DecodeError, startingAt } from '../../../errors';
import type { TextCodec } from '../../codec';
import type { Decoded } from '../../model';
import { OUTER_REPAIRS } from '../input/repairs';
import { ifItHas } from '../shared/evidence';
import { choice, upperOption } from '../shared/options';
import { type Clock, created, provenByDate, requireSize } from './id';

const SIZE = 12;
const CLOCK: Clock = { since: 2008, size: 4 };
const QUOTE = String.raw`\\?["']`;
const DIGITS = String.raw`[\da-fA-F]{${2 * SIZE}}`;
/** Each captures what stands before the digits, and then the digits. */
const SPELLINGS = {
  shell: new RegExp(String.raw`^((?:new )?ObjectI[dD]\( ?(?:${QUOTE})?)([^\s"'\\)]*)(?:${QUOTE})? ?\)$`),
  json: new RegExp(String.raw`^((?:\{\s*)?(?:${QUOTE})?\$oid(?:${QUOTE})? ?: ?${QUOTE})([^"'\\]*)${QUOTE}(?:\s*\})?$`),
};
type Style = keyof typeof SPELLINGS;
const STYLES = Object.keys(SPELLINGS) as Style[];

/** MongoDB's id. Any 24 hex digits could be one, so it is recognised only where it is marked. */
export const objectId: TextCodec<{ style: Style; upper: boolean }> = {
  kind: 'text',
  id: 'object-id',
  label: 'ObjectId',
  aliases: ['MongoDB', 'oid'],
  options: [choice('style', 'As in the shell, or in Extended JSON', STYLES), upperOption(false)],
  repairs: OUTER_REPAIRS,
  recognition: {
    markers: [
      {
        at: '(',
        afterWordOf: ['ObjectId'.length, 'ObjectId'.length],
        pattern: new RegExp(String.raw`(?<=(?<lead>ObjectI[dD]))\( ?(?:${QUOTE})?${DIGITS}(?:${QUOTE})? ?\)`, 'y'),
      },
      {
        at: '$',
        before: /o/,
        pattern: new RegExp(
          String.raw`(?=\$oid)(?<=(?<lead>(?:${QUOTE})?))\$oid(?:${QUOTE})? ?: ?${QUOTE}${DIGITS}${QUOTE}`,
          'y',
        ),
      },
    ],
    tries: ifItHas(/ObjectI[dD]\(|\$oid/),
    evidence: provenByDate,
    resemblance: (sample) => (/^\W*ObjectI[dD]\(/.test(sample) ? 1 : 0),
  },
  encode: (bytes, { style, upper }) =>
    style === 'json' ? `{"$oid": "${digitsOf(bytes, upper)}"}` : `ObjectId("${digitsOf(bytes, upper)}")`,
  respell: (old, bytes, { upper }) => old.text.replace(new RegExp(DIGITS), digitsOf(bytes, upper)),
  decode(text, reader) {
    const style = STYLES.find((name) => SPELLINGS[name].test(text));
    if (!style && !/^\w+$/.test(text)) throw new DecodeError('it is not written as ObjectId("…") or {"$oid": "…"}', 0);
    const [, before, digits] = style ? SPELLINGS[style].exec(text)! : ['', '', text];
    const bytes = startingAt(before.length, () => fromHex(digits));
    if (bytes.length !== SIZE) {
      throw new DecodeError(`it has ${digits.length} digits and needs ${2 * SIZE}`, before.length);
    }
    if (!style) reader.forgive('bare digits', 0);
    return { bytes, options: { style: style ?? 'shell', ...caseOf(digits) }, ...describeObjectId(bytes) };
  },
};

export function describeObjectId(bytes: Uint8Array): Pick<Decoded, 'summary' | 'fields'> {
  return created('ObjectId', 1000 * viewOf(bytes).getUint32(0), CLOCK);
}

function digitsOf(bytes: Uint8Array, upper: boolean): string {
  requireSize('An ObjectId', SIZE, bytes);
  return upper ? toHex(bytes).toUpperCase() : toHex(bytes);
}
