import type { Codec } from '../codec';
import { authenticatorData } from '../structure/cbor/authenticator-data';
import { cbor } from '../structure/cbor/cbor';
import { msgpack } from '../structure/msgpack/msgpack';

export const messages: readonly Codec[] = [cbor, authenticatorData, msgpack];
