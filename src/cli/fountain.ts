import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DecodeError } from '../core/errors';
import { safeFileName } from '../core/file-names';
import { toBody } from '../core/fountain/body';
import { fileMeta } from '../core/codecs/structure/qrs/envelope';
import { decodableFrames } from '../core/fountain/export';
import { checkPrefix, framesIn, frameToText } from '../core/fountain/frame-text';
import { drawQr, type QrPicture } from '../core/fountain/qr';
import { planQr } from '../core/fountain/qr-plan';
import { createReceiver } from '../core/fountain/receiver';
import { DEFAULT_SLICE_SIZE, sendBody, type Sender } from '../core/fountain/sender';
import { count, formatSize } from '../core/wording';
import { type Flags, type FlagSpecs, INPUT_FLAGS, numberFlag, parseFlags, UsageError } from './arguments';
import { linesOf, openOutput, readBytes, tell, writeBytes } from './io';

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
} as const satisfies FlagSpecs;

/** Small enough for the code to fit a terminal of 80 columns. */
const TERMINAL_SLICE_SIZE = 80;

export async function fountainCommand([action, ...args]: string[]): Promise<void> {
  if (action === 'send') return send(args);
  if (action === 'receive') return receive(args);
  throw new UsageError('Say "decant fountain send FILE" or "decant fountain receive".');
}

async function send(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, SEND_FLAGS, 1);
  const file = positionals.at(0);
  const bytes = await readBytes(file);
  const prefix = checkPrefix(String(flags.prefix ?? ''));
  const meta = fileMeta(file === undefined || file === '-' ? 'data' : basename(file), bytes);
  const body = toBody({ bytes, meta }, flags.compress !== false);
  const showsQr = flags.qr ?? (flags.output === undefined && process.stdout.isTTY);
  const sliceSize = numberFlag(flags, 'slice-size') ?? (showsQr ? TERMINAL_SLICE_SIZE : DEFAULT_SLICE_SIZE);
  const plan = showsQr ? planQr(body.bytes.length, sliceSize, prefix.length) : undefined;
  const sender = sendBody(body, { sliceSize, seed: numberFlag(flags, 'seed'), ...plan });
  if (plan) return showQr(sender, prefix, plan.version, flags);

  const output = openOutput(flags);
  let written = 0;
  for (const frame of decodableFrames(sender, numberFlag(flags, 'redundancy') ?? 1.5)) {
    await output(`${frameToText(frame, prefix)}\n`);
    written++;
  }
  tell(`Wrote ${count(written, 'frame')} for ${count(sender.k, 'slice')}.`);
}

/** Endless, unless a redundancy is given. */
async function showQr(sender: Sender, prefix: string, version: number, flags: Flags): Promise<void> {
  const output = openOutput(flags);
  const pause = 1000 / Math.max(0.1, numberFlag(flags, 'fps') ?? 10);
  const total = sender.k * (numberFlag(flags, 'redundancy') ?? Infinity);
  for (let sent = 0; sent < total; sent++) {
    const picture = drawQr(frameToText(sender.next(), prefix), version, sent);
    const { columns = Infinity, rows = Infinity } = process.stdout as { columns?: number; rows?: number };
    const lines = Math.ceil(picture.size / 2) + 1;
    if (picture.size > columns || lines > rows) {
      throw new DecodeError(
        `The code needs ${picture.size} columns and ${lines} rows; enlarge the terminal or lower --slice-size`,
      );
    }
    await output(
      `${sent === 0 ? '\x1b[2J' : ''}\x1b[H${asBlocks(picture)}\nFrame ${sent + 1}; about ${sender.k} are needed. Ctrl+C stops.`,
    );
    await sleep(pause);
  }
  await output('\n');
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
    if ([...framesIn(line)].some((frame) => receiver.add(frame))) break;
  }
  const { malformed, foreign, problem } = receiver.progress();
  if (malformed > 0) tell(`Skipped ${count(malformed, 'damaged frame')}. ${problem}`);
  if (foreign > 0) tell(`Skipped ${count(foreign, 'frame')} of other streams.`);
  const { bytes, meta } = receiver.result();
  await writeBytes(bytes, flags);
  tell(`Received ${safeFileName(meta?.filename, 'data')}, ${formatSize(bytes.length)}; the checksum holds.`);
}
