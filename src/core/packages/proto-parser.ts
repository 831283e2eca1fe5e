import protobufjs from 'protobufjs';

// Only its parser is used. Its readers and writers are generated at run time, which takes `eval`.
export const { parse, tokenize, Enum, Field, MapField, Namespace, Type } = protobufjs;
