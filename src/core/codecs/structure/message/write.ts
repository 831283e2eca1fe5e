import { join } from '../../../bytes/arrays';
import { textToBytes } from '../../../bytes/charsets';
import { DecodeError, outcomeOf } from '../../../errors';
import { shorten } from '../../../wording';
import type { MessageField } from './item';
import { type Json, parseJson } from './parse-json';
import { type MessageReader, readWhole } from './print-json';

/** The kinds whose head holds a number: the value of an integer, the bytes of text, the items of a container. */
export type Counted = 'integer' | 'text' | 'array' | 'map';

/** How a format writes what JSON has. `like` is a first byte whose width is kept, if the value fits in it. */
export interface Writer {
  head(kind: Counted, number: bigint, like?: number): ArrayLike<number>;
  float(value: number, like?: number): ArrayLike<number>;
  constant(value: string): number;
  /** What follows the items of a container that starts with this byte. */
  tail?(first: number): ArrayLike<number>;
}

/** Writes JSON in the fewest bytes, but for what `original` spelled otherwise in the same place. */
export function writeJson(text: string, writer: Writer, read: MessageReader, original?: Uint8Array): Uint8Array {
  const pieces: ArrayLike<number>[] = [];
  let offset = 0;

  function write(json: Json, before: MessageField | undefined): void {
    const { kind, value, children = [] } = json;
    const old = before?.kind === kind ? before : undefined;
    const first = old && original![old.head!];
    offset = json.offset;
    if (kind === 'constant') return void pieces.push([writer.constant(value)]);
    if (kind === 'float') return void pieces.push(writer.float(finite(value), first));

    // A width that the old value needed was no choice of its writer's.
    const like = old && writer.head(kind, numberOf(old))[0] !== first ? first : undefined;
    const head = writer.head(kind, numberOf(json), like);
    pieces.push(head);
    if (kind === 'text') pieces.push(textToBytes(value));
    if (!json.children) return;
    const byName = old?.children && new Map(old.children.map((child) => [child.name, child]));
    children.forEach((child, i) => {
      const was = byName?.get(child.key?.value ?? String(i));
      if (child.key)
        write(child.key, was && !was.key ? { ...was, kind: 'text', value: was.name, head: was.start } : undefined);
      write(child, was);
    });
    if (writer.tail) pieces.push(writer.tail(head[0]));
  }

  const [root, before] = [parseJson(text), original && readWhole(read, original)];
  const refusal = outcomeOf(() => write(root, before));
  if (refusal instanceof DecodeError) throw new DecodeError(refusal.reason, offset, text);
  return join(pieces);
}

function numberOf({ kind, value = '', children = [] }: MessageField | Json): bigint {
  return BigInt(kind === 'integer' ? value : kind === 'text' ? textToBytes(value).length : children.length);
}

function finite(written: string): number {
  const value = Number(written);
  const isLost = !Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(written));
  if (isLost) throw new DecodeError(`No float can hold ${shorten(written, 40)}`);
  return value;
}

/** A first byte and then a number, big-endian. A negative one is in two's complement. */
export function headOf(first: number, number: bigint, width: number): number[] {
  const head = [first];
  for (let shift = 8 * width - 8; shift >= 0; shift -= 8) head.push(Number((number >> BigInt(shift)) & 0xffn));
  return head;
}

export function floatOf(first: number, value: number, width: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(1 + width));
  view.setUint8(0, first);
  view[width === 4 ? 'setFloat32' : 'setFloat64'](1, value);
  return new Uint8Array(view.buffer);
}
