import type { Value } from '../codecs/model';
import { BINARY } from '../recognise/content';
import { bytesAt } from './relayer';

/**
 * The crumbs of `Base64 › gzip › JSON`: the value with none of its layers off, with one, and so on. An outer stage is
 * named for its next layer. A layer's packet, which is its payload with a header and a checksum, is a stage too.
 */
export function stagesOf(value: Value): Value[] {
  const stageOf = (depth: number, kind: string, bytes = bytesAt(value, depth)): Value => ({
    ...value,
    layers: value.layers.slice(0, depth),
    bytes,
    content: { ...BINARY, kind },
  });
  const outer = value.layers.flatMap(({ label, packet }, depth) => [
    stageOf(depth, label),
    ...(packet ? [stageOf(depth + 1, 'packet', packet.bytes)] : []),
  ]);
  const kind = value.layers.at(-1)?.elements?.type ?? value.content.kind;
  return [...outer, { ...value, content: { ...value.content, kind } }];
}

/** Nothing, unless the stage is a packet. */
export function payloadStartOf({ layers, bytes }: Value): number | undefined {
  const layer = layers.at(-1);
  return layer?.bytes === bytes ? undefined : layer?.packet?.payloadStart;
}

/** The innermost stage, or its packet if that shows more. */
export function firstStageToShow(stages: readonly Value[]): number {
  const { layers, content } = stages.at(-1)!;
  return stages.length - (layers.at(-1)?.packet && content.structure === undefined ? 2 : 1);
}
