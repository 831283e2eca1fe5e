// Binary messages beside peers, and how often chance passes for one. Run after a build.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import * as msgpack from '@msgpack/msgpack';
import * as bson from 'bson';
import * as cbor2 from 'cbor2';

const { explain, scan } = createRequire(import.meta.url)('../dist/index.cjs');

const RANDOM_KEYS = 200_000;

const recordOf = (i) => ({
  id: 1e6 + i,
  customer: `customer ${i}`,
  note: `Leave parcel ${i} with the neighbour if nobody answers the door.`,
  total: i + 0.37,
  tags: ['lamp', 'desk fan'],
});

function toProtobuf({ records }) {
  const writer = new BinaryWriter();
  for (const { id, customer, note, total, tags } of records) {
    writer.tag(1, WireType.LengthDelimited).fork().tag(1, WireType.Varint).uint32(id);
    writer.tag(2, WireType.LengthDelimited).string(customer).tag(3, WireType.LengthDelimited).string(note);
    writer.tag(4, WireType.Bit64).double(total);
    for (const tag of tags) writer.tag(5, WireType.LengthDelimited).string(tag);
    writer.join();
  }
  return writer.finish();
}

/** As generated code does, which has the schema. */
function fromProtobuf(bytes) {
  const records = [];
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len;) {
    reader.tag();
    const record = [];
    for (const end = reader.uint32() + reader.pos; reader.pos < end;) {
      const [number] = reader.tag();
      record.push(number === 1 ? reader.uint32() : number === 4 ? reader.double() : reader.string());
    }
    records.push(record);
  }
  return records;
}

/** Written in pieces, because cbor2 is slow to write this much. */
function toCbor({ records }) {
  return Buffer.concat([
    Buffer.from('a1677265636f7264739f', 'hex'),
    ...records.map((record) => cbor2.encode(record)),
    Buffer.of(0xff),
  ]);
}

const PEERS = [
  ['cbor', 'cbor2', toCbor, cbor2.decode],
  ['msgpack', '@msgpack/msgpack', msgpack.encode, msgpack.decode],
  ['bson', 'bson', bson.serialize, bson.deserialize],
  ['protobuf', '@bufbuild/protobuf', toProtobuf, fromProtobuf],
];

/** The least processor time of a few runs, in milliseconds. */
function timeOf(run, runs = 2) {
  const times = Array.from({ length: runs }, () => {
    const before = process.cpuUsage();
    run();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const messageOf = (length) => ({ records: Array.from({ length }, (_, i) => recordOf(i)) });
const [small, large] = [7500, 75_000].map(messageOf);

row('Structure', 'Size', 'Whole tree', 'Peer', "In times the peer's", 'In times a tenth of the size');
row(...Array(6).fill('---'));
for (const [id, peer, encode, decode] of PEERS) {
  const [tenth, whole] = [small, large].map((message) => new Uint8Array(encode(message)));
  if (explain(tenth).children[0].end < 100 || explain(tenth).summary.includes('·'))
    throw new Error(`${id} was not read whole`);
  const [short, long, theirs] = [
    timeOf(() => explain(tenth), 3),
    timeOf(() => explain(whole)),
    timeOf(() => decode(whole)),
  ];
  const size = `${(whole.length / 1e6).toFixed(1)} MB`;
  row(
    id,
    size,
    `${long.toFixed(0)} ms`,
    `${peer}, ${theirs.toFixed(0)} ms`,
    (long / theirs).toFixed(2),
    (long / short).toFixed(1),
  );
}

const pool = createHash('shake256', { outputLength: 8 * RANDOM_KEYS + 64 })
  .update('keys')
  .digest();
let mistaken = 0;
for (let i = 0; i < RANDOM_KEYS; i++) {
  const key = pool.subarray(8 * i, 8 * i + [16, 20, 32, 48, 64][i % 5]).toString('base64');
  if (scan(`key: ${key}`).some(({ reading }) => reading.structure)) mistaken++;
}
console.log(
  `\n${mistaken} of ${RANDOM_KEYS.toLocaleString('en')} random keys of 16 to 64 bytes get the hover of a structure.`,
);
