import { requireBytes, requireText } from './core/arguments';
import type { FormatInfo } from './core/codecs/codec';
import type { Options } from './core/codecs/model';
import { formatById, listedFormats } from './core/codecs/registry';
import { read, write } from './core/codecs/text/shared/read-write';
import { isLegible } from './core/describe/legible';
import {
  listingBudget,
  type PublicField as Field,
  type Reading,
  toPublicField,
  toReading,
} from './core/describe/reading';
import { messagesOf } from './core/notes';
import { analyse } from './core/recognise/detect';
import { findValues } from './core/recognise/scan';
import { treeOfBytes } from './core/recognise/tree';

// The public library. Whatever is exported here is promised for good.

export { DecodeError } from './core/errors';
export type { FormatInfo, OptionInfo } from './core/codecs/codec';
export type { Options, OptionValue } from './core/codecs/model';
export type { Message, Meta } from './core/codecs/structure/qrs/envelope';
export { createReceiver, type Progress, type Receiver } from './core/fountain/receiver';
export { createSender, type Sender, type SenderOptions } from './core/fountain/sender';
export type { Field, Reading };

export interface DecodeResult {
  bytes: Uint8Array;
  /** The spelling that was found. Given to `encode`, it writes clean input back exactly. */
  options: Options;
  /** One sentence for each repair, and for each check that could not be made. */
  notes: string[];
}

export interface Match {
  start: number;
  end: number;
  reading: Reading;
  /** Set on text that can be read as it stands, such as `One%20Two`, which a list may leave out. */
  isLegible?: true;
}

export const formats: readonly FormatInfo[] = listedFormats().map(({ id, label, options }) => ({
  id,
  label,
  options: options.map(({ reads, asked, cosmetic, isCarried, canonical, ...info }) => info),
}));

export function encode(format: string, bytes: Uint8Array, options?: Options): string {
  return write(formatById(format), requireBytes(bytes), options);
}

/** With `strict: true` among the options, it refuses whatever it would otherwise repair. */
export function decode(format: string, text: string, options?: Options): DecodeResult {
  const { bytes, options: found, notes } = read(formatById(format), requireText(text), options);
  return { bytes, options: found, notes: messagesOf(notes) };
}

/** Every plausible reading of the whole text, best first. */
export function detect(text: string): Reading[] {
  return analyse(requireText(text)).map(toReading);
}

/** The values inside running text that are sure: those that get a hover. */
export function scan(text: string): Match[] {
  return findValues(requireText(text)).map(({ start, end, value }) => ({
    start,
    end,
    reading: toReading(value),
    ...(isLegible(value) && { isLegible: true }),
  }));
}

/** The bytes as a tree of fields: as the structure that `id` names, or else as the likeliest, if any. */
export function explain(bytes: Uint8Array, id?: string): Field | undefined {
  const budget = listingBudget();
  const tree = treeOfBytes(requireBytes(bytes), id, budget);
  return tree && toPublicField(tree, budget);
}
