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

export const cbor: StructureCodec = {
  kind: 'structure',
  id: 'cbor',
  label: 'CBOR',
  extension: 'cbor',
  notations: [json, diagnostic],
  accepts: (bytes) => skim(bytes, readHead),
  read(bytes, budget) {
    const root = readCbor(bytes, budget);
    const meaning = explainShapes(root, { bytes, budget, depth: 0 });
    root.summary = meaning ? meaning.words.filter(Boolean).join(' · ') + faultSuffix(root) : summaryOf(root);
    if (meaning) root.children!.unshift(...meaning.facts);
    return root;
  },
  evidence: messageEvidence,
  preview,
};
