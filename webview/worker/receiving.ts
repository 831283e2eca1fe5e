import { join } from '../../src/core/bytes/arrays';
import { textToBytes } from '../../src/core/bytes/charsets';
import { DecodeError, outcomeOf } from '../../src/core/errors';
import { safeFileName } from '../../src/core/file-names';
import { write } from '../../src/core/codecs/text/shared/read-write';
import { hexdump } from '../../src/core/codecs/text/hexdump/hexdump';
import { Collector } from '../../src/core/fountain/collector';
import type { Stream } from '../../src/core/codecs/structure/qrs/frame';
import { framesIn, frameToText, searchableText } from '../../src/core/fountain/frame-text';
import { contentOf, contentOfStart } from '../../src/core/recognise/content';
import { revealInvisible, shorten } from '../../src/core/wording';
import type { NamedBytes } from '../../src/panel/protocol';
import { type DecoderView, viewOfTransfer } from './decoder-view';
import { framesOfGif } from './gif';
import { pixelsOfImage, readQrCodes } from './qr-reader';
import { keepGoing } from './view';

export interface Received {
  name: string;
  size: number;
  kind: string;
  /** The start of the text, or a dump. */
  preview: string;
  /** For an image that a browser shows without running anything. */
  imageType?: string;
}

export interface ReceiveState {
  decoder?: DecoderView;
  others: { index: number; stream: Stream; received: number }[];
  malformed: number;
  problem?: string;
  result?: Received;
  failure?: string;
}

const PREVIEW_BYTES = 4096;

let collector = new Collector();

const isComplete = (): boolean => collector.transfer?.decoder.isComplete ?? false;

/** Each of the functions that take input gives the number of frames that it found. */
function addText(text: string): number {
  const frames = [...framesIn(text)];
  for (const frame of frames) collector.add(frame);
  return frames.length;
}

async function addPixels(pixels: ImageData): Promise<number> {
  return addText((await readQrCodes(pixels)).join('\n'));
}

function result(): NamedBytes {
  const { bytes, meta } = collector.transfer!.result();
  const { extension } = contentOf(bytes.subarray(0, PREVIEW_BYTES), true);
  return { name: safeFileName(meta?.filename, `received.${extension}`), bytes };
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
  return { result: { name, size: bytes.length, kind, preview, imageType } };
}

export const receiving = {
  addText,
  addTextFile: (bytes: Uint8Array): number => addText(searchableText(bytes)),
  addImage: async (image: Uint8Array | ImageBitmap): Promise<number> => addPixels(await pixelsOfImage(image)),

  async addGif(bytes: Uint8Array): Promise<number> {
    const wasComplete = isComplete();
    let found = 0;
    for (const [pixels, fraction] of framesOfGif(bytes)) {
      found += await addPixels(pixels);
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

  switchTo: (index: number): void => collector.switchTo(index),
  reset: (): void => void (collector = new Collector()),
  exportCollected: (): Uint8Array =>
    join(collector.active!.frames.map((frame) => textToBytes(`${frameToText(frame)}\n`))),
};
