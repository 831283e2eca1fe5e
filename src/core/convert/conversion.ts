import { equal } from '../bytes/arrays';
import { type Charset, textOrNothing } from '../bytes/charsets';
import type { OptionSpec, TextCodec } from '../codecs/codec';
import { compress, decompress } from '../codecs/compression/methods';
import type { Decoded, Options, Value } from '../codecs/model';
import { compressionById, formatById } from '../codecs/registry';
import { checkOptions, pickOptions } from '../codecs/text/shared/options';
import { read, write } from '../codecs/text/shared/read-write';
import { text as plainText } from '../codecs/text/text';
import { notesOf } from '../describe/layers';
import { attempt, DecodeError } from '../errors';
import { messagesOf } from '../notes';
import { analyse } from '../recognise/detect';
import { formatOfLayer } from '../recognise/layer';
import { isSure, RANK_STEP } from '../recognise/ranking';
import { explainUnrecognised } from '../recognise/refusal';
import { count, oneLine } from '../wording';

export const AUTO = 'auto';

/** How text becomes bytes. */
export interface Input {
  /** A format id, or `auto` to work it out and take off every layer. */
  from: string;
  /** With `auto`: the outermost format, when the user has chosen among several. `fromOptions` choose further. */
  outermost?: string;
  /** For the target. Those that change what a text means, such as `charset` or `type`, serve the source too. */
  options?: Options;
  fromOptions?: Options;
  decompress?: string;
  /** With `auto`, where nobody can be asked: an open choice falls on the likeliest reading, and a note says so. */
  mayGuess?: boolean;
}

/** How bytes become text. */
export interface Output {
  to: string;
  options?: Options;
  compress?: string;
}

export type Conversion = Input & Output;

export interface Payload {
  bytes: Uint8Array;
  /** What the source knew about the bytes and a target can use: element type, media type, charset. */
  carried: Options;
  notes: string[];
}

export interface Converted extends Payload {
  /** Missing if text was asked for and the bytes are none. */
  text?: string;
}

export function convert(text: string, conversion: Conversion): Converted {
  return writeOutput(readInput(text, conversion), conversion);
}

export function readInput(text: string, input: Input): Payload {
  return input.from === AUTO ? readAutomatically(text, input) : inflated(readFormat(text, input), input);
}

function inflated(payload: Payload, { decompress: id }: Input): Payload {
  return id ? { ...payload, bytes: decompress(compressionById(id), payload.bytes), carried: {} } : payload;
}

export function writeOutput(payload: Payload, output: Output): Converted {
  const format = formatById(output.to);
  const bytes = output.compress ? compress(compressionById(output.compress), payload.bytes) : payload.bytes;
  const options = { ...(output.compress ? {} : carriedInto(format, payload.carried)), ...output.options };
  if (format.id === plainText.id) {
    return {
      ...payload,
      bytes,
      text: textOrNothing(bytes, checkOptions(format, options).charset as Charset | undefined),
    };
  }
  const text = write(format, bytes, options);
  const losesLength = format.dropsLength && !equal(attempt(() => read(format, text, options).bytes) ?? bytes, bytes);
  const notes = losesLength ? [`The number does not show that it was ${count(bytes.length, 'byte')}.`] : [];
  return { ...payload, bytes, text, notes: [...payload.notes, ...notes] };
}

/** The readings among which only the user can choose: one, if the best stands out. */
export function rivalReadings(values: readonly Value[]): Value[] {
  const [best] = values;
  const rivals = values.filter((other) =>
    isSure(best) ? Math.floor(other.rank / RANK_STEP) === Math.floor(best.rank / RANK_STEP) : true,
  );
  const differs = (value: Value, i: number): boolean =>
    !rivals.slice(0, i).some((earlier) => equal(earlier.bytes, value.bytes));
  return rivals.filter(differs);
}

function readFormat(text: string, { from, options = {}, fromOptions }: Input): Payload {
  const format = formatById(from);
  const shared = { ...pickOptions(format, options, (spec) => spec.reads), strict: options.strict };
  const decoded = read(format, text, { ...shared, ...fromOptions });
  refuseOtherName(format, fromOptions ?? {}, decoded.options);
  return { bytes: decoded.bytes, notes: messagesOf(decoded.notes), carried: carriedBy(decoded) };
}

/** A label, a tag or a prefix changes no byte, so to name one for reading can only mean that it is expected. */
function refuseOtherName(format: TextCodec, expected: Options, found: Options): void {
  const isName = ({ asked, reads }: OptionSpec): unknown => asked && !reads;
  for (const [name, value] of Object.entries(pickOptions(format, expected, isName))) {
    const [wanted, actual] = [value, found[name] ?? value].map((each) => oneLine(String(each)));
    if (wanted.toLowerCase() !== actual.toLowerCase())
      throw new DecodeError(`The ${name} is "${actual}", not "${wanted}"`);
  }
}

function readAutomatically(text: string, input: Input): Payload {
  const { outermost, options = {}, fromOptions = {}, mayGuess } = input;
  const values = analyse(text, { wordList: options.wordList });
  const isChosen = ({ layers: [{ id, options: found }] }: Value): boolean =>
    id === (outermost ?? id) && Object.entries(fromOptions).every(([name, value]) => (found[name] ?? value) === value);
  const rivals = rivalReadings(values.filter(isChosen));
  if (rivals.length === 0) throw explainUnrecognised(text, { wordList: options.wordList });
  // Between readings of one format the likeliest is taken, and its note tells how to get the other.
  const ids = [...new Set(rivals.map(({ layers }) => layers[0].id))];
  if (ids.length > 1 && !mayGuess) throw new DecodeError(`This could be ${ids.join(' or ')}; name the format`);
  const [value] = rivals;
  const last = value.layers.at(-1)!;
  if (last.cut) throw new DecodeError('The data inflates to more than Decant can hold');
  const [outer] = value.layers;
  if (options.strict) read(formatOfLayer(outer.id), text, { ...outer.options, strict: true });
  const guess = mayGuess && (ids.length > 1 || !isSure(value)) ? [noteGuess(ids)] : [];
  const carried = { ...carriedBy(last), charset: value.content.charset };
  const payload = { bytes: value.bytes, notes: [...guess, ...notesOf(value), ...noteSigned(value)], carried };
  return value.layers.some(({ id }) => id === input.decompress) ? payload : inflated(payload, input);
}

/** No conversion could put these back. */
function noteSigned({ layers }: Value): string[] {
  return layers.some(({ signed }) => signed) ? ["The token's header and signature are left out."] : [];
}

function noteGuess([taken, ...others]: readonly string[]): string {
  const rest = others.length > 0 ? ` It could also be ${others.join(' or ')}; name the format to get that.` : '';
  return `Read as ${taken}, which is a guess.${rest}`;
}

function carriedBy({ elements, mediaType, declared }: Decoded): Options {
  const known = Object.entries({ type: elements?.type, mediaType, charset: declared?.charset });
  return Object.fromEntries(known.filter(([, value]) => value !== undefined));
}

/** What a target takes over of all that the source knew. */
export function carriedInto(format: TextCodec, carried: Options): Options {
  return pickOptions(format, carried, (spec) => spec.isCarried);
}
