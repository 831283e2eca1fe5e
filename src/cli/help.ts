import type { OptionSpec } from '../core/codecs/codec';
import { kebabCase } from './arguments';
import { listedFormats } from '../core/codecs/registry';

export const HELP = `Inspect and convert encoded data.

  decant encode FORMAT [TEXT]         bytes to text
  decant decode FORMAT|auto [TEXT]    text to bytes
  decant convert FROM TO [TEXT]       one format to another; FROM may be auto
  decant inspect [--json] [TEXT]      say what a value holds, or find the values in a text
  decant formats [--json]             list the formats and their flags
  decant fountain send FILE           write frames, or show them as QR codes in a terminal
  decant fountain receive [FILE...]   rebuild a file from frames

Input is TEXT, -f FILE or standard input. Notes go to standard error.

  -f, --file FILE        read from a file
  -o, --output FILE      write to a new file; with --force, over an existing one
  --hex                  encode: the input is hex; decode: write hex
  --strict               refuse what would otherwise be repaired
  --charset NAME         encode: turn UTF-8 text into this charset first
  --compress METHOD      encode, convert: gzip, zlib or deflate before writing
  --decompress METHOD    decode, convert: the same, after reading
  --from-OPTION VALUE    convert: an option for the source format alone
  --                     what follows is TEXT, even if it starts with "-"

fountain send takes --qr or --no-qr, --slice-size BYTES, --redundancy FACTOR, --fps RATE,
--prefix URL, --seed NUMBER and --no-compress.

Exit status: 0 done, 1 bad input, 2 bad usage.`;

export function listFormats(): string {
  const flagLines = (spec: OptionSpec): string =>
    `    ${flagOf(spec).padEnd(28)} ${spec.description}${choicesOf(spec)}`;
  return listedFormats()
    .map(({ id, label, options }) => [`${id.padEnd(17)}${label}`, ...options.map(flagLines)].join('\n'))
    .join('\n');
}

function flagOf({ name, type, default: byDefault }: OptionSpec): string {
  if (type === 'boolean') return `--${byDefault ? 'no-' : ''}${kebabCase(name)}`;
  return `--${kebabCase(name)} ${{ number: 'N', string: 'TEXT', words: 'FILE' }[type]}`;
}

function choicesOf({ choices, type, default: byDefault }: OptionSpec): string {
  if (choices) return `: ${choices.join(', ')}`;
  return type === 'boolean' && byDefault ? ' (on by default)' : '';
}
