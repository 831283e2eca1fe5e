import type { OptionSpec } from '../core/codecs/codec';
import { kebabCase } from './arguments';
import { compressions, listedFormats, structures } from '../core/codecs/registry';

const idsOf = (codecs: readonly { id: string }[]): string => codecs.map(({ id }) => id).join(', ');

export const HELP = `Inspect and convert encoded data.

  decant encode FORMAT [TEXT]         bytes to text
  decant decode FORMAT|auto [TEXT]    text to bytes
  decant convert FROM TO [TEXT]       one format to another; FROM may be auto
  decant inspect [--json] [TEXT]      say what a value or a binary file holds, or find the values in a text
  decant scan [PATH...]               list the encoded values in files and folders
  decant diff [--reveal] OLD NEW      name the values that differ in meaning; --reveal gives a unified diff of their text
  decant verify [TOKEN] --key FILE    check the signature of a JWT; or with --secret-file FILE
  decant export FORM [TEXT]           a key or certificate as pem, der, jwk or openssh; a structure as json, diagnostic or proto
  decant formats [--json]             list the formats and their flags
  decant fountain send FILE           write frames, or show them as QR codes in a terminal
  decant fountain receive [FILE...]   rebuild a file from frames

Input is TEXT, -f FILE or standard input. Notes go to standard error.
auto takes the likeliest reading; if it has a rival, a note says so, and --strict refuses.

  -f, --file FILE        read from a file
  -o, --output FILE      write to a new file; with --force, over an existing one
  --hex                  encode: the input is hex; decode: write hex
  --strict               refuse what would otherwise be repaired
  --charset NAME         encode: turn UTF-8 text into this charset first
  --compress METHOD      compress before writing
  --decompress METHOD    decompress after reading
  --as STRUCTURE         inspect: read the bytes as that structure
  --proto DIR|SET        inspect, export: read protobuf by these .proto files or this descriptor set; may be repeated
  --type NAME            inspect, export: its message type; without it, the best fit is named as a guess
  --private              export: the private key, and not only its public part
  --from-OPTION VALUE    convert: an option for the source format alone
  --                     what follows is TEXT, even if it starts with "-"

METHOD is one of ${idsOf(compressions())}.
STRUCTURE is one of ${idsOf(structures())}.

scan reads the current folder by default, passes over what git ignores, and shows no decoded text unasked.

  --all                  list text that can be read as it stands too, such as One%20Two
  --json                 one object a line, for all values
  --reveal               show decoded text too
  --find TEXT            only the values that hold the text, at any depth and in any case
  --check                exit with 1 if a value has a problem, which a row shows after "!"
  --expiring DAYS        a certificate that ends so soon is one; 30 by default
  --exclude GLOB         pass over these files, named as in .gitignore; may be repeated
  --sarif                write the problems as SARIF, for code scanning

fountain send takes --wire qrs|ur, --qr or --no-qr, --fps RATE (with --qr), --slice-size BYTES and
--redundancy FACTOR; for qrs also --prefix URL, --seed NUMBER and --no-compress; for ur also
--type NAME (bytes by default). fountain receive tells the wire by itself.

Exit status: 0 done, 1 bad input or a failed check, 2 bad usage. diff gives 0 for the same, 1 for a difference
and 2 for trouble.`;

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
