import { DecodeError } from '../../../errors';
import { limits } from '../../../limits';
import { gzip } from '../../compression/deflate';
import type { Budget } from '../../field';
import { itemsOf, type MessageField } from '../message/item';
import type { LayoutPiece } from '../message/layout';
import { array, member, readWhole, type Special } from '../message/print-json';
import { readBareMessage } from './reader';
import { REGISTERED } from './schema-registry';

/** An object for each message, by field number. A number that comes more than once has an array. */
export const fieldsByNumber: Special = (item, printer) => {
  const { kind, children = [], literal } = item;
  if (kind === 'sequence') {
    const budget = { bytes: limits.bytes, fields: limits.treeFields };
    const frames = children.map((frame) => printer.print(inflated(frame, budget) ?? frame));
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

/** Only a header of the call names the compression, but gzip is the one that every gRPC library has. */
function inflated({ holds }: MessageField, budget: Budget): MessageField | undefined {
  if (!(holds instanceof Uint8Array) || !gzip.accepts(holds)) return undefined;
  const { bytes, cut } = gzip.decompress(holds, budget.bytes);
  if (cut) throw new DecodeError('The frames inflate to more than Decant can hold').as('limit');
  budget.bytes -= bytes.length;
  return readWhole(readBareMessage, bytes, budget);
}
