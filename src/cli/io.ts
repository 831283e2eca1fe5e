import { createReadStream, openSync, statSync, writeFileSync } from 'node:fs';
import { readTextFile, textOrNothing, textToBytes } from '../core/bytes/charsets';
import { join } from '../core/bytes/arrays';
import { DecodeError } from '../core/errors';
import { searchableText } from '../core/fountain/frame-text';
import { limits, refuseOver } from '../core/limits';
import { hasBinaryCharacters } from '../core/recognise/content';
import { formatSize, revealInvisible } from '../core/wording';
import { type Flags, UsageError } from './arguments';

export async function readBytes(file: string | undefined, limit: number = limits.bytes): Promise<Uint8Array> {
  const isStandardInput = file === undefined || file === '-';
  if (isStandardInput && process.stdin.isTTY)
    throw new UsageError('Give the input as an argument, with -f FILE, or through a pipe.');
  const tooLarge = new DecodeError(`The input is over the limit of ${formatSize(limit)}`);
  if (!isStandardInput && statSync(file).size > limit) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (isStandardInput ? process.stdin : createReadStream(file)) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > limit) throw tooLarge;
    chunks.push(chunk);
  }
  return join(chunks);
}

export async function inputBytes(argument: string | undefined, flags: Flags): Promise<Uint8Array> {
  refuseTwoInputs(argument, flags);
  return argument === undefined ? readBytes(flags.file as string | undefined) : textToBytes(argument);
}

/** Encoded text. The line end that closes a file or an `echo` is not part of it. */
export async function inputText(argument: string | undefined, flags: Flags): Promise<string> {
  refuseTwoInputs(argument, flags);
  return argument ?? (await readText(flags.file as string | undefined)).replace(/\r?\n$|\r$/, '');
}

async function readText(file: string | undefined): Promise<string> {
  return readTextFile(await readBytes(file, limits.textLength));
}

/** The lines of frame files, or of standard input as they arrive, so that a scanner can be piped in. */
export async function* linesOf(files: readonly string[]): AsyncGenerator<string> {
  for (const file of files.length > 0 ? files : ['-']) {
    let rest = '';
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      const lines = searchableText(chunk as Uint8Array).split(/[\r\n]/);
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      refuseOver(limits.bytes, rest.length, 'A line');
      yield* lines;
    }
    yield rest;
  }
}

function refuseTwoInputs(argument: string | undefined, flags: Flags): void {
  if (argument !== undefined && flags.file !== undefined)
    throw new UsageError('Give an argument or -f FILE, not both.');
}

/** Writes to `--output`, or else to standard output, waiting whenever a pipe is full. */
export function openOutput({ output, force }: Flags): (data: Uint8Array | string) => Promise<void> {
  if (typeof output !== 'string' || output === '-') {
    return (data) => new Promise((resolve) => process.stdout.write(data, () => resolve()));
  }
  const descriptor = openSync(output, force ? 'w' : 'wx');
  return (data) => Promise.resolve(writeFileSync(descriptor, data));
}

/** Exact in a pipe or a file. A terminal gets text with its control characters spelled out, and no binary. */
export async function writeBytes(bytes: Uint8Array, flags: Flags): Promise<void> {
  if (flags.output !== undefined || !process.stdout.isTTY) return openOutput(flags)(bytes);
  const text = textOrNothing(bytes);
  if (text === undefined || hasBinaryCharacters(text)) {
    throw new DecodeError(`The result is ${formatSize(bytes.length)} of binary; use --hex, -o FILE or a pipe`);
  }
  const shown = revealInvisible(text.replaceAll('\r\n', '\n'));
  return openOutput(flags)(shown.endsWith('\n') ? shown : `${shown}\n`);
}

export function writeLine(text: string, flags: Flags): Promise<void> {
  const safe =
    flags.output === undefined && process.stdout.isTTY ? revealInvisible(text.replaceAll('\r\n', '\n')) : text;
  return openOutput(flags)(safe.endsWith('\n') ? safe : `${safe}\n`);
}

export function tell(...messages: readonly string[]): void {
  for (const message of messages) process.stderr.write(`decant: ${revealInvisible(message)}\n`);
}
