import { ELEMENTS, readElements } from '../bytes/elements';
import { contentOfStart } from '../recognise/content';
import type { Layer } from '../recognise/layer';
import { bytesAt, type Layered } from './layered';

/** One crumb of `base64 › gzip › JSON`: the bytes at some depth, named for what they are. */
export interface Stage {
  label: string;
  depth: number;
  bytes: Uint8Array;
  /** The layer that gave these bytes, with its fields placed in them. */
  layer?: Layer;
  /** Set for a packet: the payload with the header and checksum that its layer puts around it. */
  payloadStart?: number;
  /** What follows is known only of the innermost stage, which no further layer explains. */
  isInnermost: boolean;
  isText?: boolean;
  structure?: string;
}

export function stagesOf(value: Layered): Stage[] {
  const stages: Stage[] = [];
  for (let depth = 0; depth <= value.layers.length; depth++) {
    const layer = depth > 0 ? value.layers[depth - 1] : undefined;
    if (layer?.packet) {
      const asPacket = { ...layer, bytes: layer.packet.bytes, packet: undefined, options: {} };
      stages.push({ label: 'packet', depth, ...layer.packet, layer: asPacket, isInnermost: false });
    }

    const bytes = bytesAt(value, depth);
    const inner = value.layers.at(depth);
    if (inner) {
      stages.push({ label: inner.label, depth, bytes, layer, isInnermost: false });
      continue;
    }
    const { kind, text, structure } = contentOfStart(bytes);
    const label = layer?.elements?.type ?? kind;
    stages.push({ label, depth, bytes, layer, isInnermost: true, isText: text !== undefined, structure });
  }
  return stages;
}

/** The innermost stage, or its packet if that shows more. */
export function firstStageToShow(stages: readonly Stage[]): number {
  const showsPacket = stages.at(-2)?.payloadStart !== undefined && stages.at(-1)!.structure === undefined;
  return stages.length - (showsPacket ? 2 : 1);
}

/** The first numbers of a layer that is a typed array, and nothing for other layers. */
export function elementsOf({ elements, bytes }: Layer, most: number): string[] | undefined {
  if (!elements) return undefined;
  const element = ELEMENTS[elements.type];
  return readElements(bytes.subarray(0, most * element.size), element, elements.endian);
}
