import { viewOf } from '../../../../bytes/arrays';
import { plainTextAt } from '../../message/evidence';
import { isLikelyFloat, textAt } from '../../message/item';
import { comesPacked, type FieldType, type MessageType, messageOf, type Schema } from '../schema/model';
import { varintAt, Wire } from '../wire';
import { packedCount, type Payload, reachOf, soundRecordsIn, type WireRecord } from './records';
import { is64Bits, isDefault, isFloat, numberIn } from './scalars';

// How well a message fits a type. Each figure is about the logarithm of a ratio of likelihoods, as in ../evidence.ts.

export interface TypeFit {
  bits: number;
  /** Fields that the type does not declare. */
  unknown: number;
  /** Fields that cannot be what the type declares, and required ones that are missing. */
  conflicts: number;
}

const DECLARED_BITS = 5;
const UNKNOWN_BITS = -8;
const CONFLICT_BITS = -20;
/** For what a reader accepts and no writer gives, such as a single field twice. */
const ODD_BITS = -10;
/** Bytes can hold anything, so they explain text or a message badly. */
const OPAQUE_BITS = -8;
/** However few of its fields a message sets, its type explains it better than no type does. */
const SPARSE_BITS = -6;
const JUDGED_FIELDS = 64;
const JUDGED_DEPTH = 8;
/** For all types together, so that the cost of ranking does not grow with the message. */
const JUDGED_RECORDS = 2000;
const JUDGED_BYTES = 256;

/** Some bytes, with whatever the types that were tried on them have found out. */
export class Sample {
  private parts?: { records: WireRecord[]; samples: Sample[]; isSound: boolean };
  private look?: 'text' | 'controls' | 'binary';
  private fits?: Map<MessageType, TypeFit>;

  constructor(
    private readonly payload: Payload,
    private readonly room = { records: JUDGED_RECORDS },
    private readonly depth = 0,
  ) {}

  fitTo(type: MessageType, schema: Schema): TypeFit {
    const { records, samples, isSound } = this.asMessage();
    const fit = { bits: 0, unknown: 0, conflicts: Number(!isSound) };
    let [present, required] = [0, 0];
    let oneofs: string[] | undefined;
    for (let i = 0; i < records.length; i++) {
      const { number, wire } = records[i];
      const field = type.fields.get(number);
      const isAgain = i > 0 && records[i - 1].number === number;
      const bits = field && samples[i].bitsAs(field, wire, schema, fit);
      if (!field) fit.unknown++;
      else if (bits === undefined) fit.conflicts++;
      else if (isAgain) fit.bits += bits + (field.isRepeated ? 0 : ODD_BITS);
      else {
        fit.bits += bits + DECLARED_BITS;
        if (field.oneof && oneofs?.includes(field.oneof)) fit.bits += ODD_BITS;
        if (field.oneof) (oneofs ??= []).push(field.oneof);
        if (field.presence === 'required') required++;
        // The more fields a type has, the less it says that these are among them.
        fit.bits -= Math.log2(Math.max(1, (type.fields.size - present) / ++present));
      }
    }
    if (reachOf(records, this.payload) === this.payload.to) fit.conflicts += Math.max(0, type.requiredCount - required);
    fit.bits -= Math.log2(type.fields.size + 1);
    return fit;
  }

  private asMessage(): NonNullable<Sample['parts']> {
    if (this.parts) return this.parts;
    const { payload, room, depth } = this;
    const most = depth > JUDGED_DEPTH || (depth > 0 && room.records <= 0) ? 0 : JUDGED_FIELDS;
    const records = soundRecordsIn(payload, most);
    room.records -= records.length;
    const samples = records.map((record) => new Sample(record, room, depth + 1));
    const isSound = records.length === most || reachOf(records, payload) === payload.to;
    return (this.parts = { records, samples, isSound });
  }

  /** Nothing, if it cannot be that field's value. What is amiss further in is added to `outer`. */
  private bitsAs(field: FieldType, wire: number, schema: Schema, outer: TypeFit): number | undefined {
    const { payload } = this;
    if (field.kind === 'missing') return 0;
    if (comesPacked(field, wire)) return packedCount(payload, field.wire) === undefined ? undefined : this.opaqueBits();
    if (wire !== field.wire) return undefined;
    if (field.presence === 'implicit' && isDefault(payload, field)) return ODD_BITS;
    if (wire !== Wire.sized && wire !== Wire.groupStart) return numberBits(payload, field, schema);
    if (field.kind === 'bytes') return this.opaqueBits();
    if (field.kind === 'string') return this.looks() === 'binary' ? undefined : this.looks() === 'text' ? 0 : ODD_BITS;
    if (!this.asMessage().isSound) return undefined;
    const type = messageOf(schema, field.type);
    let fit = this.fits?.get(type);
    if (!fit) (this.fits ??= new Map()).set(type, (fit = this.fitTo(type, schema)));
    outer.unknown += fit.unknown;
    outer.conflicts += fit.conflicts;
    return Math.max(fit.bits, SPARSE_BITS);
  }

  private opaqueBits(): number {
    return this.looks() === 'text' || this.asMessage().isSound ? OPAQUE_BITS : 0;
  }

  private looks(): NonNullable<Sample['look']> {
    if (this.look) return this.look;
    const { bytes, from } = this.payload;
    let to = Math.min(this.payload.to, from + JUDGED_BYTES);
    // Not in the middle of a character.
    while (to > from && to < this.payload.to && bytes[to] >> 6 === 2) to--;
    if (plainTextAt(bytes, from, to) !== undefined) return (this.look = 'text');
    return (this.look = textAt(bytes, from, to) === undefined ? 'binary' : 'controls');
  }
}

export const totalBits = ({ bits, unknown, conflicts }: TypeFit): number =>
  bits + unknown * UNKNOWN_BITS + conflicts * CONFLICT_BITS;

/** The fewer values a type has, the more it says that this is one of them. */
function numberBits(payload: Payload, field: FieldType, schema: Schema): number | undefined {
  const { bytes, from, to } = payload;
  if (isFloat(field)) {
    const value = viewOf(bytes)[is64Bits(field) ? 'getFloat64' : 'getFloat32'](from, true);
    return value === 0 || isLikelyFloat(value) ? 2 : -6;
  }
  if (field.wire !== Wire.varint) return 0;
  if (field.kind === 'enum')
    return schema.enums.get(field.type)!.names.has(Number(numberIn(payload, field))) ? 2 : ODD_BITS;
  const value = varintAt(bytes, from, to);
  if (field.kind === 'bool') return value <= 1 ? 2 : undefined;
  // A negative int32 is written in 64 bits.
  const isNarrow = field.kind === 'int32' ? value < 2 ** 31 || value >= 2 ** 64 - 2 ** 31 : value < 2 ** 32;
  return isNarrow || is64Bits(field) ? 0 : undefined;
}
