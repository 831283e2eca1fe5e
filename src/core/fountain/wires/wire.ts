import type { Field } from '../../codecs/model';
import type { Slicing } from '../../codecs/slicing';
import type { Message } from '../../codecs/structure/qrs/envelope';
import type { QrPlan } from '../qr-plan';
import type { Slices } from '../slices';

export type WireId = 'qrs' | 'ur';

/** What only some wires let a sender choose. */
export type WireChoice = 'compress' | 'prefix' | 'seed' | 'type' | 'grid';

/** What is sliced. */
export interface Body {
  wire: WireId;
  bytes: Uint8Array;
  crc: number;
  type?: string;
}

/** What every frame of one transfer has in common. It is plain data, so that it can leave a worker. */
export interface Stream extends Slicing {
  wire: WireId;
  type?: string;
}

/** A frame as the decoder sees it: `data` is the XOR of the slices at `indices`. */
export interface Block {
  stream: Stream;
  indices: readonly number[];
  data: Uint8Array;
}

export interface FrameSource {
  /** The next frame of an endless stream. */
  next(): Uint8Array;
  /** The frame that mixes exactly these slices. A UR has one only for a single slice. */
  frameOf(indices: readonly number[]): Uint8Array;
}

/** How a fountain is written down. The code that mixes and solves slices is the same for all wires. */
export interface Wire {
  readonly id: WireId;
  readonly label: string;
  /** What to scan its codes with, other than Decant. */
  readonly scanner: string;
  readonly choices: readonly WireChoice[];
  /** The slice size that the wire's usual scanners cope with. */
  readonly sliceSize: number;
  /** The id of the structure that every body has. */
  readonly structure?: string;

  pack(message: Message, compress: boolean): Body;
  /** Verifies the whole, and undoes `pack`. */
  unpack(body: Uint8Array, stream: Stream): Message;
  streamOf(body: Body, largestSlice: number): Stream;
  planQr(body: Body, largestSlice: number, prefixLength: number): QrPlan;
  source(stream: Stream, slices: Slices, options: { seed: number; maxDegree?: number }): FrameSource;

  /** Whether the frame is meant for this wire, sound or not. */
  claims(frame: Uint8Array): boolean;
  parse(frame: Uint8Array): Block;
  fieldsOf(frame: Uint8Array): Field[];
  toText(frame: Uint8Array): string;
  /** The frames among any text, such as a log, and the runs that look like a frame but are damaged. */
  framesIn(text: string): Iterable<Uint8Array>;
}

export function sameStream(a: Stream, b: Stream): boolean {
  const isSlicedAlike = a.k === b.k && a.length === b.length && a.sliceSize === b.sliceSize;
  return isSlicedAlike && a.checksum === b.checksum && a.wire === b.wire && a.type === b.type;
}
