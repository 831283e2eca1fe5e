import { attempt } from '../errors';
import { write } from '../codecs/text/shared/read-write';
import { uuid } from '../codecs/text/ids/uuid';
import { formatTime, hexOf, nameCharacter } from '../wording';
import { type Endian, viewOf } from '../bytes/arrays';
import { textOrNothing } from '../bytes/charsets';
import { type Element, formatFloat, readElements } from '../bytes/elements';
import { bytesToInteger } from '../bytes/integers';
import { readLeb128, readVarint, type Varint } from '../bytes/varints';

export interface NumberCell {
  text: string;
  /** The bytes that it reads. */
  size: number;
}

export interface ValueRow {
  label: string;
  /** Big-endian, then little-endian; one entry if byte order plays no part. Null where the bytes give no value. */
  values: (NumberCell | null)[];
}

type CellReader = (bytes: Uint8Array, endian: Endian) => NumberCell | undefined;

/** The most bytes of a selection that are shown as one number. */
export const LONGEST_INTEGER = 256;

function fixed(size: number, show: (bytes: Uint8Array, endian: Endian) => string | undefined): CellReader {
  return (bytes, endian) => {
    const text = bytes.length < size ? undefined : show(bytes.subarray(0, size), endian);
    return text === undefined ? undefined : { text, size };
  };
}

const element = (kind: Element['kind'], size: Element['size']): CellReader =>
  fixed(size, (bytes, endian) => readElements(bytes, { kind, size }, endian)[0]);

const variable =
  (read: (bytes: Uint8Array, endian: Endian) => Varint): CellReader =>
  (bytes, endian) => {
    const varint = attempt(() => read(bytes, endian));
    return varint && { text: String(varint.value), size: varint.size };
  };

const time = (size: number, millisecondsEach: number): CellReader =>
  fixed(size, (bytes, endian) => formatTime(Number(bytesToInteger(bytes, endian)) * millisecondsEach));

function float16(bytes: Uint8Array, endian: Endian): string {
  const bits = viewOf(bytes).getUint16(0, endian === 'le');
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const special = fraction === 0 ? Infinity : NaN;
  const magnitude =
    exponent === 31 ? special : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return formatFloat(bits >> 15 ? -magnitude : magnitude);
}

/** Little-endian is Microsoft's GUID, which swaps only the first three groups. */
function uuidText(bytes: Uint8Array, endian: Endian): string {
  return write(uuid, bytes, { byteOrder: endian === 'le' ? 'dotnet' : 'rfc' });
}

function character(bytes: Uint8Array): NumberCell | undefined {
  for (let size = 1; size <= Math.min(4, bytes.length); size++) {
    const text = textOrNothing(bytes.subarray(0, size));
    if (text === undefined) continue;
    const code = `U+${hexOf(text.codePointAt(0)!, 4).toUpperCase()}`;
    return { text: [...new Set([nameCharacter(text), code])].join(' '), size };
  }
  return undefined;
}

const ROWS: readonly [label: string, read: CellReader, hasByteOrder: boolean][] = [
  ...([1, 2, 4, 8] as const).flatMap((size): [string, CellReader, boolean][] => [
    [`uint${8 * size}`, element('unsigned', size), size > 1],
    [`int${8 * size}`, element('signed', size), size > 1],
  ]),
  ['float16', fixed(2, float16), true],
  ['float32', element('float', 4), true],
  ['float64', element('float', 8), true],
  ['Varint', variable(readVarint), true],
  ['LEB128', variable(readLeb128), false],
  ['Unix time', time(4, 1000), true],
  ['Unix time, ms', time(8, 1), true],
  ['UUID', fixed(16, uuidText), true],
  ['UTF-8', character, false],
];

/** What the bytes at the cursor would be as each type, and the first `selected` of them as one number. */
export function valuesAt(bytes: Uint8Array, selected: number): ValueRow[] {
  const whole = fixed(selected, (all, endian) =>
    selected > LONGEST_INTEGER ? undefined : String(bytesToInteger(all, endian)),
  );
  return [...ROWS, ['Selection', whole, true] as const].map(([label, read, hasByteOrder]) => ({
    label,
    values: (hasByteOrder ? (['be', 'le'] as const) : (['be'] as const)).map((endian) => read(bytes, endian) ?? null),
  }));
}
