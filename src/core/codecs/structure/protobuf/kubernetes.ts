import { startsWith } from '../../../bytes/arrays';
import type { Cursor } from '../cursor';
import type { MessageField } from '../message/item';
import { type ReadBody, readMessage, readTag, readValue, readVarint } from './reader';
import { tagOf, Wire } from './wire';

// In etcd and on the wire, Kubernetes puts "k8s" and a zero before an envelope, which it calls runtime.Unknown.

const MAGIC = [0x6b, 0x38, 0x73, 0];
const NAMES = [undefined, 'typeMeta', 'raw', 'contentEncoding', 'contentType'];
const OBJECT = tagOf(2, Wire.sized);

export const isKubernetes = (bytes: Uint8Array): boolean => bytes[0] === MAGIC[0] && startsWith(bytes, ...MAGIC);

/** @param readBody For the object in the envelope. */
export function readEnvelope(cursor: Cursor, root: MessageField, readBody?: ReadBody): void {
  cursor.skip(MAGIC.length);
  if (!readBody) return readMessage(cursor, root, cursor.remaining);
  readMessage(cursor, root, cursor.remaining, (item) => {
    const tag = readTag(cursor, item);
    item.name = NAMES[Number(item.name)] ?? item.name;
    if (tag === OBJECT) readBody(cursor, item, readVarint(cursor));
    else readValue(cursor, item, tag);
  });
}

/** How the name of the object's type ends, by what its envelope says: ".v1.Deployment". */
export function typeEndingIn(root: MessageField): string | undefined {
  const [apiVersion, kind] = root.children?.find(({ name }) => name === NAMES[1])?.children ?? [];
  return apiVersion?.value && kind?.value && `.${apiVersion.value.split('/').at(-1)}.${kind.value}`;
}
