import { viewOf } from '../../../bytes/arrays';
import { DecodeError, outcomeOf } from '../../../errors';
import type { StructureCodec } from '../../codec';
import type { Field } from '../../model';
import { fieldsOfEnvelope } from './envelope';
import { fieldsOfFrame, frameSize, parseFrame } from './frame';

/** Two or three 32-bit numbers must agree with each other and with the size. */
const HEADER_BITS = 60;

const evidence = ({ problem }: Field): number => (problem ? 0 : HEADER_BITS);

function rootOf(name: string, bytes: Uint8Array, read: () => Field[]): Field {
  const children = outcomeOf(read);
  const root = { name, start: 0, end: bytes.length };
  if (children instanceof DecodeError) return { ...root, problem: { code: children.code, message: children.message } };
  return { ...root, children };
}

export const fountainFrame: StructureCodec = {
  kind: 'structure',
  id: 'qrs-frame',
  label: 'fountain frame',
  extension: 'bin',
  accepts: (bytes) =>
    bytes.length > 4 && bytes[3] === 0 && frameSize(viewOf(bytes).getUint32(0, true), 0) < bytes.length,
  read: (bytes) => rootOf('Fountain frame', bytes, () => fieldsOfFrame(parseFrame(bytes))),
  evidence,
};

export const fountainMessage: StructureCodec = {
  kind: 'structure',
  id: 'qrs-message',
  label: 'fountain message',
  extension: 'bin',
  accepts: (bytes) => bytes[4] === 0x7b && viewOf(bytes).getUint32(0) < bytes.length,
  read: (bytes) => rootOf('Fountain message', bytes, () => fieldsOfEnvelope(bytes)),
  evidence,
};
