import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BinaryWriter } from '@bufbuild/protobuf/wire';
import { encode as toMsgpack } from '@msgpack/msgpack';
import * as BSON from 'bson';
import { encode as toCbor, Tag } from 'cbor2';
import fc from 'fast-check';
import { walk } from '../../src/core/codecs/field';
import { structureById } from '../../src/core/codecs/registry';
import { printNotation } from '../../src/core/convert/notations';
import { printTree } from '../../src/core/describe/print';
import { limits } from '../../src/core/limits';
import { structuresOf } from '../../src/core/recognise/structures';
import { SURE_STRUCTURE_BITS } from '../../src/core/recognise/thresholds';
import { treeOfBytes } from '../../src/core/recognise/tree';
import { detect, scan } from '../../src/index';
import { assertRefused, forAll, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';
import { coseMap, frame, joined, ORDER, SAMPLES, toProtobuf } from './message-samples.mjs';

const IDS = [...new Set(Object.values(SAMPLES).map(([id]) => id))];

const read = (id, bytes, fields = limits.treeFields) => structureById(id).read(bytes, { budget: { bytes: 0, fields } });
const problemsOf = (root) => [...walk(root)].flatMap(({ problem }) => (problem ? [problem] : []));
const offered = (bytes) => structuresOf(bytes, IDS.map(structureById));
const sureId = (bytes) => offered(bytes).find(({ bits }) => bits >= SURE_STRUCTURE_BITS)?.codec.id;

function assertPlaces(field, from, to) {
  assert.ok(
    from <= field.start && field.start <= field.end && field.end <= to,
    `${field.name} lies outside its parent`,
  );
  for (const child of field.children ?? []) assertPlaces(child, field.start, field.end);
}

describe('the trees of binary messages', () => {
  for (const [name, [id, bytes]] of Object.entries(SAMPLES)) {
    it(`prints ${name} as expected, and finds it under Base64`, () => {
      const tree = treeOfBytes(bytes);
      const printed = [printTree(tree), structureById(id).preview?.(tree).text].filter(Boolean).join('\n\n');
      assert.equal(
        `${printed}\n`,
        readFileSync(new URL(`../../test/unit/fixtures/messages/${name}.txt`, import.meta.url), 'utf8'),
      );
      assert.equal(scan(`value: ${toBase64(bytes)}`)[0].reading.structure.summary, tree.summary);
    });
  }

  const values = [
    ['cbor', '3b ffffffffffffffff', '-18446744073709551616'],
    ['cbor', '3b 001fffffffffffff', '-9007199254740992'],
    ['cbor', 'f9 8000', '-0'],
    ['cbor', 'f9 0001', '5.960464477539063e-8'],
    ['cbor', 'f9 fc00', '-Infinity'],
    ['cbor', 'f8 ff', 'simple(255)'],
    ['cbor', 'f0', 'simple(16)'],
    ['cbor', '7f 626162 6163 ff', 'abc'],
    ['cbor', '5f 4101 420203 ff', '010203'],
    ['cbor', '63 efbbbf', '\ufeff'],
    ['cbor', 'c1 fb bff8000000000000', '1969-12-31T23:59:58.500Z'],
    ['cbor', toHex(toCbor(new Tag(0, '2017-01-01T00:59:60.123456+01:00'))), '2016-12-31T23:59:60.123456Z'],
    ['cbor', 'c5 82 20 03', '3 × 2^-1'],
    ['msgpack', 'd3 8000000000000000', '-9223372036854775808'],
    ['msgpack', 'd6ff ffffffff', '2106-02-07T06:28:15Z'],
    ['msgpack', 'd7ff 0000000700000000', '2378-04-22T19:24:48.000000001Z'],
    ['msgpack', 'c70cff 3b9ac9ff ffffffffffffffff', '1969-12-31T23:59:59.999999999Z'],
    ['msgpack', 'a2 c328', 'c328'],
  ];
  it('spells each value exactly', () => {
    for (const [id, hex, value] of values) {
      const root = read(id, fromHex(hex));
      assert.deepEqual([root.value, problemsOf(root)], [value, []], hex);
    }
  });

  it('reads one message after another as a sequence', () => {
    const twice = (bytes) => treeOfBytes(joined(bytes, bytes)).summary;
    assert.equal(twice(toCbor({ name: 'lamp' })), 'CBOR sequence of 2 items');
    assert.equal(twice(toMsgpack({ name: 'lamp' })), 'MessagePack sequence of 2 items');
    assert.equal(twice(BSON.serialize({ name: 'lamp' })), 'BSON sequence of 2 documents');
    assert.equal(twice(frame(0, toProtobuf([[1, 'string', 'lamp']]))), 'gRPC stream of 2 messages');
  });

  it('reads the protobuf after the prefix of Kubernetes', () => {
    const type = [
      1,
      'message',
      [
        [1, 'string', 'v1'],
        [2, 'string', 'Secret'],
      ],
    ];
    const tree = treeOfBytes(joined(utf8('k8s\0'), toProtobuf([type])));
    assert.deepEqual(
      [tree.summary, tree.children[0].children[1].value],
      ['Kubernetes protobuf message of 1 field', 'Secret'],
    );
  });

  it('keeps the text of a message out of its summary', () => {
    const attestation = toCbor({ fmt: 'hunter2', attStmt: {} });
    assert.equal(read('cbor', attestation).summary, 'WebAuthn attestation');
    assert.equal(read('msgpack', toMsgpack('hunter2')).summary, 'MessagePack text of 7 characters');
  });

  it('dates an ObjectId only if its time is plausible', () => {
    const summaryOf = (time) =>
      read('bson', BSON.serialize({ _id: new BSON.ObjectId(time + toHex(noise(8))) })).children[0].summary;
    assert.deepEqual(['6553f100', 'fe53f100'].map(summaryOf), ['ObjectId from 2023-11-14T22:13:20Z', 'ObjectId']);
  });

  it('keeps a preview short', () => {
    const wide = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`key${i}`, ['x'.repeat(900), { i }]]));
    const lines = structureById('cbor')
      .preview(read('cbor', toCbor(wide)))
      .text.split('\n');
    assert.ok(lines.length <= 14 && lines.every((line) => line.length < 80));
    assert.deepEqual(lines.slice(-2), ['  …', '}']);
  });

  it('tells a protobuf string from a message that is also text', () => {
    const field = (value) => read('protobuf', toProtobuf([[1, ...value]])).children[0];
    assert.equal(field(['string', 'hi']).value, 'hi');
    assert.equal(field(['message', [[1, 'string', 'demo-user']]]).children[0].value, 'demo-user');
    assert.equal(field(['message', [[4, 'string', 'x'.repeat(36)]]]).summary, 'could be a message');
    assert.match(field(['bytes', new Uint8Array(Float32Array.of(1.5, -2).buffer)]).summary, /packed floats 1.5, -2$/);
  });
});

describe('protobuf in a frame', () => {
  const delimited = (...messages) =>
    messages.reduce((writer, bytes) => writer.bytes(bytes), new BinaryWriter()).finish();
  const parcel = (note) =>
    toProtobuf([
      [1, 'string', 'box'],
      [2, 'uint32', 70_000],
      [3, 'string', note],
    ]);
  const words = (size) => 'leave it with the neighbour '.repeat(99).slice(0, size);
  const hovered = (bytes) => scan(`value: ${toBase64(bytes)}`)[0]?.reading.structure;
  const valuesOf = ({ children }) => children.map(({ value }) => value);
  const asJson = (bytes) => printNotation({ structure: 'protobuf', notation: 'json' }, bytes);

  it('is read after its size, also where that is a tag', () => {
    for (let size = 1; size < 600; size++) {
      const root = hovered(delimited(parcel(words(size))));
      assert.equal(root?.summary, 'Protobuf message of 3 fields · after its size', `${size}`);
      assert.deepEqual(valuesOf(root.children[0]), ['box', '70000', words(size)]);
    }
  });

  it('is read as a stream, and says when that is cut short', () => {
    const stream = delimited(parcel('a'), new Uint8Array(), parcel(words(200)));
    assert.equal(hovered(stream).summary, 'Protobuf stream of 3 messages · each after its size');
    assert.match(hovered(stream.subarray(0, -9)).summary, /^Protobuf stream of at least 3 messages .* cut short$/);
    assert.match(hovered(delimited(parcel(words(200))).subarray(0, -9)).summary, /after its size · cut short$/);
    // This size is also the tag that opens a group.
    const long = delimited(
      toProtobuf(Array.from({ length: 31 }, (_, i) => [1 + (i % 15), 'string', 'lamp'])).subarray(0, 179),
    );
    assert.match(hovered(long.subarray(0, -9)).summary, /after its size · cut short$/);
    assert.deepEqual(JSON.parse(asJson(stream).text).slice(0, 2), [{ 1: 'box', 2: 70_000, 3: 'a' }, {}]);
    assertRefused(() => asJson(stream.subarray(0, -9)), /Cut short/);
  });

  it('stays bare where its first tag happens to be its size', () => {
    // Byte 0 is 10, and the ten bytes after it are fields too.
    const bytes = toProtobuf([
      [1, 'string', 'z hi'.padEnd(8, '!')],
      [2, 'bool', true],
    ]);
    for (const message of [bytes, toProtobuf([[2, 'string', '\x08\x01name: the shop!']])])
      assert.match(read('protobuf', message).summary, /^Protobuf message of \d fields?$/);
  });

  it('is read after the header of a schema registry', () => {
    const message = parcel('for the desk');
    // The last id is also the size that a gRPC frame would have.
    for (const id of [1, 100_042, message.length + 1]) {
      for (const [list, indexes] of [
        ['00', '0'],
        ['0202', '1'],
        ['04008001', '0, 64'],
        ['0802000204', '1, 0, 1, 2'],
      ]) {
        const bytes = joined(fromHex(id.toString(16).padStart(10, '0') + list), message);
        const root = hovered(bytes);
        assert.equal(root.summary, `Protobuf message of 3 fields · schema ${id} of a registry`);
        assert.deepEqual(valuesOf(root), [String(id), indexes, 'box', '70000', 'for the desk']);
        assert.deepEqual(JSON.parse(asJson(bytes).text), { 1: 'box', 2: 70_000, 3: 'for the desk' });
        assert.match(asJson(bytes).losses.join(), /header of the schema registry is left out/);
      }
    }
  });

  it('is not taken for UTF-16', () => {
    for (const note of [words(401), words(402), 'оставьте'.repeat(40), `${'оставьте'.repeat(40)}!`]) {
      const message = toProtobuf([[1, 'string', note]]);
      for (const bytes of [message, delimited(message)]) assert.match(hovered(bytes)?.summary, /^Protobuf message/);
    }
    // With a header that nothing knows, it is no message, but neither is it Chinese.
    assert.equal(detect(toBase64(joined([0x4f, 0x4f, 0x0a, 0x60], utf8(words(400)), [0x87, 0x65])))[0].text, undefined);
  });
});

describe('COSE', () => {
  const part = (digits) => joined(Buffer.from(digits, 'base64url'));
  const jwkOf = (type, options) => generateKeyPairSync(type, options).privateKey.export({ format: 'jwk' });
  const [ed, rsa] = [jwkOf('ed25519'), jwkOf('rsa', { modulusLength: 1024 })];
  const edKey = coseMap([1, 1], [-1, 6], [-4, part(ed.d)], [-2, part(ed.x)]);
  const rsaParts = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'];
  const rsaKey = coseMap([1, 3], ...rsaParts.map((name, i) => [-1 - i, part(rsa[name])]));

  it('describes a private key, and shows its secret nowhere', () => {
    const cases = [
      [toCbor(edKey), 'COSE private key · Ed25519'],
      [toCbor(rsaKey), 'COSE private key · RSA 1024 bits'],
      [toCbor(coseMap([-1, part(ed.d)], [1, 4])), 'COSE secret key · Symmetric 256 bits'],
      [toCbor(coseMap(...edKey, [1, 'OKP'])), 'COSE private key · Ed25519'],
      [toCbor(edKey).subarray(0, 30), 'COSE private key · Ed25519 · cut short'],
      [toCbor(coseMap(...[...edKey].slice(2), [1, 1])).subarray(0, 50), 'CBOR map of 3 entries · cut short'],
      [toCbor({ keys: [edKey] }), 'CBOR map of 1 entry'],
      [toCbor({ key: toCbor(edKey) }), 'CBOR map of 1 entry'],
      [toCbor(new Tag(18, [toCbor(coseMap([1, -7])), {}, toCbor(edKey), noise(64, 's')])), 'COSE_Sign1 · ES256'],
    ];
    for (const [bytes, summary] of cases) {
      const tree = treeOfBytes(bytes, 'cbor');
      const shown = printTree(tree) + structureById('cbor').preview(tree).text;
      assert.equal(tree.summary, summary);
      for (const secret of [ed.d, ...rsaParts.slice(2).map((name) => rsa[name])]) {
        assert.ok(!shown.includes(toHex(part(secret)).slice(0, 12)), summary);
      }
    }
  });

  it('tells an untagged message by its algorithm', () => {
    const summaryOf = (algorithm, ...rest) =>
      read('cbor', toCbor([toCbor(coseMap([1, algorithm])), {}, utf8('hello'), ...rest])).summary;
    assert.equal(summaryOf(-35, noise(96, 's')), 'COSE_Sign1 · ES384');
    assert.equal(summaryOf(5, noise(32, 's')), 'COSE_Mac0 · HMAC 256/256');
    assert.equal(summaryOf(1), 'COSE_Encrypt0 · A128GCM');
  });

  it('says that a token has expired, and takes no other map for one', () => {
    const token = treeOfBytes(toCbor(coseMap([1, 'shop'], [4, 1_600_000_000])));
    assert.equal(token.summary, 'CWT claims · expired 2020-09-13');
    assert.deepEqual(problemsOf(token), [{ code: 'expired', message: 'The token expired at 2020-09-13T12:26:40Z.' }]);
    assert.equal(read('cbor', toCbor(coseMap([1, 'shop'], [4, 16]))).summary, 'CBOR map of 2 entries');
    assert.equal(read('cbor', toCbor(coseMap([1, 7], [4, 1_600_000_000]))).summary, 'CBOR map of 2 entries');
  });
});

describe('binary messages that are broken', () => {
  const faults = [
    ['cbor', '82 01 1c', 'Byte 2 is 1c, which starts no CBOR item.'],
    ['cbor', 'bf 6161 ff', 'Byte 3 is ff, a break where an item should start.'],
    ['cbor', '5f 6161 ff', 'Byte 1 is 61, which starts no chunk of this string.'],
    ['cbor', 'f8 18', 'The simple value at byte 0 must take one byte.'],
    ['cbor', 'a1 61ff 00', 'The text at byte 1 is not UTF-8.'],
    ['cbor', 'c2 01', 'Tag 2 at byte 0 holds no big integer.'],
    ['cbor', '5a ffffffff 00', 'Cut short at byte 6: 4,294,967,294 more bytes should follow.'],
    ['cbor', '9b ffffffffffffffff', 'Cut short at byte 9: 1 more byte should follow.'],
    ['msgpack', '91 c1', 'Byte 1 is c1, which starts no MessagePack item.'],
    ['msgpack', 'd5ff 0000', 'The extension at byte 0 is no valid timestamp.'],
    ['bson', '08000000 20 6100 00', 'Byte 4 is 20, which is no BSON type.'],
    ['bson', '09000000 08 6100 02 00', 'Byte 7 is 02, but a boolean is 00 or 01.'],
    ['bson', '0c000000 02 6100 ffffffff 00', 'The size at byte 7 is -1, and must be at least 1.'],
    ['bson', '06000000 00 00', 'The document at byte 0 ends at byte 5, but its size says 6.'],
    ['protobuf', '0801 0e', 'The field at byte 2 has wire type 6, which does not exist.'],
    ['protobuf', '0801 0001', 'The field at byte 2 has the number 0.'],
    ['protobuf', '08 ffffffffffffffffff02', 'The varint at byte 1 has more than 64 bits.'],
    ['protobuf', '0b 14', 'Byte 1 ends group 2, which is not open.'],
    ['protobuf', '0000000002 0801 40', 'Byte 7 is 40, which starts no gRPC frame.'],
  ];
  it('names the cause and the place', () => {
    for (const [id, hex, message] of faults) {
      assert.deepEqual(
        problemsOf(read(id, fromHex(hex))).map((problem) => problem.message),
        [message],
      );
    }
  });

  it('shows the tree so far wherever a message is cut', () => {
    for (const [name, [id, bytes]] of Object.entries(SAMPLES)) {
      // Protobuf has no end mark, so a cut between two of its fields leaves a sound message.
      const sound = id === 'protobuf' ? [0, ...read(id, bytes).children.map(({ end }) => end)] : [];
      for (let size = 0; size < bytes.length; size++) {
        const root = read(id, bytes.subarray(0, size));
        assertPlaces(root, 0, size);
        assert.equal(
          problemsOf(root).at(-1)?.code,
          sound.includes(size) ? undefined : 'cut-short',
          `${name} at ${size}`,
        );
      }
    }
  });

  it('still recognises a message that lacks its end', () => {
    for (const [name, [id, bytes]] of Object.entries(SAMPLES)) {
      if (name !== 'authenticator-data') assert.equal(sureId(bytes.subarray(0, -3)), id, name);
    }
  });

  it('stops at the limits on depth and on fields', () => {
    let [document, message] = [{}, []];
    for (let i = 0; i < 300; i++) [document, message] = [{ a: document }, [[1, 'message', message]]];
    const deep = [
      ['cbor', new Uint8Array(1e5).fill(0x81)],
      ['cbor', new Uint8Array(1e5).fill(0xa1)],
      ['msgpack', new Uint8Array(1e5).fill(0x91)],
      ['bson', BSON.serialize(document)],
      ['protobuf', toProtobuf(message)],
      ['protobuf', new Uint8Array(1e5).fill(0x0b)],
    ];
    for (const [id, bytes] of deep) {
      assert.deepEqual(problemsOf(read(id, bytes)), [{ code: 'limit', message: 'Nesting stops at 256 levels.' }]);
    }
    const root = read('protobuf', toProtobuf(Array(50).fill([1, 'bool', true])), 10);
    assert.equal(root.summary, 'Protobuf message of at least 10 fields · read in part');
  });

  it('never throws for a damaged message, and keeps each field inside its parent', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    forAll(fc.constantFrom(...Object.values(SAMPLES)), edits, ([, sample], changes) => {
      const bytes = sample.slice();
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      for (const codec of IDS.map(structureById)) {
        const root = read(codec.id, bytes);
        assertPlaces(root, 0, bytes.length);
        assert.ok([...walk(root)].length < 2 * bytes.length);
        assert.ok(Number.isFinite(codec.evidence(root, bytes)));
        assert.doesNotMatch(`${root.summary} ${codec.preview?.(root).text ?? ''}`, /NaN\w|\[object/);
      }
    });
  });
});

describe('the evidence for a binary message', () => {
  it('is enough for a small one that carries text', () => {
    for (const value of [{ id: 7 }, { name: 'Bob' }, { ok: true }, ORDER]) {
      assert.equal(sureId(toCbor(value)), 'cbor');
      assert.equal(sureId(toMsgpack(value, { useBigInt64: true })), 'msgpack');
      assert.equal(sureId(BSON.serialize(value)), 'bson');
    }
    assert.equal(
      sureId(
        toProtobuf([
          [1, 'string', 'Bob'],
          [2, 'int32', 42],
        ]),
      ),
      'protobuf',
    );
  });

  it('earns a hover with negative numbers, whose digits look like filler', () => {
    const packed = new BinaryWriter().int32(-7).int32(12).int32(-300).finish();
    const messages = [
      [-1, -2],
      [-73_985_428, 40_748_817, -5],
      [-1, -1, -1, -1, -1, -1, -1, -1],
    ].map((numbers) => numbers.map((number, i) => [i + 1, 'int64', number]));
    for (const fields of [...messages, [[1, 'bytes', packed]]].flatMap((rest) => [
      rest,
      [[1, 'string', 'id'], ...rest],
    ])) {
      for (const encoding of ['base64', 'base64url', 'hex']) {
        const text = Buffer.from(toProtobuf(fields)).toString(encoding);
        assert.match(scan(`"token": "${text}"`)[0]?.reading.structure.summary ?? text, /^Protobuf message/);
      }
    }
  });

  it('offers a weak reading without being sure of it', () => {
    for (const [id, hex] of [
      ['cbor', '83010203'],
      ['msgpack', '93010203'],
      ['protobuf', '089601'],
      ['bson', '0500000000'],
    ]) {
      assert.deepEqual([offered(fromHex(hex))[0].codec.id, sureId(fromHex(hex))], [id, undefined]);
    }
  });

  it('is not enough for random keys or filler', () => {
    const pool = noise(200_000, 'keys');
    const keys = Array.from({ length: 40_000 }, (_, i) => pool.subarray(4 * i, 4 * i + [16, 20, 32, 48, 64][i % 5]));
    const filler = [16, 32, 37, 300].flatMap((size) =>
      Array.from({ length: 256 }, (_, i) => new Uint8Array(size).fill(i)),
    );
    assert.deepEqual([...keys, ...filler].filter(sureId).map(toHex), []);
  });

  it('leaves text as text, unless many sizes fit', () => {
    for (const text of ['\n\tdemo-user', 'eHello', '0 0 0 0 0 0 0 0 ', '(a0b8c@dHePfXg`h', 'Привет, как твои дела']) {
      assert.equal(sureId(utf8(text)), undefined, text);
    }
    const lines = ['a', 'b', 'c', 'd'].map((letter, i) => [4 + i, 'string', letter.repeat(40 + i)]);
    assert.equal(sureId(toProtobuf([[1, 'string', 'x'.repeat(33)], ...lines])), 'protobuf');
  });
});
