import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DecodeError } from '../core/errors';
import { safeFileName } from '../core/file-names';
import { fileMeta } from '../core/codecs/structure/qrs/envelope';
import { checkRedundancy, decodableFrames } from '../core/fountain/export';
import { checkPrefix } from '../core/fountain/frame-text';
import { drawQr, type QrPicture } from '../core/fountain/qr';
import { createReceiver } from '../core/fountain/receiver';
import { sendBody, type Sender } from '../core/fountain/sender';
import type { Wire } from '../core/fountain/wires/wire';
import { framesIn, frameToText, wireById } from '../core/fountain/wires/wires';
import { count, formatSize } from '../core/wording';
import { type Flags, type FlagSpecs, INPUT_FLAGS, numberFlag, parseFlags, UsageError } from './arguments';
import { linesOf, readBytes, tell, withOutput, writeBytes } from './io';

export const SEND_FLAGS = {
  output: INPUT_FLAGS.output,
  force: INPUT_FLAGS.force,
  qr: { type: 'boolean' },
  compress: { type: 'boolean' },
  'slice-size': { type: 'string' },
  redundancy: { type: 'string' },
  fps: { type: 'string' },
  prefix: { type: 'string' },
  seed: { type: 'string' },
  wire: { type: 'string' },
  type: { type: 'string' },
} as const satisfies FlagSpecs;

/** Small enough for the code to fit a terminal of 80 columns. */
const TERMINAL_SLICE_SIZE = 80;
const DEFAULT_REDUNDANCY = 1.5;

export async function fountainCommand([action, ...args]: string[]): Promise<void> {
  if (action === 'send') return send(args);
  if (action === 'receive') return receive(args);
  throw new UsageError('Say "decant fountain send FILE" or "decant fountain receive".');
}

interface SendChoices {
  wire: Wire;
  showsQr: boolean;
  sliceSize: number;
  prefix: string;
  fps: number;
  seed?: number;
  redundancy?: number;
}

/** All flags are checked before anything is read or written. */
function sendChoices(flags: Flags): SendChoices {
  const wire = wireById(flags.wire as string | undefined);
  for (const choice of ['compress', 'prefix', 'seed', 'type'] as const) {
    // Asking a wire not to do what it never does is no mistake.
    if (flags[choice] && !wire.choices.includes(choice))
      throw new UsageError(`--${choice} does not apply to --wire ${wire.id}.`);
  }
  const showsQr = Boolean(flags.qr ?? (flags.output === undefined && process.stdout.isTTY));
  if (flags.fps !== undefined && !showsQr) throw new UsageError('--fps applies only to QR codes; add --qr.');
  const sliceSize = numberFlag(flags, 'slice-size') ?? (showsQr ? TERMINAL_SLICE_SIZE : wire.sliceSize);
  if (!Number.isInteger(sliceSize) || sliceSize < 1)
    throw new DecodeError('--slice-size takes a whole number above zero');
  const redundancy = numberFlag(flags, 'redundancy');
  return {
    wire,
    showsQr,
    sliceSize,
    prefix: checkPrefix(String(flags.prefix ?? '')),
    fps: Math.max(0.1, numberFlag(flags, 'fps') ?? 10),
    seed: numberFlag(flags, 'seed'),
    redundancy: redundancy === undefined ? undefined : checkRedundancy(redundancy),
  };
}

async function send(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, SEND_FLAGS, 1);
  const choices = sendChoices(flags);
  const { wire, sliceSize, prefix, seed, redundancy = DEFAULT_REDUNDANCY } = choices;
  const file = positionals.at(0);
  const bytes = await readBytes(file);
  const meta = fileMeta(file === undefined || file === '-' ? 'data' : basename(file), bytes);
  const body = wire.pack({ bytes, meta, type: flags.type as string | undefined }, flags.compress !== false);
  const plan = choices.showsQr ? wire.planQr(body, sliceSize, prefix.length) : undefined;
  const sender = sendBody(body, { sliceSize, seed, ...plan });
  if (plan) return withOutput(flags, (output) => showQr(sender, plan.version, choices, output));

  let written = 0;
  await withOutput(flags, async (output) => {
    for (const frame of decodableFrames(sender, redundancy)) {
      await output(`${frameToText(frame, prefix)}\n`);
      written++;
    }
  });
  tell(`Wrote ${count(written, 'frame')} for ${count(sender.k, 'slice')}.`);
}

async function showQr(
  sender: Sender,
  version: number,
  choices: SendChoices,
  output: (text: string) => Promise<void>,
): Promise<void> {
  const { prefix, fps, redundancy } = choices;
  let sent = 0;
  for (const frame of redundancy ? decodableFrames(sender, redundancy) : endlessFrames(sender)) {
    const picture = drawQr(frameToText(frame, prefix), version, sent++);
    refuseSmallTerminal(picture);
    await output(
      `${sent === 1 ? '\x1b[2J' : ''}\x1b[H${asBlocks(picture)}\nFrame ${sent}; about ${sender.k} are needed. Ctrl+C stops.`,
    );
    await sleep(1000 / fps);
  }
  await output('\n');
}

function* endlessFrames(sender: Sender): Generator<Uint8Array> {
  for (;;) yield sender.next();
}

function refuseSmallTerminal({ size }: QrPicture): void {
  const { columns = Infinity, rows = Infinity } = process.stdout as { columns?: number; rows?: number };
  const lines = Math.ceil(size / 2) + 1;
  if (size > columns || lines > rows)
    throw new DecodeError(
      `The code needs ${size} columns and ${lines} rows; enlarge the terminal or lower --slice-size`,
    );
}

/** Two rows of modules to a line, in black on white whatever the terminal's theme. */
function asBlocks({ size, modules }: QrPicture): string {
  const lines: string[] = [];
  for (let y = 0; y < size; y += 2) {
    const cells = Array.from(
      { length: size },
      (_, x) => ' ▄▀█'[2 * modules[y * size + x] + (modules.at((y + 1) * size + x) ?? 0)],
    );
    lines.push(`\x1b[38;5;16;48;5;231m${cells.join('')}\x1b[0m`);
  }
  return lines.join('\n');
}

async function receive(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, INPUT_FLAGS, Infinity);
  const receiver = createReceiver();
  const files = typeof flags.file === 'string' ? [flags.file, ...positionals] : positionals;
  for await (const line of linesOf(files)) {
    if (framesIn(line).some((frame) => receiver.add(frame))) break;
  }
  const { malformed, foreign, problem } = receiver.progress();
  if (malformed > 0) tell(`Skipped ${count(malformed, 'damaged frame')}. ${problem}`);
  if (foreign > 0) tell(`Skipped ${count(foreign, 'frame')} of other streams.`);
  const { bytes, meta, type } = receiver.result();
  await writeBytes(bytes, flags);
  const name = type === undefined ? safeFileName(meta?.filename, 'data') : `ur:${type}`;
  tell(`Received ${name}, ${formatSize(bytes.length)}; the checksum holds.`);
}
