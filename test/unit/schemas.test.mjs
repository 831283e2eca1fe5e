// Loading .proto files and descriptor sets, and the descriptors in generated code.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { toBinary } from '@bufbuild/protobuf';
import { file_google_protobuf_descriptor, FileDescriptorProtoSchema } from '@bufbuild/protobuf/wkt';
import { typeNamed } from '../../src/core/codecs/structure/protobuf/schema/files';
import { describeFault } from '../../src/core/codecs/structure/protobuf/schema/model';
import { printNotation } from '../../src/core/convert/notations';
import { withBytesAt } from '../../src/core/inspect/relayer';
import { findAround } from '../../src/core/recognise/around';
import { findValues } from '../../src/core/recognise/scan';
import { detect, scan } from '../../src/index';
import { assertRefused, toBase64, toHex } from './helpers.mjs';
import { field, LIBRARY, message, schemaFrom } from './schema-samples.mjs';

const proto3 = (text) => `syntax = "proto3";\n${text}`;
const faultsOf = (schema) => schema.faults.map(describeFault);

const columnOf = (name, number, type) => field(2, field(1, name), field(3, number), field(4, 1), field(5, type));
/** maps/pin.proto: `message Pin { string label = 1; sint32 height = 2; }` */
const PIN = message(
  field(1, 'maps/pin.proto'),
  field(2, 'maps'),
  field(4, field(1, 'Pin'), columnOf('label', 1, 9), columnOf('height', 2, 17)),
  field(12, 'proto3'),
);

describe('a schema', () => {
  const user = proto3('import "unit/size.proto"; message Box { Size size = 1; }');
  const sizes = {
    'a/unit/size.proto': proto3('message Size { int32 a = 1; }'),
    'b/unit/size.proto': proto3('message Size { int32 b = 1; }'),
  };
  const sizeIn = ({ messages }) => messages.get(messages.get('Box').fields.get(1).type).file;

  it('takes an import from the nearest folder that has it', () => {
    assert.equal(sizeIn(schemaFrom({ ...sizes, 'b/deep/box.proto': user })), 'b/unit/size.proto');
  });

  it("takes it from Buf's modules or a given root before that", () => {
    const files = { ...sizes, 'a/box.proto': user };
    for (const [name, text] of [
      ['buf.yaml', 'version: v2\nmodules:\n  - path: b'],
      ['buf.work.yaml', 'directories: [b]'],
      ['b/buf.yaml', 'version: v1'],
    ])
      assert.equal(sizeIn(schemaFrom({ ...files, [name]: text })), 'b/unit/size.proto', name);
    assert.equal(sizeIn(schemaFrom(files, ['./b/'])), 'b/unit/size.proto');
  });

  it('finds an import under the prefix of a Go module', () => {
    const files = { ...sizes, 'box.proto': user.replace('unit/', 'example.com/module/b/unit/') };
    assert.equal(sizeIn(schemaFrom(files)), 'b/unit/size.proto');
  });

  it('ends at a cycle of imports', () => {
    const schema = schemaFrom({
      'a.proto': proto3('import "b.proto"; message A { B b = 1; }'),
      'b.proto': proto3('import "a.proto"; message B { A a = 1; }'),
    });
    assert.deepEqual([schema.faults, schema.messages.get('B').fields.get(1).type], [[], 'A']);
  });

  it('gives the file and line of each fault, and keeps the other types', () => {
    const schema = schemaFrom({
      'syntax.proto': proto3('message A {\n  int32 a 1;\n}'),
      'twice.proto': proto3('message B {\n  int32 a = 1;\n  int32 b = 1;\n  int32 c = 2;\n}'),
      'lacking.proto': proto3('// Gone is gone.\nmessage C {\n  int32 a = 1;\n  Gone b = 2;\n}'),
      'cut.binpb': field(1, PIN).subarray(0, -3),
    });
    assert.deepEqual(
      faultsOf(schema).map((fault) => fault.split(' ')[0]),
      ['syntax.proto:3:', 'twice.proto:4:', 'cut.binpb:', 'lacking.proto:5:'],
    );
    assert.deepEqual(
      [...schema.messages.get('C').fields.values()].map(({ kind }) => kind),
      ['int32', 'missing'],
    );
  });

  it('holds a type once if it is there as source and in a set, and passes over a file that is no set', () => {
    const source = proto3('package maps; message Pin { string label = 1; }');
    const schema = schemaFrom({
      'all.binpb': field(1, PIN),
      'proto/maps/pin.proto': source,
      'data.pb': field(1, 'words'),
    });
    const own = [...schema.messages.values()].filter(({ isBuiltIn }) => !isBuiltIn);
    assert.deepEqual([own.map(({ file }) => file), schema.faults], [['proto/maps/pin.proto'], []]);
  });

  it('finds a type by the end of its name, and lists the near names of an unknown one', () => {
    const schema = schemaFrom({ 'library.proto': LIBRARY });
    assert.equal(typeNamed(schema, 'Book'), 'library.Book');
    assertRefused(
      () => typeNamed(schema, 'library.Boook'),
      'There is no message type "library.Boook" (nearest: library.Book).',
    );
  });

  it('is plain data', () => {
    const schema = schemaFrom({ 'library.proto': LIBRARY });
    assert.deepEqual(structuredClone(schema), schema);
  });
});

const escaped = (bytes) =>
  Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return byte === 10
      ? '\\n'
      : /["'\\]/.test(character)
        ? `\\${character}`
        : /[ -~]/.test(character)
          ? character
          : `\\x${toHex([byte])}`;
  });
const listed = (bytes) =>
  toHex(bytes)
    .replace(/../g, '0x$&, ')
    .replace(/(?:0x.., ){1,16}/g, (line) => `\t${line.trim()}\n`);
const GENERATED = {
  'Go strings': (bytes) =>
    `const raw = "" +\n\t"${escaped(bytes)
      .map((piece) => (piece === '\\n' ? '\\n" +\n\t"' : piece.replace("\\'", "'")))
      .join('')}"\n\nvar x = 1\n`,
  'a Go list': (bytes) => `var raw = []byte{\n${listed(bytes)}}\n\nvar x = 1\n`,
  'gzip in a Go list': (bytes) => `var raw = []byte{\n\t// 99 bytes of gzip\n${listed(gzipSync(bytes))}}\n`,
  Python: (bytes) => `FILE = pool.AddSerializedFile(b'${escaped(bytes).join('')}')\n`,
  'older Python': (bytes) => `  serialized_pb=_b('${escaped(bytes).join('')}')\n  ,\n`,
};

describe('a descriptor', () => {
  const large = toBinary(FileDescriptorProtoSchema, file_google_protobuf_descriptor.proto);

  for (const [name, write] of Object.entries(GENERATED)) {
    it(`is one value in ${name}, also with CRLF`, () => {
      for (const text of [write(PIN), write(PIN).replaceAll('\n', '\r\n')]) {
        const found = scan(text).map(({ reading }) => [reading.bytes, reading.structure.summary]);
        assert.deepEqual(found, [[PIN, 'Protobuf descriptor of maps/pin.proto · Pin']]);
      }
    });
  }

  it('is found from either end, however long it is', () => {
    const bytes = message(large, ...Array(3).fill(large.subarray(2 + large[1])));
    for (const text of ['a Go list', 'Go strings', 'Python'].map((name) => GENERATED[name](bytes)))
      for (const offset of [40, text.length - 30])
        assert.equal(findAround(text, offset)?.value.bytes.length, bytes.length);
  });

  it('stays a sum of strings when its bytes are changed', () => {
    const [{ value }] = findValues(GENERATED['Go strings'](PIN));
    const changed = message(PIN, field(3, 'other.proto'));
    const source = Buffer.from(withBytesAt(value, 1, changed).source).toString();
    assert.match(source, /^"" \+\n\t"\\n" \+\n\t"/);
    assert.deepEqual(scan(`x = ${source}\n`)[0].reading.bytes, changed);
  });

  it('is not seen in ordinary Go', () => {
    const source =
      'const usage = "" +\n\t"Usage: tool\\n" +\n\t"\\x1b[1mflags"\nvar table = []byte{\n\t0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x10, 0x11, 0x12,\n}\n';
    assert.deepEqual(scan(source), []);
  });

  it('is not any message that starts with the name of a .proto file', () => {
    const request = message(field(1, 'maps/pin.proto'), field(2, 'paths=source_relative'), field(3, 7));
    assert.match(detect(toBase64(request))[0].structure.summary, /^Protobuf message of 3 fields/);
  });

  it('says that it is cut short, and is then not printed', () => {
    const cut = PIN.subarray(0, -12);
    assert.match(detect(toBase64(cut))[0].structure.summary, /maps\/pin.proto · Pin · cut short/);
    assertRefused(() => printNotation({ structure: 'protobuf-descriptor', notation: 'proto' }, cut), /damaged/);
  });
});

describe('the command line with schemas', () => {
  let cwd;
  const book = message(field(1, 'A Field Guide to Mosses'), field(2, 212));
  before(() => {
    cwd = mkdtempSync(join(tmpdir(), 'decant-schemas-'));
    const files = {
      'proto/library.proto': LIBRARY,
      'proto/broken.proto': proto3('message {'),
      'empty/readme.txt': '',
      'pins.binpb': field(1, PIN),
      'pin.pb.go': GENERATED['Go strings'](PIN),
      'title.bin': field(1, 'A title that is long enough to have a letter for its size'),
    };
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
  });
  after(() => rmSync(cwd, { recursive: true }));
  const decant = (...words) =>
    spawnSync(process.execPath, [resolve('dist/cli.cjs'), ...words], { cwd, encoding: 'utf8' });

  it('exports JSON, and tells of a broken file beside it', () => {
    const { stdout, stderr, status } = decant('export', 'json', '--proto', 'proto', '--type', 'Book', toBase64(book));
    assert.deepEqual([JSON.parse(stdout), status], [{ title: 'A Field Guide to Mosses', pages: 212 }, 0]);
    assert.match(stderr, /^decant: proto\/broken.proto:2: /);
  });

  it('names a type that was not given as a guess', () => {
    const { stdout, stderr } = decant('inspect', '--proto', 'proto', toBase64(book));
    assert.match(stdout, /Guessed as library.Book.*\n.*title: A Field Guide/);
    assert.match(stderr, /library.Book is a guess/);
  });

  it('reads a message that is too short to be recognised, and a file that passes for text', () => {
    assert.match(decant('inspect', '--proto', 'pins.binpb', '--type', 'maps.Pin', 'EAM=').stdout, /height: -2/);
    const typed = ['--proto', 'proto', '--type', 'Book', '-f', 'title.bin'];
    assert.match(decant('inspect', ...typed).stdout, /title: A title/);
    assert.match(JSON.parse(decant('export', 'json', ...typed).stdout).title, /^A title/);
  });

  it('needs no schema for a well-known type', () => {
    assert.equal(decant('export', 'json', '--type', 'google.protobuf.Duration', 'CFo=').stdout, '"90s"\n');
  });

  it('prints the descriptor in a generated file', () => {
    const lines = [
      '// maps/pin.proto',
      '',
      'syntax = "proto3";',
      '',
      'package maps;',
      '',
      'message Pin {',
      '  string label = 1;',
      '  sint32 height = 2;',
      '}',
      '',
    ];
    assert.equal(decant('export', 'proto', '-f', 'pin.pb.go').stdout, lines.join('\n'));
    const json = decant('export', 'json', '--type', 'google.protobuf.FileDescriptorProto', '-f', 'pin.pb.go').stdout;
    assert.equal(JSON.parse(json).messageType[0].name, 'Pin');
  });

  it('refuses a place without schemas, and flags that do not go together', () => {
    assert.match(decant('inspect', '--proto', 'empty', 'EAM=').stderr, /empty holds no .proto file/);
    assert.match(decant('inspect', '--proto', 'none', 'EAM=').stderr, /^decant: none /);
    assert.deepEqual(
      [
        decant('inspect', '--proto', 'proto', '--as', 'cbor', 'EAM=').status,
        decant('export', 'pem', '--proto', 'proto', 'EAM=').status,
      ],
      [2, 2],
    );
  });
});
