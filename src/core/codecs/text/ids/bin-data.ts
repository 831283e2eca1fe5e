import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { fact } from '../../field';
import type { Decoded } from '../../model';
import { base64, readBase64Tail } from '../base64/base64';
import { OUTER_REPAIRS } from '../input/repairs';
import { ifItHas, proof } from '../shared/evidence';
import { whole } from '../shared/options';
import { uuid } from './uuid';

const QUOTE = String.raw`\\?["']`;
const DIGITS = String.raw`[^"'\\]*`;
/** Each starts at its bracket. The old shell names the subtype first, and mongosh last. */
const OLD_ARGUMENTS = String.raw`\( ?(?<subtype>\d{1,3}), ?${QUOTE}(?<digits>${DIGITS})${QUOTE} ?\)`;
const NEW_ARGUMENTS = String.raw`\( ?${QUOTE}(?<digits>${DIGITS})${QUOTE}(?:, ?(?<subtype>\d{1,3}))? ?\)`;
const CALLS = [
  { name: 'BinData', word: 'BinData', parameters: OLD_ARGUMENTS },
  { name: 'Binary.createFromBase64', word: 'createFromBase64', parameters: NEW_ARGUMENTS },
];
const SPELLINGS = CALLS.map(({ name, parameters }) => new RegExp(`^(?:new )?${name}${parameters}$`, 'd'));
const [LEGACY_UUID, UUID, ENCRYPTED, SENSITIVE, LAST_SUBTYPE] = [3, 4, 6, 8, 255];

/** Binary data as the shells of MongoDB print it. */
export const binData: TextCodec<{ subtype: number }> = {
  kind: 'text',
  id: 'bin-data',
  label: 'BinData',
  aliases: ['MongoDB'],
  options: [whole('subtype', 'BSON subtype: 0 for any bytes, 4 for a UUID', 0, LAST_SUBTYPE, 0)],
  repairs: OUTER_REPAIRS,
  recognition: {
    markers: CALLS.map(({ name, word: { length }, parameters }) => ({
      at: '(',
      afterWordOf: [length, length],
      pattern: new RegExp(`(?<=(?<lead>${name}))${parameters}`, 'y'),
    })),
    tries: ifItHas(/BinData\(|createFromBase64\(/),
    evidence: proof,
    resemblance: (sample) => (/^\W*BinData\(/.test(sample) ? 1 : 0),
  },
  encode: (bytes, { subtype }) => `BinData(${subtype}, "${toBase64(bytes)}")`,
  respell({ text }, bytes) {
    const { start, end } = parse(text);
    return text.slice(0, start) + toBase64(bytes) + text.slice(end);
  },
  decode(text, reader) {
    const { start, end, subtype } = parse(text);
    const bytes = readBase64Tail(base64, text.slice(0, end), start, reader);
    return { bytes, options: { subtype }, ...meaningOf(subtype, bytes), packing: { start, bits: 6 } };
  },
};

function parse(text: string): { start: number; end: number; subtype: number } {
  const match = SPELLINGS.map((spelling) => spelling.exec(text)).find(Boolean);
  if (!match) throw new DecodeError('it is not written as BinData(0, "…")', 0);
  const { digits, subtype: subtypeAt } = match.indices!.groups!;
  const subtype = Number(match.groups!.subtype ?? 0);
  if (subtype > LAST_SUBTYPE) throw new DecodeError(`a subtype is at most ${LAST_SUBTYPE}`, subtypeAt[0]);
  return { start: digits[0], end: digits[1], subtype };
}

/** Where the subtype tells nothing, the answer is whatever the bytes are. */
function meaningOf(subtype: number, bytes: Uint8Array): Pick<Decoded, 'summary' | 'fields'> {
  if (subtype === ENCRYPTED) return { summary: 'MongoDB field · encrypted' };
  if (subtype === SENSITIVE) {
    const secret = { name: 'Data', start: 0, end: bytes.length, isSecret: true };
    return { summary: 'MongoDB field · marked as sensitive', fields: [secret] };
  }
  if (bytes.length !== 16) return {};
  const spelled = (byteOrder: 'rfc' | 'dotnet', ordered = bytes): string =>
    uuid.encode(ordered, { upper: false, byteOrder });
  if (subtype === UUID) return { summary: 'UUID', fields: [fact('UUID', spelled('rfc'))] };
  if (subtype !== LEGACY_UUID) return {};
  // Java's driver reversed each half.
  const asJava = bytes.map((_, i) => bytes[i ^ 7]);
  return {
    summary: 'Legacy UUID · its byte order depends on the driver',
    fields: [fact('Python', spelled('rfc')), fact('C#', spelled('dotnet')), fact('Java', spelled('rfc', asJava))],
  };
}
