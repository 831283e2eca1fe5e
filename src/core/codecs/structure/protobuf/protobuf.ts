import { startsWith } from '../../../bytes/arrays';
import type { StructureCodec } from '../../codec';
import type { Budget } from '../../field';
import { readTree } from '../cursor';
import { countOf, faultSuffix, itemsOf, type MessageField } from '../message/item';
import { previewWith } from '../message/preview';
import { jsonNotation } from '../message/print-json';
import { evidence } from './evidence';
import { END_OF_STREAM, FRAME_HEADER, frameSizeAt, isFramed, readFrames, statusOf, TRAILERS } from './grpc';
import { fieldsByNumber } from './json';
import { readBareMessage, readMessage } from './reader';
import { fitOf } from './wire';

const SKIMMED_FIELDS = 32;
/** A message that is cut short is believed only if it starts with one of the first fields. */
const FIRST_TAGS = 4 << 3;
/** gRPC's own limit is 4 MiB, unless it is raised. */
const LIKELY_FRAME = 2 ** 24;

/** What Kubernetes puts before an object in etcd and on the wire: "k8s" and a zero. */
const KUBERNETES = [0x6b, 0x38, 0x73, 0];

const isKubernetes = (bytes: Uint8Array): boolean => bytes[0] === KUBERNETES[0] && startsWith(bytes, ...KUBERNETES);

function readProtobuf(bytes: Uint8Array, budget: Budget): MessageField {
  if (isKubernetes(bytes)) {
    return readTree('Kubernetes protobuf', bytes, budget, (cursor, root) => {
      cursor.skip(KUBERNETES.length);
      readMessage(cursor, root, cursor.remaining);
    });
  }
  return isFramed(bytes) ? readTree('gRPC', bytes, budget, readFrames) : readBareMessage(bytes, budget);
}

export const protobuf: StructureCodec = {
  kind: 'structure',
  id: 'protobuf',
  label: 'Protobuf',
  extension: 'pb',
  notations: [jsonNotation(readProtobuf, fieldsByNumber)],
  accepts(bytes) {
    if (isKubernetes(bytes)) return true;
    if (isFramed(bytes)) {
      const size = frameSizeAt(bytes, 0);
      if (size > 0 && size < LIKELY_FRAME) return bytes[0] === 0 || FRAME_HEADER + size <= bytes.length;
      return FRAME_HEADER + size === bytes.length || bytes[FRAME_HEADER + size] === TRAILERS;
    }
    const fit = bytes.length > 0 ? fitOf(bytes, 0, bytes.length, SKIMMED_FIELDS) : 'none';
    return fit === 'cut' ? bytes[0] < FIRST_TAGS : fit !== 'none';
  },
  read(bytes, { budget }) {
    const root = readProtobuf(bytes, budget);
    const noun =
      root.kind === 'sequence' ? framesNoun(root, bytes) : `${root.name} message of ${countOf(root, 'field')}`;
    root.summary = noun + faultSuffix(root);
    return root;
  },
  evidence,
  preview: (root: MessageField) =>
    previewWith(root.kind === 'sequence' && root.children?.length === 1 ? root.children[0] : root, String),
};

function framesNoun(root: MessageField, bytes: Uint8Array): string {
  const frames = itemsOf(root);
  const messages = frames.filter(({ start }) => (bytes[start] & (TRAILERS | END_OF_STREAM)) === 0);
  const trailers = frames.find(({ start }) => bytes[start] & TRAILERS);
  const status = trailers && statusOf(trailers);
  if (trailers) return `gRPC-web response with ${countOf(root, 'message', messages)}${status ? ` · ${status}` : ''}`;
  if (messages.length !== 1) return `gRPC stream of ${countOf(root, 'message', messages)}`;
  return `gRPC frame${messages[0].kind === 'map' ? ` · Protobuf message of ${countOf(messages[0], 'field')}` : ''}`;
}
