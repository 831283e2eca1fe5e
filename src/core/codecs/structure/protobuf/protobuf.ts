import type { StructureCodec } from '../../codec';
import { countOf, faultSuffix, itemsOf, type MessageField } from '../message/item';
import { previewWith } from '../message/preview';
import { DELIMITED, delimitedFit } from './delimited';
import { evidence } from './evidence';
import { readFramed, readUntyped } from './framing';
import { END_OF_STREAM, fitsFrames, gzippedFrames, isFramed, statusOf, TRAILERS } from './grpc';
import { jsonByNumber } from './json';
import { isKubernetes } from './kubernetes';
import { REGISTERED, registryHeaderEnd, schemaIdOf } from './schema-registry';
import { messageOf } from './schema/model';
import { canonicalJson } from './typed/notation';
import { framingFor } from './typed/ranking';
import { typedReader } from './typed/reader';
import { fitOf, SKIMMED_FIELDS, startsWithEarlyField } from './wire';

function fitsMessage(bytes: Uint8Array, start: number): boolean {
  const fit = start < bytes.length ? fitOf(bytes, start, bytes.length, SKIMMED_FIELDS) : 'none';
  return fit === 'cut' ? startsWithEarlyField(bytes, start) : fit !== 'none';
}

export const protobuf: StructureCodec = {
  kind: 'structure',
  id: 'protobuf',
  label: 'Protobuf',
  extension: 'pb',
  notations: [jsonByNumber],
  typedNotations: (typing) => [canonicalJson(typing)],
  accepts(bytes) {
    if (isKubernetes(bytes)) return true;
    const headerEnd = registryHeaderEnd(bytes);
    if (headerEnd !== undefined) return fitsMessage(bytes, headerEnd);
    return (isFramed(bytes) ? fitsFrames(bytes) : fitsMessage(bytes, 0)) || delimitedFit(bytes) !== 'none';
  },
  read(bytes, { budget, typing }) {
    const root = typing
      ? readFramed(framingFor(bytes, typing), bytes, budget, typedReader(typing))
      : readUntyped(bytes, budget);
    root.summary = nounOf(root, bytes) + faultSuffix(root);
    if (!typing) return root;
    root.summary = `${typing.isGuess ? 'Guessed as ' : ''}${messageOf(typing.schema, typing.type).name} · ${root.summary}`;
    for (const frame of gzippedFrames(root)) frame.holdsAs = { structure: protobuf.id, typing };
    return root;
  },
  evidence,
  preview: (root: MessageField) =>
    previewWith(root.kind === 'sequence' && root.children?.length === 1 ? root.children[0] : root, String),
};

function nounOf(root: MessageField, bytes: Uint8Array): string {
  const sized = (message: MessageField): string => `${root.name} message of ${countOf(message, 'field')}`;
  if (root.shape === REGISTERED) return `${sized(root)} · schema ${schemaIdOf(bytes)} of a registry`;
  if (root.shape !== DELIMITED) return root.kind === 'sequence' ? framesNoun(root, bytes) : sized(root);
  return root.children?.length === 1
    ? `${sized(root.children[0])} · after its size`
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
