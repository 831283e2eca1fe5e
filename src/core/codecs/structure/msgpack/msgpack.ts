import type { StructureCodec } from '../../codec';
import { summaryOf } from '../message/containers';
import { messageEvidence } from '../message/evidence';
import { preview } from '../message/preview';
import { skim } from '../message/skim';
import { readHead } from './head';
import { json } from './json';
import { readMsgpack } from './reader';

export const msgpack: StructureCodec = {
  kind: 'structure',
  id: 'msgpack',
  label: 'MessagePack',
  extension: 'msgpack',
  notations: [json],
  accepts: (bytes) => skim(bytes, readHead),
  read(bytes, { budget }) {
    const root = readMsgpack(bytes, budget);
    root.summary = summaryOf(root);
    return root;
  },
  evidence: messageEvidence,
  preview,
};
