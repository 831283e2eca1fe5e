import { createReadStream, statSync } from 'node:fs';
import { equal, join } from '../core/bytes/arrays';
import { readSavedText, textOrNothing, textToBytes } from '../core/bytes/charsets';
import { attempt, DecodeError } from '../core/errors';
import { searchableText } from '../core/fountain/frame-text';
import { limits, refuseOver } from '../core/limits';
import { firstInvisible, formatSize, hasBinaryCharacters, hexOf, revealInvisible } from '../core/wording';
import { type Flags, UsageError } from './arguments';
import { type Data, destinationAt, standardOutput } from './output-file';

const BEYOND_ASCII = /[^\0-\x7f]/g;
/** Any character will do that is no digit, no space, and never a guess. */
const STAND_IN = '\u2425';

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

/**
 * Reads the encoded text of the input, less the line end that closes a file or an `echo`. A file in an unknown charset
 * gives the same result as a clean one, unless the characters that had to be guessed would become bytes.
 */
export async function readEncodedInput<T extends { bytes: Uint8Array }>(
  argument: string | undefined,
  flags: Flags,
  read: (text: string) => T,
): Promise<T> {
  refuseTwoInputs(argument, flags);
  if (argument !== undefined) return read(argument);
  const saved = readSavedText(await readBytes(flags.file as string | undefined, limits.textLength));
  const text = saved.text.replace(/\r?\n$|\r$/, '');
  const result = read(text);
  if (saved.isExact) return result;
  const otherwise = attempt(() => read(text.replace(BEYOND_ASCII, STAND_IN)));
  if (!otherwise) tell('The input is not UTF-8, so its characters beyond ASCII were guessed.');
  else if (!equal(otherwise.bytes, result.bytes)) {
    const advice = 'convert it with "decant encode text --charset NAME"';
    const reason = `The input is not UTF-8, and its charset would decide the bytes; ${advice}. The first doubt is`;
    throw new DecodeError(reason, text.search(BEYOND_ASCII), text);
  }
  return result;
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

/** The flags that say where a result goes, and the most permissions that its file may have. */
type Output = Partial<Record<'output' | 'force', Flags[string]>> & { mode?: number };

/** Writes to `--output`, or else to standard output. A file appears only once `produce` has succeeded. */
export async function withOutput(
  { output, force, mode }: Output,
  produce: (write: (data: Data) => Promise<void>) => Promise<void>,
): Promise<void> {
  if (typeof output !== 'string' || output === '-') return produce(async (data) => standardOutput.write(data));
  // The user knows nothing of temporary files and resolved links.
  const named = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw Object.assign(error as Error, { path: output });
    }
  };
  const destination = named(() => destinationAt(output, force === true, mode));
  try {
    await produce(async (data) => named(() => destination.write(data)));
    named(() => destination.commit?.());
  } finally {
    destination.close?.();
  }
}

const writeWhole = (data: Data, flags: Output): Promise<void> => withOutput(flags, (write) => write(data));

const isForTerminal = ({ output }: Output): boolean => output === undefined && process.stdout.isTTY;

/** Exact in a pipe or a file. A terminal gets text with its control characters spelled out, and no binary. */
export async function writeBytes(bytes: Uint8Array, flags: Output): Promise<void> {
  if (!isForTerminal(flags)) return writeWhole(bytes, flags);
  const text = textOrNothing(bytes);
  if (text === undefined || hasBinaryCharacters(text)) {
    throw new DecodeError(`The result is ${formatSize(bytes.length)} of binary; use --hex, -o FILE or a pipe`);
  }
  const shown = revealInvisible(text.replaceAll('\r\n', '\n'));
  return writeWhole(shown.endsWith('\n') ? shown : `${shown}\n`, flags);
}

export function writeLine(text: string, flags: Output): Promise<void> {
  const safe = isForTerminal(flags) ? revealInvisible(text.replaceAll('\r\n', '\n')) : text;
  return writeWhole(safe.endsWith('\n') ? safe : `${safe}\n`, flags);
}

/** A terminal gets invisible characters spelled out here too, but as JSON spells them, so that it still parses. */
export function writeJson(json: string, flags: Flags): Promise<void> {
  const spell = (character: string): string =>
    firstInvisible(character) < 0
      ? character
      : character.replace(/[^]/g, (unit) => `\\u${hexOf(unit.charCodeAt(0), 4)}`);
  return writeWhole(`${isForTerminal(flags) ? json.replace(/[^\n -~]/gu, spell) : json}\n`, flags);
}

export function tell(...messages: readonly string[]): void {
  for (const message of messages) process.stderr.write(`decant: ${revealInvisible(message)}\n`);
}
