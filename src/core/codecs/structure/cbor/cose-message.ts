import { fact } from '../../field';
import { plainTextAt } from '../message/evidence';
import type { MessageField } from '../message/item';
import { HEADERS } from './cose-names';
import { explainClaims } from './cwt';
import { embed, type CborContext } from './embedded';
import { entryOf, label, labelEntries, type Meaning, nameValue } from './labels';

// RFC 9052: each message is an array that starts with its protected and its unprotected header.

interface MessageType {
  name: string;
  /** What follows the headers. */
  parts: readonly string[];
  isEncrypted?: boolean;
  /** The type of the items in its last part. */
  members?: MessageType;
}

const SIGNATURE: MessageType = { name: 'COSE_Signature', parts: ['Signature'] };
const RECIPIENT: MessageType = { name: 'COSE_recipient', parts: ['Encrypted key', 'Recipients'] };

const BY_TAG: Readonly<Partial<Record<number, MessageType>>> = {
  16: { name: 'COSE_Encrypt0', parts: ['Ciphertext'], isEncrypted: true },
  17: { name: 'COSE_Mac0', parts: ['Payload', 'MAC'] },
  18: { name: 'COSE_Sign1', parts: ['Payload', 'Signature'] },
  96: { name: 'COSE_Encrypt', parts: ['Ciphertext', 'Recipients'], isEncrypted: true, members: RECIPIENT },
  97: { name: 'COSE_Mac', parts: ['Payload', 'MAC', 'Recipients'], members: RECIPIENT },
  98: { name: 'COSE_Sign', parts: ['Payload', 'Signatures'], members: SIGNATURE },
};

const [ALGORITHM, KEY_ID, CWT_CLAIMS] = [1, 4, 15];

/** Whether an array starts as a COSE message does: a byte string that is empty or holds a map, and then a map. */
function hasHeaders({ kind, children = [] }: MessageField): boolean {
  if (kind !== 'array' || children.length < 3 || children[0].kind !== 'bytes' || children[1].kind !== 'map')
    return false;
  const header = children[0].holds as Uint8Array;
  return header.length === 0 || header[0] >> 5 === 5;
}

/** @param isToken A tag says that the payload is the claims of a CWT. */
export function explainMessage(
  array: MessageField,
  tag: number | undefined,
  isToken: boolean,
  source: CborContext,
): Meaning | undefined {
  if (!hasHeaders(array) || (tag !== undefined && !BY_TAG[tag])) return undefined;
  const parts = array.children!;
  embed(parts[0], source);
  const header = (name: number): MessageField | undefined => entryOf(parts[0], name) ?? entryOf(parts[1], name);
  const type = tag === undefined ? untaggedType(parts, header(ALGORITHM)) : BY_TAG[tag];
  if (!type) return undefined;

  const isOpen = !type.isEncrypted && embed(parts[2], source, ({ children }) => children !== undefined);
  const claims = isOpen ? explainClaims(parts[2], isToken) : undefined;
  const algorithm = explainParts(array, type, source);
  const members = type.members && parts.at(type.parts.length + 1)?.children;
  const memberAlgorithms = (members ?? [])
    .filter(hasHeaders)
    .map((member) => explainParts(member, type.members!, source));
  const inHeader = header(CWT_CLAIMS) && explainClaims(header(CWT_CLAIMS)!, true);

  array.shape = type.name;
  const id = header(KEY_ID);
  const check = type.isEncrypted ? fact('Content', 'encrypted') : fact(type.parts[1], 'not verified');
  return {
    words: [claims ? `CWT in ${type.name}` : type.name, algorithm ?? memberAlgorithms.at(0), claims?.words[1]],
    facts: [...((claims ?? inHeader)?.facts ?? []), ...(id?.value ? [fact('Key ID', idText(id))] : []), check],
  };
}

/** Without a tag, the layout and the algorithm tell the type: those of signatures are negative. */
function untaggedType(parts: readonly MessageField[], algorithm: MessageField | undefined): MessageType | undefined {
  if (algorithm?.kind !== 'integer' || (parts[2].kind !== 'bytes' && parts[2].value !== 'null')) return undefined;
  const isSignature = Number(algorithm.value) < 0;
  const rest = parts
    .slice(3)
    .map(({ kind }) => kind)
    .join(' ');
  if (rest === 'bytes') return BY_TAG[isSignature ? 18 : 17];
  return isSignature ? undefined : { '': BY_TAG[16], array: BY_TAG[96], 'bytes array': BY_TAG[97] }[rest];
}

/** Labels the parts and the headers' entries, and gives the name of the algorithm. */
function explainParts(
  { children: parts = [] }: MessageField,
  type: MessageType,
  source: CborContext,
): string | undefined {
  embed(parts[0], source);
  const names = ['Protected header', 'Unprotected header', ...type.parts];
  parts.forEach((part, i) => label(part, names.at(i)));
  const [first, second] = parts.slice(0, 2).map((header) => {
    labelEntries(header, HEADERS);
    return nameValue(entryOf(header, ALGORITHM));
  });
  return first ?? second;
}

function idText({ holds, value }: MessageField): string {
  return (holds instanceof Uint8Array && plainTextAt(holds, 0, holds.length)) || value!;
}
