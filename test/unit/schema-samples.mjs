import { parseSchemaFile, schemaOf } from '../../src/core/codecs/structure/protobuf/schema/files';
import { utf8 } from './helpers.mjs';

export const schemaFrom = (files, roots) =>
  schemaOf(
    Object.entries(files).map(([path, content]) =>
      parseSchemaFile(path, typeof content === 'string' ? utf8(content) : content),
    ),
    roots,
  );

export const LIBRARY = `syntax = "proto3";
package library;
import "google/protobuf/any.proto";
import "google/protobuf/duration.proto";
import "google/protobuf/struct.proto";
import "google/protobuf/timestamp.proto";
import "google/protobuf/wrappers.proto";
message Loan {
  enum Desk { DESK_NONE = 0; DESK_NORTH = 1; }
  string reader_name = 1;
  repeated Book books = 2;
  Desk desk = 3;
  sint32 fine = 4;
  repeated int32 shelves = 5;
  map<string, string> labels = 6;
  oneof contact { string email = 7; uint64 phone = 8; }
  google.protobuf.Timestamp due = 9;
  google.protobuf.Duration grace = 10;
  google.protobuf.Int32Value renewals = 11;
  google.protobuf.Any extra = 12;
  Loan earlier = 13;
  bytes private_key = 14;
  google.protobuf.Struct notes = 15;
}
message Book { string title = 1; uint32 pages = 2; }
message Fee { double amount = 1; bool is_paid = 2; }`;

const varint = (value) => (value < 128 ? [value] : [(value % 128) | 128, ...varint(Math.floor(value / 128))]);

/** One field: a number is a varint, and text or any further parts have a size. */
export function field(number, ...parts) {
  if (typeof parts[0] === 'number') return Uint8Array.from([...varint(8 * number), ...varint(parts[0])]);
  const body = message(...parts);
  return message(varint(8 * number + 2), varint(body.length), body);
}

export const message = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
