import type { StructureCodec } from '../codecs/codec';
import type { Field, Typing } from '../codecs/model';
import { derived, structures } from '../codecs/registry';
import { SURE_STRUCTURE_BITS, TRIAL_FIELDS } from './thresholds';

export interface StructureTrial {
  codec: StructureCodec;
  bits: number;
}

/** The structures for which the bytes give any evidence, likeliest first. */
export function structuresOf(bytes: Uint8Array, among = structures()): StructureTrial[] {
  const trials: StructureTrial[] = [];
  for (const codec of among) {
    if (!codec.accepts(bytes)) continue;
    const { evidence } = codec;
    const bits = typeof evidence === 'number' ? evidence : evidence(trialTree(codec, bytes), bytes);
    if (bits > 0) trials.push({ codec, bits });
  }
  return trials.sort((a, b) => b.bits - a.bits);
}

export const trialTree = (codec: StructureCodec, bytes: Uint8Array, typing?: Typing): Field =>
  codec.read(bytes, { budget: { bytes: 0, fields: TRIAL_FIELDS }, typing });

const binaryStructures = derived(() => {
  const all = structures().filter(({ isText }) => !isText);
  return [true, false].map((isProved) => all.filter(({ evidence }) => (typeof evidence === 'number') === isProved));
});

/** The binary structure that the bytes surely are, if any. */
export function structureOf(bytes: Uint8Array): StructureTrial | undefined {
  const [proved, weighed] = binaryStructures();
  const best = structuresOf(bytes, proved).at(0) ?? structuresOf(bytes, weighed).at(0);
  return best && best.bits >= SURE_STRUCTURE_BITS ? best : undefined;
}
