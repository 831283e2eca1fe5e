import { DecodeError } from '../errors';
import { limits } from '../limits';
import { count, oneLine } from '../wording';
import { BitStream } from './bit-stream';
import { type BitField, writeValue } from './bit-fields';
import { fits, parseInteger } from './integers';

// A list of values as text: `4, 255, 1:4, 8`, or with names and byte orders, `size=513:16le`.

const ITEM = /^(?:[^=]{1,200}=)?([^:=]{1,20000})(?::(\d{1,6})(le)?)?$/;
const MOST_BITS = 2 ** 23;

/** Each value takes the width after its colon, or else the fewest bits that hold it. */
export function packBits(text: string): { bytes: Uint8Array; bitLength: number } {
  const stream = new BitStream();
  for (const { 0: item, index } of text.matchAll(/[^\s,]+/g)) {
    const refuse = (problem: string): DecodeError => new DecodeError(`"${oneLine(item, 30)}" ${problem}`, index, text);
    const [, digits = '', given, order] = (ITEM.exec(item.replace(/^\[|\]$/g, '')) ?? []) as (string | undefined)[];
    const value = parseInteger(digits);
    if (value === undefined) throw refuse('is not a value such as 255 or 1:4');
    if (value < 0n && !Number(given)) throw refuse('is negative, so it needs a width');
    const width = Number(given) || value.toString(2).length;
    if (width > limits.fieldBits) throw refuse(`is wider than ${limits.fieldBits} bits`);
    if (!fits(value, width, value < 0n)) throw refuse(`does not fit ${count(width, 'bit')}`);
    if (stream.position + width > MOST_BITS) throw refuse('passes the limit of 1 MiB');
    writeValue(stream, value, width, order !== undefined);
  }
  const bitLength = stream.position;
  return { bytes: stream.flush(), bitLength };
}

/** The list that packs to `bytes` again. Bits that the fields leave over are listed too, so none is lost. */
export function listFields(bytes: Uint8Array, fields: readonly BitField[]): string {
  const items = fields.map(
    ({ name, value, width, littleEndian }) => `${name}=${value}:${width}${littleEndian ? 'le' : ''}`,
  );
  const rest = new BitStream(bytes).seek(fields.reduce((sum, { width }) => sum + width, 0));
  const width = rest.remaining;
  if (width > limits.fieldBits)
    throw new DecodeError(`The layout leaves ${count(width, 'bit')} over; select less, or use Inspect`);
  return [...items, ...(width > 0 ? [`rest=0x${rest.read(width).toString(16)}:${width}`] : [])].join(', ');
}
