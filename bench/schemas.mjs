// Protobuf with a schema: loading beside protobufjs's parser, ranking beside loading, and a typed tree beside an untyped.
import protobufjs from 'protobufjs';
import { seeded } from './seeded.mjs';
import { cpuMs, importSources, median, printTable } from './shared.mjs';

const FOLDER = 'src/core/codecs/structure/protobuf';
const { canonicalJson, parseSchemaFile, protobuf, rankTypes, schemaOf, wholeBudget } = await importSources(
  ...['protobuf', 'schema/files', 'typed/notation', 'typed/ranking'].map((name) => `${FOLDER}/${name}`),
  'src/core/recognise/tree',
);

const [FILES, TYPES_EACH] = [10, 30];
const ROUNDS = 31;
const SCALARS = ['string', 'string', 'string', 'int32', 'int64', 'bool', 'double', 'bytes'];

const random = seeded(1);
const below = (limit) => Math.floor(random() * limit);

/** A field may have any type that comes before its own, so each file imports the one before it. */
function messageSource(index) {
  const fields = Array.from({ length: 2 + below(11) }, (_, i) => {
    const type = index > 0 && random() < 0.3 ? `Type${below(index)}` : SCALARS[below(SCALARS.length)];
    return `  // What field ${i} is for.\n  ${random() < 0.2 ? 'repeated ' : ''}${type} field_${i} = ${i + 1};`;
  });
  return `message Type${index} {\n${fields.join('\n')}\n}`;
}

const sources = Array.from({ length: FILES }, (_, file) => {
  const messages = Array.from({ length: TYPES_EACH }, (_, i) => messageSource(file * TYPES_EACH + i));
  return ['syntax = "proto3";', 'package bench;', file ? `import "${file - 1}.proto";` : '', ...messages].join('\n');
});
const files = sources.map((source) => Buffer.from(source));
const load = () => schemaOf(files.map((bytes, i) => parseSchemaFile(`${i}.proto`, bytes)));
const schema = load();

function jsonOf(type, depth) {
  const valueOf = ({ kind, type: id }) =>
    kind === 'message'
      ? jsonOf(id, depth - 1)
      : ({ string: `parcel ${below(1e6)}`, bytes: '3q2+7w==', bool: true, double: below(1e4) / 8 }[kind] ??
        1 + below(1e5));
  const fields = [...schema.messages.get(type).fields.values()].filter(({ kind }) => kind !== 'message' || depth > 0);
  return Object.fromEntries(
    fields.map((field) => [field.name, field.isRepeated ? [valueOf(field), valueOf(field)] : valueOf(field)]),
  );
}

const samples = Array.from({ length: 50 }, () => {
  const typing = { schema, type: `bench.Type${below(FILES * TYPES_EACH)}` };
  return { typing, bytes: canonicalJson(typing).parse(JSON.stringify(jsonOf(typing.type, 2))) };
});

/** In turns, so that whatever else the machine does falls on all of them alike. */
function timesOf(...works) {
  const times = works.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    works.forEach((work, i) => {
      const start = cpuMs();
      work();
      times[i].push(cpuMs() - start);
    });
  }
  return times.map(median);
}

const trees = (isTyped) => () => {
  for (let again = 0; again < 10; again++)
    for (const { bytes, typing } of samples)
      protobuf.read(bytes, { budget: wholeBudget(), typing: isTyped ? typing : undefined });
};
const [parsing, loading, rankingAll, untyped, typed] = timesOf(
  () => sources.forEach((source) => protobufjs.parse(source, { keepCase: true })),
  load,
  () => samples.forEach(({ bytes }) => rankTypes(bytes, schema)),
  trees(false),
  trees(true),
);

const row = (work, ours, beside, theirs, goal) => [
  work,
  `${ours.toFixed(2)} ms`,
  `${beside}, ${theirs.toFixed(2)} ms`,
  (ours / theirs).toFixed(3),
  goal,
];
const size = median(samples.map(({ bytes }) => bytes.length));
printTable(
  ['Work', 'Time', 'Beside', 'Ratio', 'Goal'],
  [
    row(`Load ${FILES * TYPES_EACH} types`, loading, "protobufjs's parse", parsing, 'under 2'),
    row(`Rank a message (median ${size} bytes)`, rankingAll / samples.length, 'loading', loading, 'under 0.05'),
    row(`${10 * samples.length} typed trees`, typed, 'untyped', untyped, 'at most 2'),
  ],
);
