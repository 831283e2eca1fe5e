import { DecodeError } from '../errors';
import { limits } from '../limits';
import { count, oneLine } from '../wording';
import { copyOf } from './arrays';
import { BitStream } from './bit-stream';
import { fits, parseInteger } from './integers';
import type { FieldSpec } from './layout';
import { cut } from './digits/lines';

export interface BitField extends Omit<FieldSpec, 'repeat'> {
  /** In bits. */
  start: number;
  bits: string;
  value: string;
}

export interface BitFieldList {
  fields: BitField[];
  /** Why the list stops before the layout does. */
  stopped?: string;
}

/** Keeps the reading of wide repeated fields quick. */
const MOST_BITS = 2 ** 20;

export function readFields(bytes: Uint8Array, layout: readonly FieldSpec[], start = 0): BitFieldList {
  const stream = new BitStream(bytes).seek(start);
  const fields: BitField[] = [];
  for (const { repeat, ...spec } of layout) {
    for (let i = 0; i < repeat && (repeat < Infinity || stream.remaining > 0); i++) {
      const name = repeat === 1 ? spec.name : `${spec.name}[${i}]`;
      if (stream.remaining < spec.width) {
        return {
          fields,
          stopped: `The data ends in "${name}": ${stream.remaining} of its ${count(spec.width, 'bit')} are there.`,
        };
      }
      if (fields.length === limits.fields || stream.position - start > MOST_BITS) {
        return { fields, stopped: `Only the first ${count(fields.length, 'field')} are shown.` };
      }
      const at = stream.position;
      const bits = stream.read(spec.width).toString(2).padStart(spec.width, '0');
      const unsigned = BigInt(`0b${spec.littleEndian ? cut(bits, 8).reverse().join('') : bits}`);
      fields.push({
        ...spec,
        name,
        start: at,
        bits,
        value: String(spec.signed ? BigInt.asIntN(spec.width, unsigned) : unsigned),
      });
    }
  }
  return { fields };
}

/** A copy of the bytes in which the field has the value that `text` gives. */
export function writeField(bytes: Uint8Array, field: Omit<BitField, 'bits' | 'value'>, text: string): Uint8Array {
  const { name, start, width, signed } = field;
  const value = parseInteger(text);
  if (value === undefined) throw new DecodeError(`"${oneLine(text, 30)}" is not a whole number`);
  if (!fits(value, width, signed)) {
    throw new DecodeError(
      `${oneLine(text, 30)} does not fit the ${count(width, signed ? 'signed bit' : 'bit')} of "${name}"`,
    );
  }
  return writeValue(new BitStream(copyOf(bytes)).seek(start), value, width, field.littleEndian).flush();
}

/** Negative values are written in two's complement. */
export function writeValue(stream: BitStream, value: bigint, width: number, littleEndian: boolean): BitStream {
  let rest = BigInt.asUintN(width, value);
  if (!littleEndian) return stream.write(rest, width);
  // The low byte comes first, and any odd bits, which are the highest, come last.
  for (let left = width; left > 0; left -= 8, rest >>= 8n) stream.write(rest & 0xffn, Math.min(8, left));
  return stream;
}
