import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError, type ErrorCode } from '../../../errors';
import { limits } from '../../../limits';
import type { Notation } from '../../codec';
import type { Budget } from '../../field';
import { faultOf, type MessageField } from './item';
import { floatLiteral, type Group, inline, layOut, type LayoutPiece, quote, surround } from './layout';

interface Printer {
  readonly bytes: Uint8Array;
  readonly print: (item: MessageField) => LayoutPiece;
  /** Hears of what JSON does not keep. */
  readonly note: (loss: string) => void;
}

/** A format's own way with an item, or nothing to leave it to the common one. */
export type Special = (item: MessageField, printer: Printer) => LayoutPiece | undefined;
export type MessageReader = (bytes: Uint8Array, budget: Budget) => MessageField;

const STRING = /"(?:[^"\\]|\\.)*"/g;

export const member = (name: string, value: LayoutPiece): LayoutPiece => surround(`${quote(name)}: `, value);
export const array = (parts: LayoutPiece[]): Group => ({ open: '[', close: ']', parts });

export function object(members: Readonly<Record<string, LayoutPiece>>): Group {
  return { open: '{', close: '}', parts: Object.entries(members).map(([name, value]) => member(name, value)) };
}

/** A part of a message is never passed off as the whole. */
export function readWhole(
  read: MessageReader,
  bytes: Uint8Array,
  budget: Budget = { bytes: 0, fields: limits.treeFields },
): MessageField {
  const root = read(bytes, budget);
  refuseFault(root);
  return root;
}

export function refuseFault(root: MessageField): void {
  const fault = faultOf(root);
  if (fault) throw new DecodeError(fault.message.slice(0, -1)).as(fault.code as ErrorCode);
}

export function jsonNotation(read: MessageReader, special: Special): Notation {
  return {
    id: 'json',
    label: 'JSON',
    extension: 'json',
    print(bytes, note) {
      const printer: Printer = { bytes, note, print: (item) => special(item, printer) ?? common(item, printer) };
      return layOut(printer.print(readWhole(read, bytes)), 0);
    },
  };
}

function common(item: MessageField, printer: Printer): LayoutPiece {
  const { kind, value = '', children = [], holds } = item;
  switch (kind) {
    case 'text':
      return quote(value);
    case 'float':
      if (Number.isFinite(Number(value))) return floatLiteral(value);
      printer.note('NaN and the infinities become strings');
      return `"${value}"`;
    case 'bytes':
      printer.note('byte strings become Base64 text');
      return `"${toBase64(holds as Uint8Array)}"`;
    case 'sequence':
      printer.note('a sequence of messages becomes one array');
      return array(children.map(printer.print));
    case 'array':
      return array(children.map(printer.print));
    case 'map': {
      const names = children.map((entry) => nameOf(entry, printer));
      if (new Set(names).size < names.length)
        printer.note('a key comes twice, and most readers of JSON keep only the last');
      return { open: '{', close: '}', parts: children.map((entry, i) => member(names[i], printer.print(entry))) };
    }
    default:
      return value;
  }
}

function nameOf({ key, name }: MessageField, printer: Printer): string {
  if (!key || key.kind === 'text') return name;
  printer.note('keys that are not text become text');
  // Escapes would double with each key inside a key, so the text in one goes without its quotes.
  return inline(printer.print(key)).replace(STRING, (string) => (JSON.parse(string) as string).replace(/["\\]/g, "'"));
}
