// Messages as independent writers make them.
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { encode as toMsgpack, ExtData } from '@msgpack/msgpack';
import * as BSON from 'bson';
import { encode as toCbor, Tag } from 'cbor2';
import { fromHex, noise, utf8 } from './helpers.mjs';

export const joined = (...pieces) => Uint8Array.from(pieces.flatMap((piece) => [...piece]));

/** Fields are `[number, type, value]`, with the names that `BinaryWriter` has for types. A message is a list of them. */
export function toProtobuf(fields) {
  const wires = {
    string: WireType.LengthDelimited,
    bytes: WireType.LengthDelimited,
    double: WireType.Bit64,
    sfixed64: WireType.Bit64,
    float: WireType.Bit32,
    fixed32: WireType.Bit32,
  };
  const writer = new BinaryWriter();
  for (const [number, type, value] of fields) {
    if (type === 'message') writer.tag(number, WireType.LengthDelimited).bytes(toProtobuf(value));
    else if (type === 'group')
      writer.tag(number, WireType.StartGroup).raw(toProtobuf(value)).tag(number, WireType.EndGroup);
    else writer.tag(number, wires[type] ?? WireType.Varint)[type](value);
  }
  return writer.finish();
}

export const frame = (flags, content) => joined([flags, 0, 0, content.length >> 8, content.length & 255], content);
export const coseMap = (...pairs) => new Map(pairs);

export const ORDER = {
  customer: 'Zoë',
  id: 2n ** 53n + 1n,
  items: ['lamp', 'fan'],
  total: 41.625,
  paid: true,
  note: null,
};
const TIME = new Date('2024-05-06T07:08:09.250Z');

const publicKey = coseMap([1, 2], [3, -7], [-1, 1], [-2, noise(32, 'x')], [-3, noise(32, 'y')]);
const siteHash = createHash('sha256').update('localhost').digest();
const registration = joined(
  siteHash,
  [0xc5, 0, 0, 0, 7],
  noise(16, 'model'),
  [0, 16],
  noise(16, 'id'),
  toCbor(publicKey),
  toCbor({ credProtect: 2 }),
);
const claims = coseMap([1, 'shop.example.com'], [2, 'zoe'], [4, 4_000_000_000], [6, 1_700_000_000]);
const order = toProtobuf([
  [1, 'uint64', ORDER.id],
  [2, 'string', 'Zoë'],
  [
    3,
    'message',
    [
      [1, 'string', 'lamp-shade'],
      [2, 'sint32', -3],
    ],
  ],
  [3, 'message', [[1, 'string', 'fan']]],
  [4, 'double', 41.625],
  [5, 'int32', -4021],
  [6, 'float', 0.1],
  [7, 'bytes', fromHex('03 8e02 9ea705')],
  [8, 'int64', 1_700_000_000n],
  [9, 'group', [[1, 'bool', true]]],
]);
const reply = toProtobuf([
  [1, 'string', 'lamp'],
  [2, 'uint32', 2],
]);

/** By the name of the file in fixtures/messages that holds its tree: the id of its structure, and its bytes. */
export const SAMPLES = {
  cbor: [
    'cbor',
    toCbor({
      ...ORDER,
      at: TIME,
      big: -(2n ** 70n),
      price: new Tag(4, [-2, 27315]),
      uuid: new Tag(37, noise(16, 'uuid')),
      inner: new Tag(24, toCbor([1, 2])),
      token: btoa('a word inside'),
      keys: coseMap([1, undefined], [[1, 'a'], fromHex('00ff')]),
    }),
  ],
  'cose-key': ['cbor', toCbor(publicKey)],
  'cose-encrypt': [
    'cbor',
    toCbor(
      new Tag(96, [
        toCbor(coseMap([1, 3])),
        coseMap([5, noise(12, 'iv')]),
        noise(20, 'text'),
        [[fromHex(''), coseMap([1, -5], [4, utf8('key-1')]), noise(40, 'key')]],
      ]),
    ),
  ],
  cwt: [
    'cbor',
    toCbor(
      new Tag(
        61,
        new Tag(18, [toCbor(coseMap([1, -8])), coseMap([4, utf8('key-1')]), toCbor(claims), noise(64, 'signature')]),
      ),
    ),
  ],
  attestation: [
    'cbor',
    toCbor({ fmt: 'packed', attStmt: { alg: -7, sig: noise(40, 'signature') }, authData: registration }),
  ],
  'authenticator-data': ['authenticator-data', joined(noise(32, 'site'), [0x1d, 0, 0, 1, 2])],
  msgpack: [
    'msgpack',
    toMsgpack(
      { ...ORDER, at: TIME, raw: fromHex('00ff'), own: new ExtData(7, fromHex('0102')) },
      { useBigInt64: true },
    ),
  ],
  bson: [
    'bson',
    joined(
      BSON.serialize({
        _id: new BSON.ObjectId('6553f100b6d3a57163686734'),
        ...ORDER,
        at: TIME,
        price: BSON.Decimal128.fromString('273.15'),
        uuid: new BSON.UUID('0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17'),
        like: /^la/i,
        log: new BSON.Timestamp({ t: 1_700_000_000, i: 3 }),
      }),
    ),
  ],
  protobuf: ['protobuf', order],
  'grpc-web': [
    'protobuf',
    joined(
      frame(0, reply),
      frame(1, gzipSync(reply, { level: 0 }).fill(3, 9, 10)),
      frame(0x80, utf8('grpc-status: 5\r\n')),
    ),
  ],
};
