import { DecodeError, startingAt } from '../../../errors';
import { oneLine } from '../../../wording';
import type { Field } from '../../model';
import { fromBytewords, toBytewords } from './bytewords';
import { type Part, readPart } from './part';

// A Uniform Resource (BCR-2020-005) is `ur:type/words`, or `ur:type/sequence-k/words` for one part of several.

export interface Resource {
  /** In lower case. */
  type: string;
  cbor: Uint8Array;
  /** What `cbor` holds, if it is not the whole message. */
  part?: Part & { fields: Field[] };
}

export const DEFAULT_TYPE = 'bytes';

const TYPE = '[a-z\\d-]{1,64}';
const PATH = new RegExp(`^ur:(${TYPE})/(?:(\\d{1,10})-(\\d{1,10})/)?`, 'i');
/** What follows the colon. Five bytes are the least that there can be. */
export const AFTER_SCHEME = `${TYPE}/(?:\\d{1,10}-\\d{1,10}/)?[a-z]{10}[a-z]*`;

export function checkType(type: string): string {
  if (new RegExp(`^${TYPE}$`, 'i').test(type)) return type.toLowerCase();
  throw new DecodeError(`A UR type is 1 to 64 letters, digits and "-", not "${oneLine(type, 40)}"`);
}

export function writeResource(type: string, cbor: Uint8Array, part?: Part): string {
  return `ur:${type}/${part ? `${part.sequence}-${part.slicing.k}/` : ''}${toBytewords(cbor)}`;
}

export function readResource(text: string): Resource {
  const path = PATH.exec(text);
  if (!path) throw new DecodeError('it does not start with "ur:", a type and "/"', 0);
  const [{ length: start }, type, sequence, k] = path;
  const cbor = startingAt(start, () => fromBytewords(text.slice(start)));
  if (sequence === undefined) return { type: type.toLowerCase(), cbor };

  const part = startingAt(start, () => readPart(cbor));
  if (part.sequence !== Number(sequence) || part.slicing.k !== Number(k)) {
    const reason = `the words are those of part ${part.sequence}-${part.slicing.k}, not ${sequence}-${k}`;
    throw new DecodeError(reason, text.indexOf('/') + 1);
  }
  return { type: type.toLowerCase(), cbor, part };
}
