import { concat, equal, join } from '../../../../bytes/arrays';
import { toBase64 } from '../../../../bytes/digits/base64';
import { writeLeb128 } from '../../../../bytes/varints';
import { oneLine } from '../../../../wording';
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
import { tagOf, Wire } from '../wire';
import { scalarFrom } from './json-scalars';
import { isNull, isSame, leaf, memberOf, named, objectOf, refusalOf, wrongKind } from './json-values';
import { membersOf } from './members';
import { pairItems } from './pairing';
import { bytesIn, bytesOf, type Payload, payloadOf, recordsIn, type WireRecord } from './records';
import { isDefault } from './scalars';
import { itemsIn, JsonPrinter, tooDeep } from './to-json';
import { ANY, ANY_VALUE, hasOwnJson, ownJsonOf, takesNull, TYPE_MEMBER, typeAtUrl } from './well-known';

/** What takes the place of each old record of a field, in their order. If it had none, there is one place. */
type Places = Uint8Array[][];

const varint = (value: number): Uint8Array => writeLeb128(BigInt(value));

function recordOf({ number }: FieldType, wire: number, payload: Uint8Array): Uint8Array {
  const size = wire === Wire.sized ? varint(payload.length) : [];
  return concat(
    varint(tagOf(number, wire)),
    size,
    payload,
    wire === Wire.groupStart ? varint(tagOf(number, Wire.groupEnd)) : [],
  );
}

const emptyPlaces = (old: readonly WireRecord[]): Places => Array.from({ length: Math.max(1, old.length) }, () => []);

/** Writes JSON over the records that it was printed from. Whatever it leaves the same, or never showed, keeps its bytes. */
export class JsonWriter {
  private readonly printer: JsonPrinter;
  private depth = 0;

  constructor(private readonly schema: Schema) {
    this.printer = new JsonPrinter(schema, undefined, Infinity);
  }

  message(type: MessageType, json: Json, old: readonly WireRecord[] = []): Uint8Array {
    const refusal = tooDeep(++this.depth);
    if (refusal) throw refusalOf(json, refusal.reason).as('limit');
    const own = ownJsonOf(type, (field) => this.printer.single(field, []));
    const object = type.id === ANY ? this.anyAsObject(json, old) : (own?.toObject(json) ?? json);
    const bytes = this.fields(type, object, old);
    this.depth--;
    return bytes;
  }

  private fields(type: MessageType, object: Json, old: readonly WireRecord[]): Uint8Array {
    const members = membersOf(object, type);
    const byField = this.printer.sort(type, old);
    const before = this.printer.fields(type, byField);
    const changed = [...new Set([...before.keys(), ...members.keys()])].filter(
      (field) => !isSame(before.get(field), members.get(field)),
    );
    // A member of a oneof that a later one overrode would come back to light.
    const overridden = [...byField.keys()].filter(
      (field) =>
        field.oneof && !before.has(field) && !members.has(field) && changed.some(({ oneof }) => oneof === field.oneof),
    );
    const isNew = old.length === 0;
    for (const field of type.fields.values()) {
      if (field.presence === 'required' && !members.has(field) && (isNew || before.has(field)))
        throw refusalOf(object, `${type.name} requires ${field.name}, which is missing from the object`);
    }

    const replaced = new Map<WireRecord, Uint8Array[]>();
    const added: [number: number, records: Uint8Array[]][] = [];
    for (const field of [...changed, ...overridden]) {
      const [json, records = []] = [members.get(field), byField.get(field)];
      const places = json ? this.field(field, json, records) : emptyPlaces(records);
      records.forEach((record, i) => replaced.set(record, places[i]));
      if (records.length === 0) added.push([field.number, places[0]]);
    }
    // A new field goes before the first one with a higher number, where any writer would put it.
    added.sort(([a], [b]) => a - b);
    const pieces: Uint8Array[][] = [];
    for (const record of old) {
      while (added.length > 0 && added[0][0] < record.number) pieces.push(added.shift()![1]);
      pieces.push(replaced.get(record) ?? [bytesOf(record)]);
    }
    return join([...pieces, ...added.map(([, records]) => records)].flat());
  }

  private field(field: FieldType, json: Json, old: readonly WireRecord[]): Places {
    if (isMap(this.schema, field)) return this.map(field, json, old);
    if (field.isRepeated) return this.list(field, json, old);
    const payload = this.value(field, json, old);
    if (!payload) return old.map((record) => [bytesOf(record)]);
    const places = emptyPlaces(old);
    if (field.presence !== 'implicit' || !isDefault(payloadOf(payload), field))
      places.at(-1)!.push(recordOf(field, field.wire, payload));
    return places;
  }

  /** Nothing, if the old bytes have that value, however JSON spells it. */
  private value(field: FieldType, json: Json, old: readonly Payload[]): Uint8Array | undefined {
    const before = old.length > 0 ? this.printer.single(field, old) : undefined;
    if (isSame(before, json)) return undefined;
    if (field.kind !== 'message') {
      const bytes = scalarFrom(json, field, this.schema);
      return before && equal(bytes, scalarFrom(before, field, this.schema)) ? undefined : bytes;
    }
    const bytes = this.message(messageOf(this.schema, field.type), json, old.flatMap(recordsIn));
    return before && equal(bytes, join(old.map(bytesIn))) ? undefined : bytes;
  }

  private list(field: FieldType, json: Json, old: readonly WireRecord[]): Places {
    if (json.kind !== 'array') throw wrongKind(json, field.name, 'an array');
    const oldItems = itemsIn(old, field);
    const pairs = pairItems(
      oldItems.map((item) => this.printer.single(field, [item])),
      json.children!,
    );
    const payloads = json.children!.map((item, i) =>
      this.value(field, item, pairs[i] === undefined ? [] : [oldItems[pairs[i]]]),
    );
    if (payloads.length === oldItems.length && payloads.every((payload, i) => !payload && pairs[i] === i))
      return old.length > 0 ? old.map((record) => [bytesOf(record)]) : [[]];

    const places = emptyPlaces(old);
    if (old.length > 0 ? old.some(({ wire }) => comesPacked(field, wire)) : field.isPacked) {
      const packed = join(payloads.map((payload, i) => payload ?? bytesIn(oldItems[pairs[i]!])));
      if (packed.length > 0) places[0].push(recordOf(field, Wire.sized, packed));
      return places;
    }
    let place = 0;
    payloads.forEach((payload, i) => {
      place = Math.max(place, pairs[i] ?? 0);
      places[place].push(payload ? recordOf(field, field.wire, payload) : bytesOf(old[pairs[i]!]));
    });
    return places;
  }

  /** The entries that stay keep their places, since the order of a map means nothing. */
  private map(field: FieldType, json: Json, old: readonly WireRecord[]): Places {
    if (json.kind !== 'map') throw wrongKind(json, field.name, 'an object');
    const type = messageOf(this.schema, field.type);
    const keyField = type.fields.get(MAP_KEY)!;
    const entries = old.map((record) => this.printer.entry(field, record));
    const lastWith = new Map(entries.map(({ key }, i) => [key!.value, i]));
    const given = new Set(json.children!.map(({ key }) => key!.value));
    const places = emptyPlaces(old);
    old.forEach((record, i) => given.has(entries[i].key!.value) && places[i].push(bytesOf(record)));
    const added: Uint8Array[] = [];
    for (const value of json.children!) {
      const key = value.key!;
      if (!given.delete(key.value)) throw refusalOf(key, `The key "${oneLine(key.value)}" is given a second time`);
      const at = lastWith.get(key.value);
      if (at !== undefined && isSame(entries[at], value)) continue;
      const isFlag = keyField.kind === 'bool' && /^(?:true|false)$/.test(key.value);
      const entry = objectOf(
        [named('key', isFlag ? { ...key, kind: 'constant' } : key), named('value', value)],
        key.offset,
      );
      if (isNull(value) && !takesNull(type.fields.get(MAP_VALUE)!))
        throw wrongKind(value, `An entry of ${field.name}`, 'a value');
      const record = recordOf(field, Wire.sized, this.fields(type, entry, at === undefined ? [] : recordsIn(old[at])));
      if (at === undefined) added.push(record);
      else places[at] = [record];
    }
    return places.with(-1, places.at(-1)!.concat(added));
  }

  /** With its message written, an `Any` is a message like any other. */
  private anyAsObject(json: Json, old: readonly WireRecord[]): Json {
    if (json.kind !== 'map') throw wrongKind(json, ANY, 'an object');
    if (json.children!.length === 0) return json;
    const url = memberOf(json, TYPE_MEMBER);
    if (url?.kind !== 'text') throw refusalOf(url ?? json, `${ANY} needs a string under "${TYPE_MEMBER}"`);
    const rest = objectOf(
      json.children!.filter((child) => child !== url),
      json.offset,
    );
    const type = typeAtUrl(this.schema, url.value);
    const isUnderValue = !type || hasOwnJson(type);
    const stray = isUnderValue && rest.children!.find(({ key }, i) => i > 0 || key!.value !== 'value');
    if (stray)
      throw type
        ? refusalOf(stray.key!, `${type.name} stands under "value" alone`)
        : refusalOf(url, `No file defines ${oneLine(url.value, 200)}`);
    const content = isUnderValue ? rest.children!.at(0) : rest;
    if (!type || !content) return objectOf([named('typeUrl', url), ...rest.children!], json.offset);

    const oldUrl = memberOf(this.printer.message(messageOf(this.schema, ANY), old), TYPE_MEMBER);
    const isSameType = oldUrl && typeAtUrl(this.schema, oldUrl.value) === type;
    const oldValue = isSameType
      ? old.findLast(({ number, wire }) => number === ANY_VALUE && wire === Wire.sized)
      : undefined;
    const value = toBase64(this.message(type, content, oldValue && recordsIn(oldValue)));
    return objectOf([named('typeUrl', url), named('value', leaf('text', value))], json.offset);
  }
}
