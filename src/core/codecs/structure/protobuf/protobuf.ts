import { startsWith } from '../../../bytes/arrays';
import type { StructureCodec } from '../../codec';
import type { Budget } from '../../field';
import { readTree } from '../cursor';
import { countOf, faultSuffix, itemsOf, type MessageField } from '../message/item';
import { previewWith } from '../message/preview';
import { jsonNotation } from '../message/print-json';
import { DELIMITED, delimitedFit, readDelimited } from './delimited';
import { evidence } from './evidence';
import { END_OF_STREAM, fitsFrames, isFramed, readFrames, statusOf, TRAILERS } from './grpc';
import { fieldsByNumber } from './json';
import { readBareMessage, readMessage } from './reader';
import { readRegistered, REGISTERED, registryHeaderEnd, schemaIdOf } from './schema-registry';
import { fitOf, SKIMMED_FIELDS, startsWithEarlyField } from './wire';

/** Enough to tell which of two readings is the better. */
const COMPARED_FIELDS = 200;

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
  if (registryHeaderEnd(bytes) !== undefined) return readTree('Protobuf', bytes, budget, readRegistered);
  if (isDelimited(bytes)) return readTree('Protobuf', bytes, budget, readDelimited);
  return isFramed(bytes) ? readTree('gRPC', bytes, budget, readFrames) : readBareMessage(bytes, budget);
}

function fitsMessage(bytes: Uint8Array, start: number): boolean {
  const fit = start < bytes.length ? fitOf(bytes, start, bytes.length, SKIMMED_FIELDS) : 'none';
  return fit === 'cut' ? startsWithEarlyField(bytes, start) : fit !== 'none';
}

/** Most sizes are tags too, so where both readings fit, the one with more evidence is taken. */
function isDelimited(bytes: Uint8Array): boolean {
  const sizedFit = delimitedFit(bytes);
  if (sizedFit === 'none') return false;
  const bareFit = fitOf(bytes, 0, bytes.length, COMPARED_FIELDS);
  if (bareFit === 'none') return true;
  const sized = readTree('Protobuf', bytes, { bytes: 0, fields: COMPARED_FIELDS }, readDelimited);
  const bare = readBareMessage(bytes, { bytes: 0, fields: COMPARED_FIELDS });
  const lead = evidence(sized, bytes) - evidence(bare, bytes);
  // Both may have ample evidence. A size that is met is seldom chance, but one past the end fits anything.
  return lead === 0 ? sizedFit === 'likely' || (bareFit === 'cut' && !startsWithEarlyField(bytes, 0)) : lead > 0;
}

export const protobuf: StructureCodec = {
  kind: 'structure',
  id: 'protobuf',
  label: 'Protobuf',
  extension: 'pb',
  notations: [jsonNotation(readProtobuf, fieldsByNumber)],
  accepts(bytes) {
    if (isKubernetes(bytes)) return true;
    const headerEnd = registryHeaderEnd(bytes);
    if (headerEnd !== undefined) return fitsMessage(bytes, headerEnd);
    return (isFramed(bytes) ? fitsFrames(bytes) : fitsMessage(bytes, 0)) || delimitedFit(bytes) !== 'none';
  },
  read(bytes, { budget }) {
    const root = readProtobuf(bytes, budget);
    root.summary = nounOf(root, bytes) + faultSuffix(root);
    return root;
  },
  evidence,
  preview: (root: MessageField) =>
    previewWith(root.kind === 'sequence' && root.children?.length === 1 ? root.children[0] : root, String),
};

function nounOf(root: MessageField, bytes: Uint8Array): string {
  const messageOf = (message: MessageField): string => `${root.name} message of ${countOf(message, 'field')}`;
  if (root.shape === REGISTERED) return `${messageOf(root)} · schema ${schemaIdOf(bytes)} of a registry`;
  if (root.shape !== DELIMITED) return root.kind === 'sequence' ? framesNoun(root, bytes) : messageOf(root);
  return root.children?.length === 1
    ? `${messageOf(root.children[0])} · after its size`
    : `Protobuf stream of ${countOf(root, 'message')} · each after its size`;
}

function framesNoun(root: MessageField, bytes: Uint8Array): string {
  const frames = itemsOf(root);
  const messages = frames.filter(({ start }) => (bytes[start] & (TRAILERS | END_OF_STREAM)) === 0);
  const trailers = frames.find(({ start }) => bytes[start] & TRAILERS);
  const status = trailers && statusOf(trailers);
  if (trailers) return `gRPC-web response with ${countOf(root, 'message', messages)}${status ? ` · ${status}` : ''}`;
  if (messages.length !== 1) return `gRPC stream of ${countOf(root, 'message', messages)}`;
  return `gRPC frame${messages[0].kind === 'map' ? ` · Protobuf message of ${countOf(messages[0], 'field')}` : ''}`;
}
