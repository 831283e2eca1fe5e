import type { Codec } from '../codec';
import { bson } from '../structure/bson/bson';
import { authenticatorData } from '../structure/cbor/authenticator-data';
import { cbor } from '../structure/cbor/cbor';
import { msgpack } from '../structure/msgpack/msgpack';
import { protobuf } from '../structure/protobuf/protobuf';

export const messages: readonly Codec[] = [cbor, authenticatorData, msgpack, bson, protobuf];
