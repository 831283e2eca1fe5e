import { bytesToText, textToBytes } from '../core/bytes/charsets';
import { toHex } from '../core/bytes/digits/hex';
import type { TextCodec } from '../core/codecs/codec';
import { compress, decompress } from '../core/codecs/compression/methods';
import type { Options } from '../core/codecs/model';
import { compressionById, compressions, formatById } from '../core/codecs/registry';
import { hex } from '../core/codecs/text/hex/hex';
import { write } from '../core/codecs/text/shared/read-write';
import { text as plainText } from '../core/codecs/text/text';
import { AUTO, type Payload, readInput, writeOutput } from '../core/convert/conversion';
import {
  type Flags,
  flagsOfFormat,
  type FlagSpecs,
  INPUT_FLAGS,
  optionsFromFlags,
  parseFlags,
  UsageError,
} from './arguments';
import { inputBytes, readEncodedInput, tell, writeBytes, writeLine } from './io';

export const CONVERT_FLAGS = {
  ...INPUT_FLAGS,
  hex: { type: 'boolean' },
  strict: { type: 'boolean' },
  compress: { type: 'string' },
  decompress: { type: 'string' },
} as const satisfies FlagSpecs;

export async function encodeCommand([id, ...args]: string[]): Promise<void> {
  const target = formatNamed(id);
  const { flags, argument } = parse(args, { ...flagsOfFormat(plainText), ...flagsOfFormat(target) });
  const options = optionsFromFlags(target, flags);
  if (flags.hex && flags.charset !== undefined && options.charset === undefined) {
    throw new UsageError('--charset applies to text, and with --hex the input is bytes.');
  }
  const payload = flags.hex
    ? await readEncoded(hex.id, argument, flags, {})
    : await readPlain(argument, flags, target === plainText ? {} : optionsFromFlags(plainText, flags));
  await finish(payload, target, options, flags);
}

export async function decodeCommand([id, ...args]: string[]): Promise<void> {
  const source = id === AUTO ? undefined : formatNamed(id);
  const { flags, argument } = parse(args, flagsOfFormat(source));
  const payload = await readEncoded(id, argument, flags, optionsFromFlags(source, flags));
  const bytes = flags.compress ? compress(compressionById(flags.compress as string), payload.bytes) : payload.bytes;
  tell(...payload.notes);
  await (flags.hex ? writeLine(toHex(bytes), flags) : writeBytes(bytes, flags));
}

/** A flag goes to the target if that has such an option, else to the source; `--from-…` always to the source. */
export async function convertCommand([from, to, ...args]: string[]): Promise<void> {
  const source = from === AUTO ? undefined : formatNamed(from);
  const target = formatNamed(to);
  const specs = { ...flagsOfFormat(source), ...flagsOfFormat(source, 'from-'), ...flagsOfFormat(target) };
  const { flags, argument } = parse(args, specs);
  if (flags.hex && from !== hex.id && to !== hex.id) {
    throw new UsageError('--hex does not apply to convert; name hex as one of the two formats.');
  }
  const options = optionsFromFlags(target, flags);
  const unclaimed = source && {
    ...source,
    options: source.options.filter(({ name, reads }) => reads ?? !(name in options)),
  };
  const fromOptions = { ...optionsFromFlags(unclaimed, flags), ...optionsFromFlags(source, flags, 'from-') };
  const payload = await (source === plainText
    ? readPlain(argument, flags, fromOptions)
    : readEncoded(from, argument, flags, fromOptions));
  await finish(payload, target, options, flags);
}

function formatNamed(id: string | undefined): TextCodec {
  if (id === undefined || id.startsWith('-')) throw new UsageError('Name a format first; "decant formats" lists them.');
  return formatById(id);
}

function parse(args: string[], formatFlags: FlagSpecs): { flags: Flags; argument?: string } {
  const { flags, positionals } = parseFlags(args, { ...formatFlags, ...CONVERT_FLAGS }, 1);
  const methods = compressions().map(({ id }) => id);
  for (const name of ['compress', 'decompress']) {
    const method = flags[name] as string | undefined;
    if (method !== undefined && !methods.includes(method))
      throw new UsageError(`--${name} takes ${methods.join(', ')}.`);
  }
  return { flags, argument: positionals.at(0) };
}

/** The bytes as they are; with a charset, they are UTF-8 text to be written in that. */
async function readPlain(argument: string | undefined, flags: Flags, { charset }: Options): Promise<Payload> {
  const given = await inputBytes(argument, flags);
  const bytes = flags.decompress ? decompress(compressionById(flags.decompress as string), given) : given;
  if (charset === undefined) return { bytes, carried: {}, notes: [] };
  return readInput(bytesToText(bytes), { from: plainText.id, fromOptions: { charset } });
}

function readEncoded(from: string, argument: string | undefined, flags: Flags, fromOptions: Options): Promise<Payload> {
  const { strict } = flags;
  const decompress = flags.decompress as string | undefined;
  return readEncodedInput(argument, flags, (text) =>
    readInput(text, { from, fromOptions, options: { strict }, decompress, mayGuess: !strict }),
  );
}

async function finish(payload: Payload, target: TextCodec, options: Options, flags: Flags): Promise<void> {
  const { bytes, text, notes } = writeOutput(payload, {
    to: target.id,
    options,
    compress: flags.compress as string | undefined,
  });
  tell(...notes);
  // Where there is no text, writing again throws the error that says which byte is in the way.
  const result = text ?? write(target, bytes, options);
  await (target === plainText ? writeBytes(textToBytes(result), flags) : writeLine(result, flags));
}
