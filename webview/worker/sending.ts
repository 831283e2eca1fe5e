import { join } from '../../src/core/bytes/arrays';
import { textToBytes } from '../../src/core/bytes/charsets';
import type { Field } from '../../src/core/codecs/model';
import { fileMeta } from '../../src/core/codecs/structure/qrs/envelope';
import { DecodeError } from '../../src/core/errors';
import { decodableFrames } from '../../src/core/fountain/export';
import { checkPrefix } from '../../src/core/fountain/frame-text';
import { gridDrawer, type GridPicture, type GridPreset, type GridShape, planGrid } from '../../src/core/fountain/grid';
import { drawQr, type QrPicture } from '../../src/core/fountain/qr';
import type { QrPlan } from '../../src/core/fountain/qr-plan';
import { createReceiver } from '../../src/core/fountain/receiver';
import { sendBody, type Sender } from '../../src/core/fountain/sender';
import type { Body, WireId } from '../../src/core/fountain/wires/wire';
import { blockOf, frameToText, wireById, wireOf } from '../../src/core/fountain/wires/wires';
import { count } from '../../src/core/wording';
import type { NamedBytes } from '../../src/panel/protocol';
import { framesOfGif, QrGif } from './gif';
import { framesInPixels } from './qr-reader';
import { Simulation, type SimulationView } from './simulation';
import { keepGoing } from './view';

/** A wire passes over the settings that are not among its choices. */
export interface SendSettings {
  wire: WireId;
  type: string;
  sliceSize: number;
  prefix: string;
  compress: boolean;
  /** Set in Fast mode, where it decides the slice size. */
  grid?: GridPreset;
}

export interface StreamFacts {
  k: number;
  bodySize: number;
  sliceSize: number;
  grid?: GridPreset;
}

export interface Frame {
  number: number;
  bytes: Uint8Array;
  text: string;
  fields: Field[];
  data: Uint8Array;
  picture: QrPicture;
}

/** A GIF is built in memory. */
const MOST_GIF_FRAMES = 3000;

let file: NamedBytes;
/** Compressing a large file is slow, so the body is kept while the settings that made it stay. */
let packed: { settings: string; body: Body } | undefined;
let stream: { body: Body; plan: QrPlan; sender: Sender; prefix: string; sent: number; simulation: Simulation };
let drawGrid: ((shape: GridShape) => GridPicture) | undefined;

function simulate(sender: Sender): Simulation {
  return new Simulation(blockOf(sender.frameOf([0])).stream, file.bytes);
}

function bodyFor({ wire, type, compress }: SendSettings): Body {
  const settings = JSON.stringify([wire, type, compress]);
  if (packed?.settings !== settings) {
    const message = { bytes: file.bytes, meta: fileMeta(file.name, file.bytes), type: type || undefined };
    packed = { settings, body: wireById(wire).pack(message, compress) };
  }
  return packed.body;
}

/** An export starts its stream afresh, since a UR's first parts are its slices. */
const exportedSender = (): Sender => sendBody(stream.body, stream.plan);

export const sending = {
  load(chosen: NamedBytes): void {
    file = chosen;
    packed = undefined;
  },

  start(settings: SendSettings): StreamFacts {
    const wire = wireById(settings.wire);
    const prefix = wire.choices.includes('prefix') && !settings.grid ? checkPrefix(settings.prefix) : '';
    const body = bodyFor(settings);
    const { grid, sliceSize } = settings;
    const plan = grid ? planGrid(body.bytes.length, grid.version) : wire.planQr(body, sliceSize, prefix.length);
    const sender = sendBody(body, plan);
    drawGrid = grid && gridDrawer(grid.version, () => sender.next());
    stream = { body, plan, sender, prefix, sent: 0, simulation: simulate(sender) };
    return { k: sender.k, bodySize: body.bytes.length, sliceSize: plan.sliceSize, grid };
  },

  nextGrid: (shape: GridShape): GridPicture => drawGrid!(shape),

  next(loss: number): { frame: Frame; simulation: SimulationView } {
    const bytes = stream.sender.next();
    const text = frameToText(bytes, stream.prefix);
    const number = ++stream.sent;
    stream.simulation.offer(bytes, loss);
    const picture = drawQr(text, stream.plan.version, number);
    return {
      frame: { number, bytes, text, fields: wireOf(bytes).fieldsOf(bytes), data: blockOf(bytes).data, picture },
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
    const [sender, { prefix }] = [exportedSender(), stream];
    const lines: Uint8Array[] = [];
    for (const frame of decodableFrames(sender, redundancy)) {
      lines.push(textToBytes(`${frameToText(frame, prefix)}\n`));
      await keepGoing(lines.length / (redundancy * sender.k));
    }
    return join(lines);
  },

  async exportGif(redundancy: number, fps: number): Promise<Uint8Array> {
    const [sender, { prefix, plan }] = [exportedSender(), stream];
    if (redundancy * sender.k > MOST_GIF_FRAMES) {
      throw new DecodeError(
        `A GIF holds at most ${count(MOST_GIF_FRAMES, 'frame')}. Export text, or use larger slices`,
      );
    }
    const frames = [...decodableFrames(sender, redundancy)];
    let gif: QrGif | undefined;
    for (const [i, frame] of frames.entries()) {
      const picture = drawQr(frameToText(frame, prefix), plan.version, i);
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
    if ((await framesInPixels(pixels, true)).some((frame) => receiver.add(frame))) break;
    await keepGoing((1 + fraction) / 2);
  }
  receiver.result();
  return gif;
}
