import { DecodeError, outcomeOf } from '../../../errors';
import { limits, refuseOver, tooLongForText } from '../../../limits';
import type { Note } from '../../../notes';
import type { TextCodec } from '../../codec';
import type { Decoded, Options } from '../../model';
import { Source } from '../input/source';
import { type Wrapping, wrappingOf } from '../input/wrapping';
import { checkOptions, pickOptions, withDefaults } from './options';

export interface Read extends Decoded {
  notes: Note[];
  /** The text that the codec read, and the way back from it to the text as given. */
  source: Source;
  /** If it has been worked out. */
  wrapping?: Wrapping;
}

export function write(format: TextCodec, bytes: Uint8Array, options: Options = {}): string {
  refuseOver(limits.bytes, bytes.length, 'The input');
  try {
    return format.encode(bytes, withDefaults(format, checkOptions(format, options)));
  } catch (error) {
    throw isTooLong(error) ? tooLongForText() : error;
  }
}

function isTooLong(error: unknown): boolean {
  return error instanceof Error && /string (length|longer)|array length|allocation failed/i.test(error.message);
}

export function read(format: TextCodec, text: string, options: Options = {}): Read {
  const outcome = outcomeOf(() => readForgivingly(format, text, options));
  if (!(outcome instanceof DecodeError)) return outcome;
  if (outcome.offset === undefined) throw outcome;
  throw new DecodeError(`Not ${format.label}: ${outcome.reason}`, outcome.offset, text).as(outcome.code);
}

/** Reads clean text directly, and anything else through the format's repairs. Its errors name no format. */
export function readForgivingly(format: TextCodec, text: string, options: Options = {}): Read {
  const given = checkOptions(format, options);
  const strict = options.strict === true;
  const untouched = new Source(text);
  const direct = outcomeOf(() => readSource(format, untouched, given, strict));
  if (!(direct instanceof DecodeError)) return direct;
  const hasLayout = asksForLayout(format, given);
  if (strict && !hasLayout) throw direct;

  const source = format.repairs.reduce((cleaned, repair) => repair(cleaned), untouched);
  if (source === untouched) throw direct;
  const result = readSource(format, source, given, strict);
  // Line breaks and separators that the caller's options ask for are no repair.
  const isAsAsked = hasLayout && write(format, result.bytes, { ...result.options, ...given }) === text;
  if (strict && !isAsAsked) throw direct;
  const wrapping = format.optionsFor && wrappingOf(source);
  return {
    ...result,
    wrapping,
    options: { ...result.options, ...format.optionsFor?.(wrapping!) },
    notes: isAsAsked ? result.notes : [...source.notes, ...result.notes],
  };
}

function asksForLayout(format: TextCodec, given: Options): boolean {
  return Object.values(pickOptions(format, given, (spec) => spec.cosmetic)).some(Boolean);
}

function readSource(format: TextCodec, source: Source, given: Options, strict: boolean): Read {
  const notes: Note[] = [];
  const decoded = outcomeOf(() =>
    format.decode(source.text, {
      given,
      note: (code, message) => notes.push({ code, message }),
      forgive(fault, offset, code = 'lenient') {
        if (strict) throw new DecodeError(fault, offset);
        notes.push({ code, message: `Accepted ${fault}.` });
      },
    }),
  );
  if (!(decoded instanceof DecodeError)) return { ...decoded, notes, source };
  if (source.text === source.original) throw decoded;
  throw new DecodeError(decoded.reason, decoded.offset === undefined ? undefined : source.startOf(decoded.offset)).as(
    decoded.code,
  );
}
