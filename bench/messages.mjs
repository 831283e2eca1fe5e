// Binary messages beside peers, and how often chance passes for one.
import { createHash } from 'node:crypto';
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import * as msgpack from '@msgpack/msgpack';
import * as bson from 'bson';
import * as cbor2 from 'cbor2';
import { cpuMs, importSources, printTable } from './shared.mjs';

const {
  firstTree,
  valueOfBytes,
  stagesOf,
  structureById,
  structuresOf,
  SURE_STRUCTURE_BITS,
  treeOfBytes,
  wholeBudget,
} = await importSources(
  'src/core/codecs/registry',
  ...['relayer', 'stages', 'stage-tree'].map((name) => `src/core/inspect/${name}`),
  ...['structures', 'thresholds', 'tree'].map((name) => `src/core/recognise/${name}`),
);

const RANDOM_KEYS = 1_000_000;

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

/** Decant's own writer, because cbor2 takes many seconds to write this much. */
const toCbor = (message) => structureById('cbor').notations[0].parse(JSON.stringify(message));

const PEERS = [
  ['cbor', 'cbor2', toCbor, cbor2.decode],
  ['msgpack', '@msgpack/msgpack', msgpack.encode, msgpack.decode],
  ['bson', 'bson', bson.serialize, bson.deserialize],
  ['protobuf', '@bufbuild/protobuf', toProtobuf, fromProtobuf],
];

/** The least processor time of a few runs, in milliseconds. */
function timeOf(runs, run) {
  const times = Array.from({ length: runs }, () => {
    const before = cpuMs();
    run();
    return cpuMs() - before;
  });
  return Math.min(...times);
}

const messageOf = (length) => ({ records: Array.from({ length }, (_, i) => recordOf(i)) });
const [small, large] = [7500, 75_000].map(messageOf);

const rows = PEERS.map(([id, peer, encode, decode]) => {
  const [tenth, whole] = [small, large].map((message) => new Uint8Array(encode(message)));
  const { structure } = stagesOf(valueOfBytes(tenth)).at(-1).content;
  if (structure !== id) throw new Error(`${id} was read as ${structure}`);
  const theirs = timeOf(2, () => decode(whole));
  const first = timeOf(3, () => firstTree(stagesOf(valueOfBytes(whole)).at(-1), {}));
  const fields = timeOf(2, () => structureById(id).read(whole, { budget: wholeBudget() }));
  const [short, long] = [timeOf(3, () => treeOfBytes(tenth)), timeOf(1, () => treeOfBytes(whole))];
  const ratios = [first / theirs, fields / theirs, long / theirs, long / short].map((ratio) => ratio.toFixed(2));
  return [id, `${(whole.length / 1e6).toFixed(1)} MB`, `${peer}, ${theirs.toFixed(0)} ms`, ...ratios];
});
printTable(
  [
    'Structure',
    'Size',
    'Peer',
    'First screen ÷ peer',
    'All fields ÷ peer',
    'With nested values ÷ peer',
    '÷ a tenth of the size',
  ],
  rows,
);

const pool = createHash('shake256', { outputLength: 8 * RANDOM_KEYS + 64 })
  .update('keys')
  .digest();
const codecs = [...PEERS.map(([id]) => id), 'authenticator-data'].map(structureById);
let mistaken = 0;
for (let i = 0; i < RANDOM_KEYS; i++) {
  const key = pool.subarray(8 * i, 8 * i + [16, 20, 32, 48, 64][i % 5]);
  if (structuresOf(key, codecs).at(0)?.bits >= SURE_STRUCTURE_BITS) mistaken++;
}
console.log(`\n${mistaken} of ${RANDOM_KEYS.toLocaleString('en')} random keys of 16 to 64 bytes pass for a message.`);
