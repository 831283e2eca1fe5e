import { join } from '../../src/core/bytes/arrays';
import { textToBytes } from '../../src/core/bytes/charsets';
import { DecodeError, outcomeOf } from '../../src/core/errors';
import { safeFileName } from '../../src/core/file-names';
import { write } from '../../src/core/codecs/text/shared/read-write';
import { hexdump } from '../../src/core/codecs/text/hexdump/hexdump';
import { type Collected, Collector } from '../../src/core/fountain/collector';
import { searchableText } from '../../src/core/fountain/frame-text';
import { Pace, type PaceView } from '../../src/core/fountain/pace';
import type { Stream } from '../../src/core/fountain/wires/wire';
import { framesIn, frameToText, wireById } from '../../src/core/fountain/wires/wires';
import { contentOf, contentOfStart } from '../../src/core/recognise/content';
import { revealInvisible, shorten } from '../../src/core/wording';
import type { NamedBytes } from '../../src/panel/protocol';
import { type DecoderView, viewOfTransfer } from './decoder-view';
import { framesOfGif } from './gif';
import { framesInPixels, pixelsOfImage } from './qr-reader';
import { keepGoing } from './view';

export interface Received {
  name: string;
  size: number;
  kind: string;
  /** The start of the text, or a dump. */
  preview: string;
  /** For an image that a browser shows without running anything. */
  imageType?: string;
  /** The type of a UR. */
  type?: string;
  /** The id of the structure that the file travelled in. */
  structure?: string;
}

export interface ReceiveState {
  decoder?: DecoderView;
  pace?: PaceView;
  others: { index: number; stream: Stream; received: number }[];
  malformed: number;
  problem?: string;
  result?: Received;
  failure?: string;
}

const PREVIEW_BYTES = 4096;

let collector = new Collector();
let pace = new Pace();
/** How many frames of each stream `takeNewFrames` has given. */
const taken = new Map<Collected, number>();

const isComplete = (): boolean => collector.transfer?.decoder.isComplete ?? false;

/** Each of the functions that take input gives the number of frames that it found. */
function addFrames(frames: readonly Uint8Array[]): number {
  for (const frame of frames) collector.add(frame);
  return frames.length;
}

function asLines(frames: readonly Uint8Array[]): Uint8Array {
  return join(frames.map((frame) => textToBytes(`${frameToText(frame)}\n`)));
}

function followAnew(): void {
  pace = new Pace();
  taken.clear();
}

function result(): NamedBytes {
  const { bytes, meta, type = 'received' } = collector.transfer!.result();
  const { extension } = contentOf(bytes.subarray(0, PREVIEW_BYTES), true);
  return { name: safeFileName(meta?.filename, `${type}.${extension}`), bytes };
}

function describeResult(): Pick<ReceiveState, 'result' | 'failure'> {
  const file = outcomeOf(result);
  if (file instanceof DecodeError) return { failure: file.message };
  const { name, bytes } = file;
  const { text, kind, fileType } = contentOfStart(bytes, PREVIEW_BYTES);
  const preview =
    text === undefined
      ? write(hexdump, bytes.subarray(0, 128))
      : revealInvisible(shorten(text.replaceAll('\r\n', '\n'), 2000));
  const imageType = /^image\/(?:png|jpeg|gif|webp|avif)$/.exec(fileType?.mediaType ?? '')?.[0];
  const { wire, type } = collector.transfer!.stream;
  return { result: { name, size: bytes.length, kind, preview, imageType, type, structure: wireById(wire).structure } };
}

export const receiving = {
  addText: (text: string): number => addFrames(framesIn(text)),
  addTextFile: (bytes: Uint8Array): number => addFrames(framesIn(searchableText(bytes))),
  /** An image file, or one picture of a film. */
  addImage: async (image: Uint8Array | ImageBitmap): Promise<number> =>
    addFrames(await framesInPixels(await pixelsOfImage(image), image instanceof ImageBitmap)),

  async addGif(bytes: Uint8Array): Promise<number> {
    const wasComplete = isComplete();
    let found = 0;
    for (const [pixels, fraction] of framesOfGif(bytes)) {
      found += addFrames(await framesInPixels(pixels, true));
      if (isComplete() && !wasComplete) break;
      await keepGoing(fraction);
    }
    return found;
  },

  state(): ReceiveState {
    const { streams, active, transfer, malformed, problem } = collector;
    const others = streams
      .map(({ stream, received }, index) => ({ index, stream, received }))
      .filter(({ index }) => streams[index] !== active);
    return {
      decoder: transfer && viewOfTransfer(transfer),
      pace: transfer && pace.at(performance.now(), transfer.decoder.rank, transfer.stream),
      others,
      malformed,
      problem,
      ...(isComplete() && describeResult()),
    };
  },

  result(): NamedBytes {
    const { name, bytes } = result();
    return { name, bytes: bytes.slice() };
  },

  body: (): Uint8Array => collector.transfer!.body().slice(),
  exportCollected: (): Uint8Array => asLines(collector.active!.frames),

  /** The frames since the last call, or all after a switch. Read back in that order, they follow the same stream. */
  takeNewFrames(): Uint8Array {
    const { active, streams } = collector;
    const fresh = [...new Set(active && [active, ...streams])].flatMap((collected) => {
      const frames = collected.frames.slice(taken.get(collected) ?? 0);
      taken.set(collected, collected.frames.length);
      return frames;
    });
    return asLines(fresh);
  },

  /** Takes back what `takeNewFrames` gave to an earlier view. */
  restore(chunks: readonly Uint8Array[]): void {
    for (const chunk of chunks) receiving.addTextFile(chunk);
    for (const collected of collector.streams) taken.set(collected, collected.frames.length);
  },

  switchTo(index: number): void {
    collector.switchTo(index);
    followAnew();
  },

  reset(): void {
    collector = new Collector();
    followAnew();
  },
};
