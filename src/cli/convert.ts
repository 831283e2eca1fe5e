import { bytesToText, textToBytes } from '../core/bytes/charsets';
import { AUTO, type Payload, readInput, writeOutput } from '../core/convert/conversion';
import { toHex } from '../core/bytes/digits/hex';
import { write } from '../core/codecs/text/shared/read-write';
import type { TextCodec, Options } from '../core/codecs/codec';
import { text as plainText } from '../core/codecs/text/text';
import {
  type Flags,
  flagsOfFormat,
  type FlagSpecs,
  INPUT_FLAGS,
  optionsFromFlags,
  parseFlags,
  UsageError,
} from './arguments';
import { inputBytes, inputText, tell, writeBytes, writeLine } from './io';
import { compressions, formatById } from '../core/codecs/registry';

export const CONVERT_FLAGS = {
  ...INPUT_FLAGS,
  hex: { type: 'boolean' },
  strict: { type: 'boolean' },
  compress: { type: 'string' },
  decompress: { type: 'string' },
} as const satisfies FlagSpecs;

export async function encodeCommand([id, ...args]: string[]): Promise<void> {
  const target = formatNamed(id);
  const { flags, positionals } = parseFlags(
    args,
    { ...flagsOfFormat(plainText), ...flagsOfFormat(target), ...CONVERT_FLAGS },
    1,
  );
  const [argument] = positionals;
  const payload = flags.hex
    ? readInput(await inputText(argument, flags), { from: 'hex', options: { strict: flags.strict } })
    : await readPlain(argument, flags, target === plainText ? {} : optionsFromFlags(plainText, flags));
  await finish(payload, target, optionsFromFlags(target, flags), flags);
}

export async function decodeCommand([id, ...args]: string[]): Promise<void> {
  const source = id === AUTO ? undefined : formatNamed(id);
  const { flags, positionals } = parseFlags(args, { ...flagsOfFormat(source), ...CONVERT_FLAGS }, 1);
  const { bytes, notes } = await readEncoded(id, positionals[0], flags, optionsFromFlags(source, flags));
  tell(...notes);
  await (flags.hex ? writeLine(toHex(bytes), flags) : writeBytes(bytes, flags));
}

/** A flag goes to the target if that has such an option, else to the source; `--from-…` always to the source. */
export async function convertCommand([from, to, ...args]: string[]): Promise<void> {
  const source = from === AUTO ? undefined : formatNamed(from);
  const target = formatNamed(to);
  const specs = {
    ...flagsOfFormat(source),
    ...flagsOfFormat(source, 'from-'),
    ...flagsOfFormat(target),
    ...CONVERT_FLAGS,
  };
  const { flags, positionals } = parseFlags(args, specs, 1);
  const options = optionsFromFlags(target, flags);
  const unclaimed = source && {
    ...source,
    options: source.options.filter(({ name, reads }) => reads ?? !(name in options)),
  };
  const fromOptions = { ...optionsFromFlags(unclaimed, flags), ...optionsFromFlags(source, flags, 'from-') };
  const payload = await (source === plainText
    ? readPlain(positionals[0], flags, fromOptions)
    : readEncoded(from, positionals[0], flags, fromOptions));
  await finish(payload, target, options, flags);
}

function formatNamed(id: string | undefined): TextCodec {
  if (id === undefined || id.startsWith('-')) throw new UsageError('Name a format first; "decant formats" lists them.');
  return formatById(id);
}

function compressionFlag(flags: Flags, name: string): string | undefined {
  const method = flags[name] as string | undefined;
  const methods = compressions().map(({ id }) => id);
  if (method !== undefined && !methods.includes(method)) throw new UsageError(`--${name} takes ${methods.join(', ')}.`);
  return method;
}

/** The bytes as they are; with a charset, they are UTF-8 text to be written in that. */
async function readPlain(argument: string | undefined, flags: Flags, { charset }: Options): Promise<Payload> {
  const bytes = await inputBytes(argument, flags);
  if (charset === undefined) return { bytes, carried: {}, notes: [] };
  return readInput(bytesToText(bytes), { from: plainText.id, fromOptions: { charset } });
}

async function readEncoded(
  from: string,
  argument: string | undefined,
  flags: Flags,
  fromOptions: Options,
): Promise<Payload> {
  const decompress = compressionFlag(flags, 'decompress');
  return readInput(await inputText(argument, flags), {
    from,
    fromOptions,
    options: { strict: flags.strict },
    decompress,
  });
}

async function finish(payload: Payload, target: TextCodec, options: Options, flags: Flags): Promise<void> {
  const { bytes, text, notes } = writeOutput(payload, {
    to: target.id,
    options,
    compress: compressionFlag(flags, 'compress'),
  });
  tell(...notes);
  // Where there is no text, writing again throws the error that says which byte is in the way.
  const result = text ?? write(target, bytes, options);
  await (target === plainText ? writeBytes(textToBytes(result), flags) : writeLine(result, flags));
}
