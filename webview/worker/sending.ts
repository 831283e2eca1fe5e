import { join } from '../../src/core/bytes/arrays';
import { textToBytes } from '../../src/core/bytes/charsets';
import { DecodeError } from '../../src/core/errors';
import { type Body, toBody } from '../../src/core/fountain/body';
import { fileMeta } from '../../src/core/codecs/structure/qrs/envelope';
import { decodableFrames } from '../../src/core/fountain/export';
import { parseFrame } from '../../src/core/codecs/structure/qrs/frame';
import { checkPrefix, frameToText } from '../../src/core/fountain/frame-text';
import { drawQr, type QrPicture } from '../../src/core/fountain/qr';
import { planQr } from '../../src/core/fountain/qr-plan';
import { createReceiver } from '../../src/core/fountain/receiver';
import { sendBody, type Sender } from '../../src/core/fountain/sender';
import { count } from '../../src/core/wording';
import type { NamedBytes } from '../../src/panel/protocol';
import { framesOfGif, QrGif } from './gif';
import { readQrCodes } from './qr-reader';
import { Simulation, type SimulationView } from './simulation';
import { keepGoing } from './view';

export interface SendSettings {
  sliceSize: number;
  prefix: string;
  compress: boolean;
}

export interface StreamFacts {
  k: number;
  bodySize: number;
  version: number;
}

export interface Frame {
  number: number;
  bytes: Uint8Array;
  text: string;
  picture: QrPicture;
}

const MOST_GIF_FRAMES = 3000;

let file: NamedBytes;
let body: (Body & { compress: boolean }) | undefined;
let stream: { sender: Sender; prefix: string; version: number; sent: number; simulation: Simulation };

function simulate(sender: Sender): Simulation {
  return new Simulation(parseFrame(sender.frameOf([0])).stream, file.bytes);
}

export const sending = {
  load(chosen: NamedBytes): void {
    file = chosen;
    body = undefined;
  },

  start({ sliceSize, compress, ...settings }: SendSettings): StreamFacts {
    const prefix = checkPrefix(settings.prefix);
    if (body?.compress !== compress)
      body = { ...toBody({ bytes: file.bytes, meta: fileMeta(file.name, file.bytes) }, compress), compress };
    const { version, ...plan } = planQr(body.bytes.length, sliceSize, prefix.length);
    const sender = sendBody(body, plan);
    stream = { sender, prefix, version, sent: 0, simulation: simulate(sender) };
    return { k: sender.k, bodySize: body.bytes.length, version };
  },

  next(loss: number): { frame: Frame; simulation: SimulationView } {
    const bytes = stream.sender.next();
    const text = frameToText(bytes, stream.prefix);
    const number = ++stream.sent;
    stream.simulation.offer(bytes, loss);
    return {
      frame: { number, bytes, text, picture: drawQr(text, stream.version, number) },
      simulation: stream.simulation.view(),
    };
  },

  restartSimulation(): SimulationView {
    return (stream.simulation = simulate(stream.sender)).view();
  },

  /** Feeds the simulated receiver as fast as it can take frames, drawing none of them. */
  finishSimulation(loss: number): SimulationView {
    const { simulation, sender } = stream;
    while (!simulation.isFinished) simulation.offer(sender.next(), loss);
    return simulation.view();
  },

  async exportText(redundancy: number): Promise<Uint8Array> {
    const { sender, prefix } = stream;
    const lines: Uint8Array[] = [];
    for (const frame of decodableFrames(sender, redundancy)) {
      lines.push(textToBytes(`${frameToText(frame, prefix)}\n`));
      await keepGoing(lines.length / (redundancy * sender.k));
    }
    return join(lines);
  },

  async exportGif(redundancy: number, fps: number): Promise<Uint8Array> {
    const { sender, prefix, version } = stream;
    if (redundancy * sender.k > MOST_GIF_FRAMES) {
      throw new DecodeError(
        `A GIF holds at most ${count(MOST_GIF_FRAMES, 'frame')}. Export text, or use larger slices`,
      );
    }
    const frames = [...decodableFrames(sender, redundancy)];
    let gif: QrGif | undefined;
    for (const [i, frame] of frames.entries()) {
      const picture = drawQr(frameToText(frame, prefix), version, i);
      (gif ??= new QrGif(picture.size, frames.length, fps)).add(picture);
      await keepGoing(i / frames.length / 2);
    }
    return checkGif(gif!.finish());
  },
};

/** Reads the finished file back, as a receiver would. */
async function checkGif(gif: Uint8Array): Promise<Uint8Array> {
  const receiver = createReceiver();
  for (const [pixels, fraction] of framesOfGif(gif)) {
    if ((await readQrCodes(pixels)).some((text) => receiver.add(text))) break;
    await keepGoing((1 + fraction) / 2);
  }
  receiver.result();
  return gif;
}
