// Schemas as protoc compiles them, and messages as protoc and @bufbuild/protobuf write and read them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createFileRegistry, fromBinary, toBinary, toJson } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { seeded } from '../../bench/seeded.mjs';
import { cachedProgram } from '../../scripts/cache.mjs';
import { walk } from '../../src/core/codecs/field';
import { protobuf } from '../../src/core/codecs/structure/protobuf/protobuf';
import { parseSchemaFile, schemaOf } from '../../src/core/codecs/structure/protobuf/schema/files';
import { parseNotation, printNotation } from '../../src/core/convert/notations';
import { wholeBudget } from '../../src/core/recognise/tree';
import { seed, toHex, utf8 } from '../unit/helpers.mjs';
import { randomMessage, randomSource } from './random-schemas.mjs';

const PROTOC = cachedProgram('protoc', 'libprotobuf=7.35.1');
const SCHEMAS = Number(process.env.DECANT_FUZZ_RUNS ?? 12);

const FEATURED = String.raw`
syntax = "proto2";
package a.b;
import public "google/protobuf/empty.proto";
option java_package = "org.example";
option optimize_for = CODE_SIZE;
enum Top { option allow_alias = true; ONE = 1; UNO = 1 [deprecated = true]; reserved 5 to 7, 100 to max; reserved "TWO"; }
message Outer {
  message Top { optional .a.b.Top shadowed = 1 [default = ONE]; optional Top own = 2; }
  message google { optional .google.protobuf.Empty empty = 1; }
  optional string text = 1 [default = "a\"\\\n猫"];
  optional bytes data = 2 [default = "\0\377'"];
  optional double ratio = 3 [default = -inf];
  optional string empty = 4 [default = ""];
  extensions 100 to 199, 1000 to max;
  reserved 9, 20 to 22;
  reserved "old";
}
extend Outer { repeated sint32 extra = 100; }
service Calls {
  rpc Once(Outer) returns (google.protobuf.Empty);
  rpc Many(stream Outer) returns (stream Outer.Top) { option idempotency_level = NO_SIDE_EFFECTS; }
}`;

describe('protobuf beside protoc', () => {
  let cwd;
  before(() => (cwd = mkdtempSync(join(tmpdir(), 'decant-protoc-'))));
  after(() => rmSync(cwd, { recursive: true }));
  const protoc = (words, input) => execFileSync(PROTOC, [...words, 'types.proto'], { cwd, input, stdio: 'pipe' });

  function compile(source, ...flags) {
    writeFileSync(join(cwd, 'types.proto'), source);
    protoc([...flags, '-o', 'set.binpb']);
    return new Uint8Array(readFileSync(join(cwd, 'set.binpb')));
  }
  const jsonId = (schema, type) => ({ structure: 'protobuf', notation: 'json', typing: { schema, type } });
  const asProto = (set) => printNotation({ structure: 'protobuf-descriptor', notation: 'proto' }, set).text;
  /** The order of nested types depends on where a map or a group stands among them, and means nothing. */
  const descriptionOf = (set) =>
    JSON.parse(
      JSON.stringify(toJson(FileDescriptorSetSchema, fromBinary(FileDescriptorSetSchema, set))),
      (key, value) => (key === 'nestedType' ? value.toSorted((a, b) => a.name.localeCompare(b.name)) : value),
    );

  for (const [i, syntax] of ['proto2', 'proto3', '2023'].entries()) {
    it(`reads, writes and edits random messages of random schemas in ${syntax}`, () => {
      const random = seeded(seed + i);
      for (let round = 0; round < SCHEMAS; round++) {
        const source = randomSource(random, syntax);
        const set = compile(source, '--include_imports');
        const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, set));
        const schemas = [parseSchemaFile('types.proto', utf8(source)), parseSchemaFile('set.binpb', set)].map((part) =>
          schemaOf([part]),
        );
        assert.deepEqual(schemas[0], schemas[1], source);

        for (const type of registry.getFile('types.proto').messages) {
          const id = jsonId(schemas[0], type.typeName);
          const jsonOf = (bytes) => toJson(type, fromBinary(type, bytes), { registry });
          const [bytes, other] = [0, 1].map(() => toBinary(type, randomMessage(random, type)));
          const context = `${source}\n${type.name} ${toHex(bytes)} ${toHex(other)}`;
          const { text, losses } = printNotation(id, bytes);
          assert.deepEqual([JSON.parse(text), losses], [jsonOf(bytes), []], context);
          assert.deepEqual(parseNotation(id, text, bytes), bytes, context);
          assert.deepEqual(jsonOf(parseNotation(id, text)), jsonOf(bytes), context);
          assert.deepEqual(jsonOf(parseNotation(id, JSON.stringify(jsonOf(other)), bytes)), jsonOf(other), context);
          // Two messages in a row are one, in which the second overrides the first.
          const merged = Uint8Array.of(...bytes, ...other);
          assert.deepEqual(JSON.parse(printNotation(id, merged).text), jsonOf(merged), context);
          assert.deepEqual(jsonOf(parseNotation(id, text, merged)), jsonOf(bytes), context);

          const tree = protobuf.read(bytes, { budget: wholeBudget(), typing: id.typing });
          assert.deepEqual(
            [...walk(tree)].filter(({ name, problem }) => problem ?? /^\d/.test(name)),
            [],
            context,
          );
        }
        const own = compile(source);
        assert.deepEqual(descriptionOf(compile(asProto(own))), descriptionOf(own), source);
      }
    });
  }

  it('prints a descriptor as source that compiles to the same descriptor', () => {
    const set = compile(FEATURED);
    assert.deepEqual(descriptionOf(compile(asProto(set))), descriptionOf(set));
  });

  it('writes the bytes that protoc writes, with an extension', () => {
    compile(FEATURED);
    const bytes = new Uint8Array(protoc(['--encode=a.b.Outer'], 'text: "hi" ratio: 0.1 [a.b.extra]: [-1, 2]'));
    const id = jsonId(schemaOf([parseSchemaFile('types.proto', utf8(FEATURED))]), 'a.b.Outer');
    const json = { text: 'hi', ratio: 0.1, '[a.b.extra]': [-1, 2] };
    assert.deepEqual(JSON.parse(printNotation(id, bytes).text), json);
    assert.deepEqual(parseNotation(id, JSON.stringify(json)), bytes);
  });
});
