import { limits } from '../../../limits';
import { itemsOf, type MessageField } from '../message/item';
import type { LayoutPiece } from '../message/layout';
import { array, jsonNotation, member, readWhole, type Special } from '../message/print-json';
import { BARE, readFramed, readUntyped } from './framing';
import { gzippedFrames, inflateFrame } from './grpc';
import { REGISTERED } from './schema-registry';

/** An object for each message, by field number. A number that comes more than once has an array. */
const fieldsByNumber: Special = (item, printer) => {
  const { kind, children = [], literal } = item;
  if (kind === 'sequence') {
    const budget = { bytes: limits.bytes, fields: limits.treeFields };
    const gzipped = new Set(gzippedFrames(item));
    const inflated = (frame: MessageField): MessageField =>
      readWhole((bytes) => readFramed(BARE, bytes, budget), inflateFrame(frame, budget));
    const frames = children.map((frame) => printer.print(gzipped.has(frame) ? inflated(frame) : frame));
    return frames.length === 1 ? frames[0] : array(frames);
  }
  if (kind !== 'map') return literal;
  printer.note('without a schema, the type of each field is a guess');
  if (item.shape === REGISTERED) printer.note('the header of the schema registry is left out');
  const byNumber = new Map<string, LayoutPiece[]>();
  for (const field of itemsOf(item)) {
    if (!byNumber.has(field.name)) byNumber.set(field.name, []);
    byNumber.get(field.name)!.push(printer.print(field));
  }
  const parts = [...byNumber].map(([number, values]) => member(number, values.length > 1 ? array(values) : values[0]));
  return { open: '{', close: '}', parts };
};

export const jsonByNumber = jsonNotation(readUntyped, fieldsByNumber);
