import { toBase64 } from '../../../../bytes/digits/base64';
import { DecodeError } from '../../../../errors';
import { limits } from '../../../../limits';
import { oneLine } from '../../../../wording';
import { textAt } from '../../message/item';
import type { Json } from '../../message/parse-json';
import {
  comesPacked,
  type FieldType,
  isMap,
  MAP_KEY,
  MAP_VALUE,
  type MessageType,
  messageOf,
  type Schema,
} from '../schema/model';
import { Wire } from '../wire';
import { leaf, listOf, named, objectOf } from './json-values';
import {
  bytesIn,
  packedCount,
  packedIn,
  type Payload,
  payloadOf,
  recordsIn,
  tooManyFields,
  type WireRecord,
} from './records';
import { is64Bits, isDefault, isFloat, numberIn } from './scalars';
import { ANY, ANY_VALUE, hasOwnJson, NULL_VALUE, ownJsonOf, TYPE_MEMBER, TYPE_URL, typeAtUrl } from './well-known';

// protobuf.dev, "ProtoJSON Format".

/** The records of a message that JSON can show, by their fields. */
export type RecordsByField = Map<FieldType, WireRecord[]>;

/** That of protobuf's own readers. */
const DEEPEST = 100;
const NOTHING = payloadOf(new Uint8Array());
const ZERO = payloadOf(new Uint8Array(8));

export const tooDeep = (depth: number): DecodeError | undefined =>
  depth > DEEPEST ? new DecodeError(`Messages nest no deeper than ${DEEPEST} levels`).as('limit') : undefined;

export class JsonPrinter {
  private depth = 0;

  /** @param room How many more values it may print. */
  constructor(
    private readonly schema: Schema,
    private readonly note: (loss: string) => void = () => {},
    private room: number = limits.treeFields,
  ) {}

  message(type: MessageType, records: readonly WireRecord[]): Json {
    const refusal = tooDeep(++this.depth);
    if (refusal) throw refusal;
    const byField = this.sort(type, records);
    const json = type.id === ANY ? this.any(type, byField) : this.object(type, byField);
    this.depth--;
    return json;
  }

  sort(type: MessageType, records: readonly WireRecord[]): RecordsByField {
    const byField: RecordsByField = new Map();
    for (const record of records) {
      const field = type.fields.get(record.number);
      if (!field) this.note(`field ${record.number} is left out, since ${type.name} does not declare it`);
      else if (field.kind === 'missing') this.note(`${field.name} is left out, since no file defines ${field.type}`);
      else if (!isReadable(record, field)) this.note(`${field.name} is left out where it is no ${field.type}`);
      else if (byField.has(field)) byField.get(field)!.push(record);
      else byField.set(field, [record]);
    }
    return byField;
  }

  /** The fields that are set, in the order of their declaration. */
  fields(type: MessageType, byField: RecordsByField): Map<FieldType, Json> {
    const shown = new Map<FieldType, Json>();
    const lastOf = (field: FieldType): number => byField.get(field)!.at(-1)!.start;
    for (const field of type.fields.values()) {
      const records = byField.get(field);
      // Of the members of a oneof, the last one holds.
      const overrides = (other: FieldType): boolean => other.oneof === field.oneof && lastOf(other) > lastOf(field);
      if (!records || (field.oneof && [...byField.keys()].some(overrides))) continue;
      const json = this.field(field, records);
      if (json) shown.set(field, json);
    }
    return shown;
  }

  /** The last value of a scalar holds, and the parts of a message are merged. */
  single(field: FieldType, payloads: readonly Payload[]): Json {
    if (this.room-- <= 0) throw tooManyFields();
    if (field.kind === 'message') return this.message(messageOf(this.schema, field.type), payloads.flatMap(recordsIn));
    const payload = payloads.at(-1) ?? (field.wire === Wire.sized ? NOTHING : ZERO);
    if (field.kind === 'string') return leaf('text', textAt(payload.bytes, payload.from, payload.to)!);
    if (field.kind === 'bytes') return leaf('text', toBase64(bytesIn(payload)));
    if (field.type === NULL_VALUE) return leaf('constant', 'null');
    const number = numberIn(payload, field);
    if (field.kind === 'bool') return leaf('constant', number);
    const name = field.kind === 'enum' ? this.schema.enums.get(field.type)!.names.get(Number(number)) : undefined;
    if (name !== undefined) return leaf('text', name);
    if (!isFloat(field)) return leaf(is64Bits(field) ? 'text' : 'integer', number);
    if (!Number.isFinite(Number(number))) return leaf('text', number.replace(/\(.*/, ''));
    return leaf(/^(?!-0$)-?\d+$/.test(number) ? 'integer' : 'float', number);
  }

  /** The value of one entry of a map, under its key. */
  entry(field: FieldType, record: Payload): Json {
    const type = messageOf(this.schema, field.type);
    const byField = this.sort(type, recordsIn(record));
    const [key, value] = [MAP_KEY, MAP_VALUE].map((number) => type.fields.get(number)!);
    const part = (each: FieldType): Json => this.single(each, byField.get(each) ?? []);
    return named(part(key).value, value.kind === 'missing' ? leaf('constant', 'null') : part(value));
  }

  private object(type: MessageType, byField: RecordsByField): Json {
    const object = objectOf([...this.fields(type, byField)].map(([{ jsonName }, json]) => named(jsonName, json)));
    const own = ownJsonOf(type, (field) => this.single(field, []));
    const json = own?.fromObject(object);
    if (own && !json) this.note(`a ${type.name} that is not valid is written by its fields`);
    return json ?? object;
  }

  private field(field: FieldType, records: readonly WireRecord[]): Json | undefined {
    if (!field.isRepeated)
      return field.presence === 'implicit' && isDefault(records.at(-1)!, field)
        ? undefined
        : this.single(field, records);
    if (isMap(this.schema, field)) {
      const entries = records.map((record) => this.entry(field, record));
      return objectOf([...new Map(entries.map((entry) => [entry.key!.value, entry])).values()]);
    }
    const items = itemsIn(records, field).map((item) => this.single(field, [item]));
    return items.length > 0 ? listOf(items) : undefined;
  }

  private any(any: MessageType, byField: RecordsByField): Json {
    const [urlField, valueField] = [TYPE_URL, ANY_VALUE].map((number) => any.fields.get(number)!);
    const url = this.single(urlField, byField.get(urlField) ?? []);
    const value = byField.get(valueField)?.at(-1) ?? NOTHING;
    if (url.value === '' && value.from === value.to) return objectOf([]);
    const type = typeAtUrl(this.schema, url.value);
    if (!type) this.note(`an Any stays in Base64, since no file defines ${oneLine(url.value, 200)}`);
    const json = type ? this.message(type, recordsIn(value)) : this.single(valueField, [value]);
    return objectOf([
      named(TYPE_MEMBER, url),
      ...(type && !hasOwnJson(type) ? json.children! : [named('value', json)]),
    ]);
  }
}

/** The items of a list, packed or not. */
export function itemsIn(records: readonly WireRecord[], field: FieldType): Payload[] {
  // One more than can be printed, so that a longer list is refused without being read.
  const most = limits.treeFields + 1;
  return records.flatMap((record) => (comesPacked(field, record.wire) ? packedIn(record, field.wire, most) : record));
}

function isReadable(record: WireRecord, field: FieldType): boolean {
  if (comesPacked(field, record.wire)) return packedCount(record, field.wire) !== undefined;
  if (record.wire !== field.wire) return false;
  return field.kind !== 'string' || textAt(record.bytes, record.from, record.to) !== undefined;
}
