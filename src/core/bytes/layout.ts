import { DecodeError } from '../errors';
import { limits } from '../limits';
import { oneLine } from '../wording';

/** `name:width`, such as `flags:3`, `delta:s12`, `length:16le`, `sample:s16le*4` or `nibble:4*`. */
export interface FieldSpec {
  name: string;
  width: number;
  signed: boolean;
  littleEndian: boolean;
  /** Infinity repeats to the end of the data. */
  repeat: number;
}

const FIELD = /^(?:([\p{L}_][\p{L}\d_.-]*):)?([usi]?)(\d+)(le|be)?(?:\*(\d*))?$/iu;
const LONGEST_FIELD_TEXT = 200;

export function parseLayout(layout: string): FieldSpec[] {
  const fields: FieldSpec[] = [];
  for (const { 0: item, index } of layout.matchAll(/[^\s,]+/g)) {
    const refuse = (problem: string): DecodeError =>
      new DecodeError(`"${oneLine(item, 30)}" ${problem}`, index, layout);
    const match = item.length > LONGEST_FIELD_TEXT ? null : FIELD.exec(item);
    if (!match) throw refuse('is not a field such as flags:3, delta:s12, size:16le or item:8*4');
    const [, name = `field${fields.length + 1}`, sign, digits, order = 'be', times = '1'] = match as (
      string | undefined
    )[];
    const width = Number(digits);
    if (width < 1 || width > limits.fieldBits) throw refuse(`must be 1 to ${limits.fieldBits} bits wide`);
    if (times !== '' && Number(times) === 0) throw refuse('must come at least once');
    if (fields.at(-1)?.repeat === Infinity) throw refuse('follows a field that repeats to the end');
    fields.push({
      name,
      width,
      signed: /[si]/i.test(sign!),
      littleEndian: order.toLowerCase() === 'le',
      repeat: times === '' ? Infinity : Number(times),
    });
  }
  return fields;
}
