import type { Piece } from '../message/layout';
import { array, member, type Special } from '../message/print-json';

/** An object for each message, by field number. A number that comes more than once has an array. */
export const fieldsByNumber: Special = (item, printer) => {
  const { kind, children = [], literal } = item;
  if (kind === 'sequence') return children.length === 1 ? printer.print(children[0]) : undefined;
  if (kind !== 'map') return literal;
  printer.note('without a schema, the type of each field is a guess');
  const byNumber = new Map<string, Piece[]>();
  for (const field of children) {
    if (!byNumber.has(field.name)) byNumber.set(field.name, []);
    byNumber.get(field.name)!.push(printer.print(field));
  }
  const parts = [...byNumber].map(([number, values]) => member(number, values.length > 1 ? array(values) : values[0]));
  return { open: '{', close: '}', parts };
};
