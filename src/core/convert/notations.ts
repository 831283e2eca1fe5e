import { firstDifference } from '../bytes/arrays';
import { type Notation, notationsOf, type StructureCodec } from '../codecs/codec';
import type { Content, Typing } from '../codecs/model';
import { structureById } from '../codecs/registry';
import { DecodeError, outcomeOf } from '../errors';
import { structuresOf, trialTree } from '../recognise/structures';
import { SURE_STRUCTURE_BITS } from '../recognise/thresholds';

// Structures as text, and back. Both are named by ids, so that the work can go to a worker.

export interface NotationId {
  structure: string;
  notation: string;
  typing?: Typing;
}

export interface Printed {
  text: string;
  /** What the text does not keep, each as a clause. */
  losses: string[];
}

export interface PrintableStructure {
  structure: string;
  summary: string;
  isSure: boolean;
  hasParts: boolean;
  typing?: Typing;
}

/** A message can lose a tag of every number. */
const LISTED_LOSSES = 6;

/** The structure with notations that the bytes surely are; if there is none, all that they could be. */
export function printableStructures(
  bytes: Uint8Array,
  known?: Pick<Content, 'structure' | 'typing'>,
): PrintableStructure[] {
  const { structure, typing } = known ?? {};
  if (structure !== undefined && typing) {
    const { summary } = trialTree(structureById(structure), bytes, typing);
    return [{ structure, summary: summary!, isSure: true, hasParts: true, typing }];
  }
  const candidates = structuresOf(bytes)
    .filter(({ codec }) => codec.notations)
    .map(({ codec, bits }) => {
      const { summary = codec.label, children } = trialTree(codec, bytes);
      return { structure: codec.id, summary, isSure: bits >= SURE_STRUCTURE_BITS, hasParts: children !== undefined };
    });
  return candidates.at(0)?.isSure ? candidates.slice(0, 1) : candidates;
}

export function notationById({ structure, notation, typing }: NotationId): Notation {
  return notationsOf(structureById(structure), typing).find(({ id }) => id === notation)!;
}

/** The notation from which a structure can be written, if it has one. */
export const writableNotation = (codec: StructureCodec, typing?: Typing): Notation | undefined =>
  notationsOf(codec, typing).find((notation) => 'parse' in notation);

export function printNotation(id: NotationId, bytes: Uint8Array): Printed {
  const losses = new Set<string>();
  const text = notationById(id).print(bytes, (loss) => losses.add(loss));
  return { text, losses: [...losses] };
}

export function parseNotation(id: NotationId, text: string, original?: Uint8Array): Uint8Array {
  return notationById(id).parse!(text, original);
}

/** The text of a structure, if writing it back unchanged gives the same bytes. Otherwise, a sentence on why not. */
export function editableText(id: NotationId, bytes: Uint8Array): { text: string } | { obstacle: string } {
  const printed = outcomeOf(() => printNotation(id, bytes));
  if (printed instanceof DecodeError) return { obstacle: printed.message };
  const written = outcomeOf(() => parseNotation(id, printed.text, bytes));
  if (written instanceof DecodeError) return { obstacle: `${written.reason}.` };
  const changed = firstDifference(bytes, written);
  if (changed < 0) return { text: printed.text };
  const why = listLosses(printed.losses) || `byte ${changed} would be spelled in another way`;
  return { obstacle: `${notationById(id).label} would not give the same bytes back: ${why}.` };
}

export function listLosses(losses: readonly string[]): string {
  const others = losses.length > LISTED_LOSSES ? [`and ${losses.length - LISTED_LOSSES} more`] : [];
  return [...losses.slice(0, LISTED_LOSSES), ...others].join('; ');
}
