import { asciiText } from '../../bytes/charsets';
import { DecodeError } from '../../errors';
import { oneLine } from '../../wording';
import { qrs } from './qrs';
import { ur } from './ur';
import type { Block, Wire } from './wire';

/** The default comes first. */
export const WIRES: readonly Wire[] = [qrs, ur];

export function wireById(id: string = WIRES[0].id): Wire {
  const wire = WIRES.find((candidate) => candidate.id === id);
  if (wire) return wire;
  const known = WIRES.map((candidate) => candidate.id).join(', ');
  throw new DecodeError(`There is no wire "${oneLine(String(id), 40)}". Choose from ${known}`);
}

/** The default wire has no marker, and so takes what no other claims. */
export function wireOf(frame: Uint8Array): Wire {
  return WIRES.findLast((wire) => wire.claims(frame))!;
}

export function blockOf(frame: Uint8Array): Block {
  return wireOf(frame).parse(frame);
}

export function frameToText(frame: Uint8Array, prefix = ''): string {
  return prefix + wireOf(frame).toText(frame);
}

export function framesIn(text: string): Uint8Array[] {
  return WIRES.flatMap((wire) => [...wire.framesIn(text)]);
}

/** A QR code holds text, or else one raw frame, which always has a zero byte in its header. */
export function framesInCode(content: Uint8Array): Uint8Array[] {
  return content.includes(0) ? [content] : framesIn(asciiText(content));
}
