import type { StructureCodec } from '../../codec';
import { summaryOf } from '../message/containers';
import { messageEvidence } from '../message/evidence';
import { faultSuffix } from '../message/item';
import { preview } from '../message/preview';
import { skim } from '../message/skim';
import { diagnostic } from './diagnostic';
import { readHead } from './head';
import { json } from './json';
import { readCbor } from './reader';
import { explainShapes } from './shapes';

const COSE_TAGS = [16, 17, 18, 61, 96, 97, 98];

export const cbor: StructureCodec = {
  kind: 'structure',
  id: 'cbor',
  label: 'CBOR',
  extension: 'cbor',
  notations: [json, diagnostic],
  accepts: (bytes) => skim(bytes, readHead) || startsAsCose(bytes),
  read(bytes, { budget }) {
    const root = readCbor(bytes, budget);
    const meaning = explainShapes(root, { bytes, budget, depth: 0 });
    root.summary = meaning ? meaning.words.filter(Boolean).join(' · ') + faultSuffix(root) : summaryOf(root);
    if (meaning) root.children!.unshift(...meaning.facts);
    return root;
  },
  evidence: messageEvidence,
  preview,
};

/** COSE has no text to be known by when it is cut short. A message has a tag, and a key starts with its type. */
function startsAsCose(bytes: Uint8Array): boolean {
  const isSmallMap = bytes[0] >> 4 === 0xa;
  return isSmallMap
    ? bytes[1] === 1 && bytes[2] < 8
    : COSE_TAGS.includes(bytes[0] === 0xd8 ? bytes[1] : bytes[0] - 0xc0);
}
