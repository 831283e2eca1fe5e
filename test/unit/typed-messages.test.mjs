// Protobuf by its type: the tree, the ranking, and JSON both ways.
import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { walk } from '../../src/core/codecs/field';
import { rankTypes } from '../../src/core/codecs/structure/protobuf/typed/ranking';
import { asMessage, clearGuess, previewAs } from '../../src/core/convert/message-types';
import { parseNotation, printNotation } from '../../src/core/convert/notations';
import { describe as describeValue } from '../../src/core/describe/describe';
import { printTree } from '../../src/core/describe/print';
import { attempt } from '../../src/core/errors';
import { valueOf } from '../../src/core/recognise/probe';
import { assertRefused, forAll, fromHex, noise, toBase64, toHex } from './helpers.mjs';
import { field, LIBRARY, message, schemaFrom } from './schema-samples.mjs';

const schema = schemaFrom({ 'library.proto': LIBRARY });
const typingOf = (name = 'Loan') => ({ schema, type: `library.${name}` });
const described = (bytes, name) => describeValue(asMessage(valueOf(bytes, []), typingOf(name)), { reveal: true });
const linesOf = (bytes, name) =>
  printTree(described(bytes, name).tree)
    .split('\n')
    .map((line) => line.trim().replace(/ +/, ' '));
const jsonId = (name) => ({ structure: 'protobuf', notation: 'json', typing: typingOf(name) });
const jsonOf = (bytes, name) => JSON.parse(printNotation(jsonId(name), bytes).text);

function edited(bytes, change, name) {
  const json = jsonOf(bytes, name);
  change(json);
  return parseNotation(jsonId(name), JSON.stringify(json), bytes);
}

const book = (title, ...rest) => field(2, field(1, title), ...rest);
const ANY_BOOK = field(12, field(1, 'example.com/library.Book'), field(2, field(1, 'Ferns'), field(9, 9)));
const LOAN = message(
  field(1, 'Ada'),
  book('Mosses', field(2, 212)),
  field(3, 1),
  field(4, 5),
  field(5, [1, 0xac, 2]),
  field(6, field(1, 'floor'), field(2, 'two')),
  field(8, 555),
  field(9, field(1, 1_800_000_000)),
  field(10, field(1, 90), field(2, 5e8)),
  field(11, field(1, 2)),
  ANY_BOOK,
  field(99, 7),
);

describe('a typed tree', () => {
  it('has names and meanings, and each field its bytes', () => {
    assert.deepEqual(linesOf(LOAN), [
      '0-108 Protobuf: library.Loan · Protobuf message of 12 fields',
      '0-5 reader_name: Ada',
      '5-18 books: library.Book',
      '7-15 title: Mosses',
      '15-18 pages: 212',
      '18-20 desk: DESK_NORTH (1)',
      '20-22 fine: -3',
      '22-27 shelves: [1, 300] (2 values, packed)',
      '27-41 labels[floor]: two',
      '41-44 phone: 555 (oneof contact)',
      '44-52 due: 2027-01-15T08:00:00Z',
      '46-52 seconds: 1800000000',
      '52-62 grace: 90.500s',
      '54-56 seconds: 90',
      '56-62 nanos: 500000000',
      '62-66 renewals: 2',
      '66-105 extra: google.protobuf.Any',
      '68-94 type_url: example.com/library.Book',
      '94-105 value: library.Book',
      '96-103 title: Ferns',
      '103-105 9: 9 (not in the schema · zigzag -5)',
      '105-108 99: 7 (not in the schema · zigzag -4)',
    ]);
  });

  it('has a problem on a field that contradicts its type, and reads on', () => {
    const { tree, problems } = described(message(field(1, 7), field(2, 'no book'), field(7, [0xff]), field(3, 1)));
    assert.deepEqual(problems, [
      'reader_name is declared as string, but at byte 0 it is a varint.',
      'books is declared as repeated library.Book, but at byte 2 its bytes are none.',
      'The text at byte 11 is not UTF-8.',
    ]);
    assert.deepEqual(
      tree.children.map(({ value }) => value),
      ['7', 'no book', 'ff', 'DESK_NORTH'],
    );
  });

  it('stops in a type that holds itself', () => {
    let deep = field(1, 'Ada');
    for (let i = 0; i < 400; i++) deep = field(13, deep);
    assert.match(described(deep).answer, /read in part$/);
    assertRefused(() => jsonOf(deep), /no deeper than 100 levels/);
    assert.equal(rankTypes(deep, schema)[0].type.name, 'library.Loan');
  });

  it('withholds a private key under any type, in the tree and in a preview', () => {
    const { privateKey } = generateKeyPairSync('ed25519');
    const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
    const secret = noise(32, 'a bare key');
    const digits = toBase64(secret);
    const holders = [
      [field(1, pem), pem.slice(55, 70)],
      [field(5, pem), [...Buffer.from(pem.slice(0, 9))].join(', ')],
      [field(14, secret), toHex(secret).slice(0, 12)],
      [field(6, field(1, 'private_key'), field(2, digits)), digits.slice(0, 12)],
      [field(15, field(1, field(1, 'privateKey'), field(2, field(3, digits)))), digits.slice(0, 12)],
    ];
    for (const [bytes, telling] of holders) {
      const { hasSecret, tree, preview } = described(bytes);
      const shown = printTree(tree) + preview.text + previewAs(valueOf(bytes, []), typingOf());
      assert.deepEqual([hasSecret, shown.includes(telling)], [true, false], shown);
    }
  });

  it('never throws on damaged bytes, and what has JSON comes back from it', () => {
    forAll(fc.array(fc.tuple(fc.nat(LOAN.length - 1), fc.nat(255)), { maxLength: 3 }), fc.nat(20), (changes, cut) => {
      const bytes = changes.reduce((all, [at, byte]) => all.with(at, byte), LOAN).subarray(0, LOAN.length - cut);
      for (const { start, end } of walk(described(bytes).tree)) assert.ok(start <= end && end <= bytes.length);
      rankTypes(bytes, schema);
      const text = attempt(() => printNotation(jsonId(), bytes).text);
      if (text !== undefined) assert.deepEqual(parseNotation(jsonId(), text, bytes), bytes);
    });
  });
});

describe('a typed message in a frame', () => {
  const bookOf = (title) => message(field(1, title), field(2, 212));
  const framed = (flags, body) => message([flags, 0, 0, body.length >> 8, body.length & 255], body);
  const sized = (body) => field(1, body).subarray(1);
  const FRAMINGS = {
    gRPC: (body) => framed(0, body),
    'gRPC-web': (body) => message(framed(0, body), framed(0x80, Buffer.from('grpc-status: 0\r\n'))),
    'a size': sized,
    "a registry's header": (body) => message(fromHex('00 00000412 02 02'), body),
    Kubernetes: (body) => message('k8s\0', field(1, field(1, 'v1'), field(2, 'Book')), field(2, body), field(3, '')),
  };
  const LONG = 'A much longer title. '.repeat(10);

  for (const [name, frame] of Object.entries(FRAMINGS)) {
    it(`is ranked, named and edited under ${name}`, () => {
      const bytes = frame(bookOf('Mosses of the North'));
      assert.equal(rankTypes(bytes, schema)[0].type.name, 'library.Book');
      assert.match(linesOf(bytes, 'Book').join('\n'), /title: Mosses of the North\n.* pages: 212/);
      assert.deepEqual(
        edited(bytes, (json) => (json.title = LONG), 'Book'),
        frame(bookOf(LONG)),
      );
    });
  }

  it('is read and edited in a compressed frame of a stream', () => {
    const first = framed(0, bookOf('Ferns'));
    const bytes = message(first, framed(1, gzipSync(bookOf('Mosses'))));
    assert.match(linesOf(bytes, 'Book').join('\n'), /title: Ferns[^]*title: Mosses/);
    const written = edited(bytes, (json) => (json[1].title = 'Lichens'), 'Book');
    assert.deepEqual(written, message(first, framed(1, written.subarray(first.length + 5))));
    assert.deepEqual(message(gunzipSync(written.subarray(first.length + 5))), bookOf('Lichens'));
    assertRefused(() => edited(bytes, (json) => json.pop(), 'Book'), /The stream has 2 messages/);
  });
});

describe('the guess of a type', () => {
  const known = message(
    field(1, 'Ada'),
    book('Mosses', field(2, 212)),
    book('Ferns'),
    field(3, 1),
    field(9, field(1, 1.8e9)),
    field(10, field(1, 90)),
  );

  it('is made where one type leads clearly, and is called a guess', () => {
    const value = asMessage(valueOf(known, []), clearGuess(known, schema));
    assert.match(describeValue(value, { reveal: false }).answer, /^Guessed as library.Loan · /);
  });

  it('is not made for a few bytes, beside a twin, or with a field that the type lacks', () => {
    assert.equal(clearGuess(field(1, 'Ada'), schema), undefined);
    assert.equal(clearGuess(message(known, field(99, 7)), schema), undefined);
    const twins = schemaFrom({ 'library.proto': LIBRARY, 'twin.proto': LIBRARY.replace('library', 'twin') });
    assert.equal(clearGuess(known, twins), undefined);
  });

  it('is made beside a copy of the same type', () => {
    assert.equal(
      clearGuess(known, schemaFrom({ 'library.proto': LIBRARY, 'vendor/library.proto': LIBRARY })).type,
      'library.Loan',
    );
  });
});

describe('an edit of canonical JSON', () => {
  it('says what the JSON leaves out', () => {
    assert.deepEqual(printNotation(jsonId(), message(field(1, 7), field(99, 7))).losses, [
      'reader_name is left out where it is no string',
      'field 99 is left out, since library.Loan does not declare it',
    ]);
  });

  it('keeps the order, the padding and the unknown fields around it', () => {
    const around = (name) =>
      message(field(99, 7), fromHex('20 8500'), field(1, name), fromHex('18 00'), field(4, 'no number'), book('Ferns'));
    assert.deepEqual(
      edited(around('Ada'), (json) => (json.readerName = 'Grace')),
      around('Grace'),
    );
  });

  it('changes nothing if it only spells a value in another way', () => {
    const bytes = message(fromHex('18 8100 20 8500 2a 02 8100'));
    assert.deepEqual(
      parseNotation(jsonId(), '{"shelves": ["1"], "fine": "-3", "desk": 1, "reader_name": null}', bytes),
      bytes,
    );
  });

  it('puts a new field in its place, and takes out one that is gone or has its default', () => {
    const change = (json) => Object.assign(json, { readerName: undefined, desk: 'DESK_NORTH', fine: 0 });
    assert.deepEqual(
      edited(message(field(1, 'Ada'), field(4, 5), field(99, 7)), change),
      message(field(3, 1), field(99, 7)),
    );
  });

  it('leaves each item of a list its own unknown fields', () => {
    const [a, b, c] = [book('A', field(9, 1)), book('B', field(2, 5), field(9, 2)), book('C', field(9, 3))];
    const after = (change) => edited(message(a, b, c), ({ books }) => change(books));
    assert.deepEqual(
      after((books) => books.reverse()),
      message(c, b, a),
    );
    assert.deepEqual(
      after((books) => books.splice(1, 0, { title: 'New' })),
      message(a, book('New'), b, c),
    );
    assert.deepEqual(
      after((books) => books.shift() && (books[0].pages = 6)),
      message(book('B', field(2, 6), field(9, 2)), c),
    );
    assert.deepEqual(
      after((books) => books.shift() && books.push({ title: 'New' })),
      message(b, c, book('New')),
    );
  });

  it('keeps a list unpacked, and the entries of a map in their places', () => {
    const entry = (key, value) => field(6, field(1, key), field(2, value));
    const bytes = message(entry('b', '1'), field(5, 1), entry('a', '2'), field(5, 2));
    const change = (json) => Object.assign(json, { shelves: [1, 3], labels: { c: '', a: '2', b: '9' } });
    assert.deepEqual(
      edited(bytes, change),
      message(entry('b', '9'), field(5, 1), entry('a', '2'), entry('c', ''), field(5, 3)),
    );
  });

  it('keeps the unknown fields inside an Any, and the Base64 of one whose type is unknown', () => {
    assert.deepEqual(
      edited(ANY_BOOK, ({ extra }) => (extra.title = 'Reeds')),
      message(Buffer.from(Buffer.from(ANY_BOOK).toString('latin1').replace('Ferns', 'Reeds'), 'latin1')),
    );
    const foreign = field(12, field(1, 'example.com/Other'), field(2, [8, 1]));
    assert.deepEqual(jsonOf(foreign), { extra: { '@type': 'example.com/Other', value: 'CAE=' } });
    assert.deepEqual(parseNotation(jsonId(), JSON.stringify(jsonOf(foreign))), foreign);
  });

  it('does not bring back the member of a oneof that was overridden', () => {
    assert.deepEqual(
      edited(message(field(7, 'a@example.com'), field(8, 555)), (json) => delete json.phone),
      message(),
    );
  });

  const REFUSED = {
    '"readerNam": "x"': 'library.Loan has no field "readerNam" (nearest: readerName) at line 2, column 1.',
    '"readerName": 5': 'reader_name takes a string, but has a number at line 2, column 15.',
    '"desk": "DESK_NORT"': /no value "DESK_NORT" \(nearest: DESK_NORTH.* at line 2, column 9/,
    '"fine": 2147483648': /is no sint32.* at line 2, column 9/,
    '"fine": 1.5': /is no sint32/,
    '"books": [{"pages": -1}]': /is no uint32.* at line 2, column 21/,
    '"books": {}': /books takes an array, but has an object at line 2/,
    '"books": [null]': /takes an object, but has null at line 2/,
    '"email": "a", "phone": 1': /oneof contact has email already.* column 15/,
    '"fine": 1, "fine": 2': /second time at line 2, column 12/,
    '"labels": {"a": null}': /takes a value, but has null at line 2/,
    '"due": "2027-02-30T00:00:00Z"': /no google.protobuf.Timestamp.* at line 2, column 8/,
    '"grace": "90"': /no google.protobuf.Duration/,
    '"privateKey": "a!"': /takes Base64/,
    '"extra": {"@type": "x/Nope", "a": 1}': /No file defines x\/Nope at line 2/,
  };
  it('refuses a wrong name or type, with its place', () => {
    for (const [member, expected] of Object.entries(REFUSED))
      assertRefused(() => parseNotation(jsonId(), `{\n${member}\n}`, LOAN), expected);
  });
});
