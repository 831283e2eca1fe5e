import type { StructureCodec } from '../codecs/codec';
import type { Field } from '../codecs/model';
import { derived, structures } from '../codecs/registry';
import { SURE_STRUCTURE_BITS, TRIAL_FIELDS } from './thresholds';

export interface StructureTrial {
  codec: StructureCodec;
  /** As far as `TRIAL_FIELDS` reach. */
  root: Field;
  bits: number;
}

/** The structures for which the bytes give any evidence, likeliest first. */
export function structuresOf(bytes: Uint8Array, among = structures()): StructureTrial[] {
  const trials: StructureTrial[] = [];
  for (const codec of among) {
    if (!codec.accepts(bytes)) continue;
    const root = codec.read(bytes, { budget: { bytes: 0, fields: TRIAL_FIELDS } });
    const bits = codec.evidence(root, bytes);
    if (bits > 0) trials.push({ codec, root, bits });
  }
  return trials.sort((a, b) => b.bits - a.bits);
}

const binaryStructures = derived(() => structures().filter(({ isText }) => !isText));

/** The binary structure that the bytes surely are, if any. */
export function structureOf(bytes: Uint8Array): StructureTrial | undefined {
  return structuresOf(bytes, binaryStructures()).find(({ bits }) => bits >= SURE_STRUCTURE_BITS);
}
