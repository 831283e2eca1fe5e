import { type ArrayType, ELEMENTS, readElements } from '../bytes/elements';
import type { Endian } from '../bytes/arrays';
import { contentOfStart } from '../recognise/content';
import type { Layer } from '../recognise/layer';
import { bytesAt, type Layered } from './layered';
import { type BitRange, bitsOf, type Field } from '../codecs/field';

export interface Part {
  label: string;
  value: string;
  span?: BitRange;
}

const partsOf = (fields: Field[] = []): Part[] =>
  fields.map((field) => ({
    label: field.name,
    value: field.value ?? '',
    span: field.end > 0 ? bitsOf(field) : undefined,
  }));

/** One crumb of `base64 › gzip › JSON`: the bytes at some depth, named for what they are. */
export interface Stage {
  label: string;
  depth: number;
  bytes: Uint8Array;
  parts: Part[];
  /** Set for a packet: the payload with the header and checksum that its layer puts around it. */
  payloadStart?: number;
}

const SHOWN_ELEMENTS = 512;

export function stagesOf(value: Layered): Stage[] {
  const stages: Stage[] = [];
  for (let depth = 0; depth <= value.layers.length; depth++) {
    const outer = depth > 0 ? value.layers[depth - 1] : undefined;
    const bytes = bytesAt(value, depth);
    if (outer?.packet) stages.push({ label: 'packet', depth, ...outer.packet, parts: partsOf(outer.fields) });

    const inner = value.layers.at(depth);
    const content = inner ? undefined : contentOfStart(bytes);
    const outerParts = outer && !outer.packet ? partsOf(outer.fields) : [];
    const elements = outer ? elementParts(outer) : [];
    const label = inner?.label ?? (elements.length > 0 ? String(outer!.options.type) : content!.kind);
    stages.push({ label, depth, bytes, parts: [...outerParts, ...elements] });
  }
  return stages;
}

/** The innermost stage, or its packet, which shows more. */
export function firstStageToShow(stages: readonly Stage[]): number {
  return stages.at(-2)?.payloadStart === undefined ? stages.length - 1 : stages.length - 2;
}

/** The first numbers of a layer that is a typed array, and nothing for other layers. */
export function elementsOf({ options: { type, endian = 'le' }, bytes }: Layer, most: number): string[] | undefined {
  if (type === undefined) return undefined;
  const element = ELEMENTS[type as ArrayType];
  return readElements(bytes.subarray(0, most * element.size), element, endian as Endian);
}

function elementParts(layer: Layer): Part[] {
  return (elementsOf(layer, SHOWN_ELEMENTS) ?? []).map((value, i) => {
    const { size } = ELEMENTS[layer.options.type as ArrayType];
    return { label: `[${i}]`, value, span: { start: 8 * i * size, length: 8 * size } };
  });
}
