import { equal } from '../bytes/arrays';
import { type Charset, textOrNothing } from '../bytes/charsets';
import { attempt, DecodeError } from '../errors';
import { read, write } from '../codecs/text/shared/read-write';
import type { Options, OptionSpec, TextCodec } from '../codecs/codec';
import { checkOptions, pickOptions } from '../codecs/text/shared/options';
import { text as plainText } from '../codecs/text/text';
import { type Analysis, innermost, isSure, notesOf, RANK_STEP } from '../recognise/analysis';
import { analyse } from '../recognise/detect';
import { explainUnrecognised } from '../recognise/refusal';
import { formatOfLayer } from '../recognise/layer';
import { count, oneLine } from '../wording';
import { compressionById, formatById } from '../codecs/registry';
import { compress, decompress } from '../codecs/compression/methods';
import { messagesOf } from '../notes';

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
  const options = { ...(output.compress ? {} : payload.carried), ...output.options };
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
export function rivalReadings(analyses: readonly Analysis[]): Analysis[] {
  const [best] = analyses;
  const rivals = analyses.filter((other) =>
    isSure(best) ? Math.floor(other.rank / RANK_STEP) === Math.floor(best.rank / RANK_STEP) : true,
  );
  const differs = (analysis: Analysis, i: number): boolean =>
    !rivals.slice(0, i).some((earlier) => equal(innermost(earlier).bytes, innermost(analysis).bytes));
  return rivals.filter(differs);
}

function readFormat(text: string, { from, options = {}, fromOptions }: Input): Payload {
  const format = formatById(from);
  const shared = { ...pickOptions(format, options, (spec) => spec.reads), strict: options.strict };
  const { bytes, notes, declared, options: found } = read(format, text, { ...shared, ...fromOptions });
  refuseOtherName(format, fromOptions ?? {}, found);
  const carried = { ...carriedBy(found), ...(declared && { charset: declared.charset }) };
  return { bytes, notes: messagesOf(notes), carried };
}

/** A label, a tag or a prefix changes no byte, so to name one for reading can only mean that it is expected. */
function refuseOtherName(format: TextCodec, expected: Options, found: Options): void {
  const isName = ({ asked, reads, type, choices }: OptionSpec): unknown =>
    asked && !reads && type === 'string' && !choices;
  for (const [name, value] of Object.entries(pickOptions(format, expected, isName))) {
    const [wanted, actual] = [value, found[name] ?? value].map((each) => oneLine(String(each)));
    if (wanted.toLowerCase() !== actual.toLowerCase())
      throw new DecodeError(`The ${name} is "${actual}", not "${wanted}"`);
  }
}

function readAutomatically(text: string, input: Input): Payload {
  const { outermost, options = {}, fromOptions = {}, mayGuess } = input;
  const analyses = analyse(text, { wordList: options.wordList });
  const isChosen = ({ layers: [{ id, options: found }] }: Analysis): boolean =>
    id === (outermost ?? id) && Object.entries(fromOptions).every(([name, value]) => (found[name] ?? value) === value);
  const rivals = rivalReadings(analyses.filter(isChosen));
  if (rivals.length === 0) throw explainUnrecognised(text, { wordList: options.wordList });
  // Between readings of one format the likeliest is taken, and its note tells how to get the other.
  const ids = [...new Set(rivals.map(({ layers }) => layers[0].id))];
  if (ids.length > 1 && !mayGuess) throw new DecodeError(`This could be ${ids.join(' or ')}; name the format`);
  const [analysis] = rivals;
  const { bytes, options: found, cut } = innermost(analysis);
  if (cut) throw new DecodeError('The data inflates to more than Decant can hold');
  const [outer] = analysis.layers;
  if (options.strict) read(formatOfLayer(outer.id), text, { ...outer.options, strict: true });
  const guess = mayGuess && (ids.length > 1 || !isSure(analysis)) ? [noteGuess(ids)] : [];
  const carried = { ...carriedBy(found), charset: analysis.content.charset };
  const payload = { bytes, notes: [...guess, ...notesOf(analysis)], carried };
  return analysis.layers.some(({ id }) => id === input.decompress) ? payload : inflated(payload, input);
}

function noteGuess([taken, ...others]: readonly string[]): string {
  const rest = others.length > 0 ? ` It could also be ${others.join(' or ')}; name the format to get that.` : '';
  return `Read as ${taken}, which is a guess.${rest}`;
}

function carriedBy({ type, mediaType }: Options): Options {
  return { ...(type !== undefined && { type }), ...(mediaType !== undefined && { mediaType }) };
}
