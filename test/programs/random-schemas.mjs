// Random .proto files, and random messages of their types, made with @bufbuild/protobuf.
import { create, fromJson, ScalarType } from '@bufbuild/protobuf';
import { reflect } from '@bufbuild/protobuf/reflect';
import {
  anyPack,
  AnySchema,
  DurationSchema,
  FieldMaskSchema,
  StructSchema,
  TimestampSchema,
} from '@bufbuild/protobuf/wkt';

const INTEGERS = [
  'int32',
  'int64',
  'uint32',
  'uint64',
  'sint32',
  'sint64',
  'fixed32',
  'fixed64',
  'sfixed32',
  'sfixed64',
];
const NUMBERS = [...INTEGERS, 'bool', 'float', 'double'];
const WELL_KNOWN = [
  'Timestamp',
  'Duration',
  'Any',
  'Struct',
  'FieldMask',
  'Int64Value',
  'StringValue',
  'BoolValue',
  'Empty',
];
const IMPORTS = ['timestamp', 'duration', 'any', 'struct', 'field_mask', 'wrappers', 'empty'];
const TYPES = 4;

/** @param random Gives a number in [0, 1). */
const toolsOf = (random) => ({
  below: (limit) => Math.floor(random() * limit),
  oneOf: (choices) => choices[Math.floor(random() * choices.length)],
  chance: (odds) => random() < odds,
});

export function randomSource(random, syntax) {
  const { below, oneOf, chance } = toolsOf(random);
  const isEdition = /^\d/.test(syntax);
  const anyType = () =>
    oneOf([
      oneOf(NUMBERS),
      oneOf(NUMBERS),
      'string',
      'bytes',
      'Colour',
      `M${below(TYPES)}`,
      `google.protobuf.${oneOf(WELL_KNOWN)}`,
    ]);

  function field(index, number) {
    const [type, name] = [anyType(), `field_${oneOf(['a', 'b_c', '2d'])}_${index}`];
    const options = chance(0.1) ? [`json_name = "renamed ${index}"`] : [];
    const line = (label) =>
      `${label}${type} ${name} = ${number}${options.length > 0 ? ` [${options.join(', ')}]` : ''};`;
    if (chance(0.15)) return `map<${oneOf([...INTEGERS, 'bool', 'string', 'string'])}, ${type}> ${name} = ${number};`;
    if (syntax === 'proto2' && chance(0.1))
      return `${oneOf(['optional', 'repeated'])} group Group${index} = ${number} { optional ${type} inner = 1; }`;
    if (chance(0.15)) return `oneof choice_${index} { ${line('')} ${anyType()} other_${index} = ${number + 1}; }`;
    if (isEdition && type.startsWith('M') && chance(0.4)) options.push('features.message_encoding = DELIMITED');
    if (chance(0.3)) {
      if (NUMBERS.includes(type) && chance(0.5))
        options.push(
          isEdition ? `features.repeated_field_encoding = ${oneOf(['PACKED', 'EXPANDED'])}` : `packed = ${chance(0.5)}`,
        );
      return line('repeated ');
    }
    if (isEdition && NUMBERS.includes(type) && chance(0.4))
      options.push(`features.field_presence = ${oneOf(['IMPLICIT', 'EXPLICIT'])}`);
    if (syntax === 'proto2') return line(NUMBERS.includes(type) && chance(0.2) ? 'required ' : 'optional ');
    return line(syntax === 'proto3' && chance(0.3) ? 'optional ' : '');
  }

  function message(index) {
    let number = -1;
    const fields = Array.from({ length: 1 + below(8) }, (_, i) => field(i, (number += oneOf([2, 2, 3, 20, 2000]))));
    return `message M${index} {\n${fields.join('\n')}\n}`;
  }

  return [
    `${isEdition ? 'edition' : 'syntax'} = "${syntax}";`,
    'package random.types;',
    ...IMPORTS.map((name) => `import "google/protobuf/${name}.proto";`),
    isEdition && chance(0.5) ? 'option features.field_presence = IMPLICIT;' : '',
    'enum Colour { NONE = 0; RED = 1; BLUE = 300; DARK = -2; }',
    ...Array.from({ length: TYPES }, (_, i) => message(i)),
  ].join('\n');
}

export function randomMessage(random, type, depth = 0) {
  const { below, oneOf, chance } = toolsOf(random);
  const integer = (bits, isSigned) => {
    const value = oneOf([
      0n,
      1n,
      -1n,
      127n,
      300n,
      1n << BigInt(bits - 1),
      BigInt(below(2 ** 50)) * BigInt(below(2 ** 20)),
    ]);
    const fitted = BigInt[isSigned ? 'asIntN' : 'asUintN'](bits, value);
    return bits === 32 ? Number(fitted) : fitted;
  };
  const float = () => oneOf([0, 1.5, -2, 1e21, NaN, Infinity, -Infinity, below(1e6) / 64]);
  const scalar = (code) => {
    const name = ScalarType[code];
    if (name === 'STRING') return oneOf(['', 'a', 'two words', 'é猫🙂', '"\\\n\0', '__proto', 'x'.repeat(200)]);
    if (name === 'BYTES') return Uint8Array.from({ length: below(5) }, () => below(256));
    if (name === 'FLOAT') return oneOf([0, 1.5, -2, NaN, Infinity, below(1000) / 4]);
    if (name === 'DOUBLE') return float();
    return name === 'BOOL' ? chance(0.5) : integer(name.endsWith('64') ? 64 : 32, !/^(?:U|F)/.test(name));
  };
  const nanos = () => oneOf([0, 5e8, 123_000, 1]);
  // Only an Any gets a negative one, since two that are merged must agree in sign.
  const duration = (sign) => create(DurationSchema, { seconds: BigInt(sign * below(3)), nanos: sign * nanos() || 0 });
  const special = {
    Timestamp: () => create(TimestampSchema, { seconds: BigInt(below(4e9) - 1e9), nanos: nanos() }),
    Duration: () => duration(1),
    FieldMask: () => create(FieldMaskSchema, { paths: oneOf([[], ['a_b.c', 'd']]) }),
    Struct: () => fromJson(StructSchema, oneOf([{}, { a: null, b: [1, 'x', { c: true }, []] }, { a: 0, b: '' }])),
    Any: () => oneOf([create(AnySchema), anyPack(DurationSchema, duration(-1))]),
  };
  if (special[type.name]) return special[type.name]();

  const message = reflect(type);
  const valueOf = (field) => {
    if (field.enum) return oneOf(field.enum.values).number;
    if (!field.message) return scalar(field.scalar);
    const isPacking = field.message.name === 'Any' && depth < 2 && chance(0.5) && type.name.startsWith('M');
    const inner = isPacking
      ? anyPack(type, randomMessage(random, type, 2))
      : randomMessage(random, field.message, depth + 1);
    return reflect(field.message, inner);
  };
  for (const field of type.fields) {
    const isRequired = field.proto.label === 2;
    if (!isRequired && (chance(0.3) || (field.message && depth > 2))) continue;
    if (field.fieldKind === 'list') for (let left = below(4); left > 0; left--) message.get(field).add(valueOf(field));
    else if (field.fieldKind === 'map')
      for (let left = below(3); left > 0; left--) message.get(field).set(scalar(field.mapKey), valueOf(field));
    else message.set(field, valueOf(field));
  }
  return message.message;
}
