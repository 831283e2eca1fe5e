import { bytesToText, textToBytes } from '../../bytes/charsets';
import type { Options } from '../../codecs/model';
import { attempt, DecodeError, outcomeOf } from '../../errors';
import { cautionsFor, withBytesAt } from '../../inspect/relayer';
import { parseJsonObject } from '../../json/parse';
import { formatOfLayer, isCompression } from '../../recognise/layer';
import { gainsLineFeed } from './line-feeds';
import { readTyped } from './pasted';
import { decodedText, encodedText, holds, type Parts, type Piece } from './pieces';
import { refusal, refuseUnsafeEdits } from './refusals';
import { dataTest } from './secret-data';
import { eolOf, keyOf, type Path, replaceAll, type Scalar, scalarsOf, spaced, type Syntax } from './syntax';
import { blankEntry, type Entry, SYNTAXES, type View } from './view';

export interface Carried {
  /** Its `source` is the new text of the source. */
  view: View;
  /** How many values were encoded anew. */
  encoded: number;
  cautions: string[];
  /** The encoded values that end with a line feed now, and did not before. */
  gainedLineFeed: Path[];
  /** The keys that were added in the view and are plain, though others beside them are encoded. */
  plainBesideEncoded: Entry[];
}

/** An entry, and if it was encoded anew, which of its parts. */
type Outcome = Entry & { changed?: { index: number; cautions: string[] } };

/**
 * The source that an edited view stands for: the edited text, with each decoded value as the source spelled it, or
 * encoded anew if it has changed. Throws a `DecodeError` for an edit that cannot be carried back exactly.
 */
export function carryBack(view: View, text: string, formatOptions?: Options): Carried {
  const { language, entries } = view.editable!;
  const syntax = SYNTAXES[language];
  const edited = text.replace(/\r?\n/g, eolOf(view.source));
  const old = new Map(entries.map((entry) => [keyOf(entry.path), entry]));
  const isData = dataTest(entries);
  const isInData = (path: Path): boolean => isData(path.slice(0, -1));
  const scalars = readTyped(syntax, edited, (path) => isInData(path) || !!old.get(keyOf(path))?.parts);
  refuseUnsafeEdits(syntax, { text: view.text, entries }, { text: edited, scalars });

  const keys = new Set(scalars.map(({ path }) => keyOf(path)));
  // A key that was renamed keeps its spelling, and a copy of what is still encoded must not be encoded twice.
  const movable = entries.filter(
    ({ path, staysEncoded }) => isInData(path) && (staysEncoded || !keys.has(keyOf(path))),
  );
  const moved = new Map(movable.map((entry) => [entry.value, entry]));
  const outcomes = scalars.map(({ written, ...scalar }): Outcome => {
    const before = old.get(keyOf(scalar.path));
    const same = before?.value === scalar.value ? before : isInData(scalar.path) && moved.get(scalar.value);
    if (same && (same.parts || same.staysEncoded)) return { ...same, ...scalar };
    if (!before?.parts && !isInData(scalar.path)) {
      return { ...scalar, source: written, isAddedPlain: !before || before.isAddedPlain };
    }
    const outcome = outcomeOf(() => encodeAnew(syntax, before ?? blankEntry(scalar), scalar, formatOptions));
    if (!(outcome instanceof DecodeError)) return outcome;
    throw refusal(edited, scalar, `cannot be encoded. ${outcome.reason}`);
  });

  const source = assemble(syntax, edited, outcomes, formatOptions);
  const changes = outcomes.flatMap(({ changed }) => changed ?? []);
  const settled = outcomes.map(({ changed, ...entry }) => entry);
  return {
    view: { ...view, source, text: edited, editable: { language, entries: settled } },
    encoded: changes.length,
    cautions: [...new Set(changes.flatMap(({ cautions }) => cautions))],
    gainedLineFeed: outcomes
      .filter(({ changed, path, value }) => changed && gainsLineFeed(old.get(keyOf(path))?.value ?? '', value))
      .map(({ path }) => path),
    plainBesideEncoded: plainBesideEncoded(settled),
  };
}

function plainBesideEncoded(entries: readonly Entry[]): Entry[] {
  const parentOf = ({ path }: Entry): string => keyOf(path.slice(0, -1));
  const isEncoded = (entry?: Entry): boolean => !!(entry?.parts ?? entry?.staysEncoded);
  const encodedIn = new Set(entries.filter(isEncoded).map(parentOf));
  // One on the next line may just lack its indentation.
  const isBeside = (entry: Entry, i: number): boolean => encodedIn.has(parentOf(entry)) || isEncoded(entries[i - 1]);
  return entries.filter((entry, i) => entry.isAddedPlain && entry.value !== '' && isBeside(entry, i));
}

function encodeAnew(syntax: Syntax, { source, parts }: Entry, scalar: Scalar, options?: Options): Outcome {
  const { index, text } = changeIn(parts!, scalar.value);
  const piece = parts![index] as Piece;
  refuseReplacedToken(piece, text);
  const value = withBytesAt(piece, piece.layers.length, textToBytes(text, piece.charset), options);
  const digits = bytesToText(value.source);
  const bare = source.slice(0, piece.start) + digits + source.slice(piece.end);
  const mended = syntax.mend(bare);
  // Mending puts a scalar in quotes, or leaves only quotes of it.
  const shift = mended === bare ? 0 : digits === '' ? 1 - piece.start : 1;
  const growth = digits.length - (piece.end - piece.start);
  const moved = parts!.map((part, i) =>
    typeof part === 'string'
      ? part
      : {
          ...part,
          start: part.start + shift + (i > index ? growth : 0),
          end: part.end + shift + (i >= index ? growth : 0),
          ...(i === index && { layers: value.layers, text }),
        },
  );
  const cautions = cautionsFor({ source: source.slice(piece.start, piece.end), layers: piece.layers }, options);
  return { ...scalar, source: mended, parts: moved, changed: { index, cautions } };
}

/** A new token that is pasted over the claims of the old one would become its claims. */
function refuseReplacedToken({ layers, text: old }: Piece, text: string): void {
  const { id, label } = layers.at(-1)!;
  if (!isCompression(id) && formatOfLayer(id).isUnlisted && parseJsonObject(old) && !parseJsonObject(text)) {
    throw new DecodeError(`The content of a ${label} must stay a JSON object. To replace all of it, edit the source`);
  }
}

/** The one piece whose change makes that value of the parts. */
function changeIn(parts: Parts, value: string): { index: number; text: string } {
  const changes = parts.flatMap((part, index) => {
    const [before, after] = [decodedText(parts.slice(0, index)), decodedText(parts.slice(index + 1))];
    const fits = value.length >= before.length + after.length && value.startsWith(before) && value.endsWith(after);
    return typeof part !== 'string' && fits
      ? [{ index, text: value.slice(before.length, value.length - after.length) }]
      : [];
  });
  if (changes.length === 1) return changes[0];
  throw new DecodeError('Only some of it is encoded: change one decoded part at a time, and the rest in the source');
}

/** The new source, proved by reading it back. It also fills in what each changed piece has become. */
function assemble(syntax: Syntax, edited: string, outcomes: readonly Outcome[], options?: Options): string {
  const replacements = outcomes.map((outcome) => ({ ...outcome, text: spaced(edited, outcome, outcome.source) }));
  const { text, ranges } = replaceAll(edited, replacements);
  const read = attempt(() => scalarsOf(syntax, text)) ?? [];
  const isRight = (outcome: Outcome, i: number): boolean => {
    const { path, parts, value, changed } = outcome;
    const scalar = read.at(i);
    if (!scalar || keyOf(scalar.path) !== keyOf(path)) return false;
    if (!parts) return scalar.value === value;
    if (!changed) return scalar.value === encodedText(parts);
    const [before, after] = [parts.slice(0, changed.index), parts.slice(changed.index + 1)].map(encodedText);
    const piece = parts[changed.index] as Piece;
    piece.encoded = scalar.value.slice(before.length, scalar.value.length - after.length);
    return scalar.end === ranges[i].end && scalar.value === encodedText(parts) && holds(piece.encoded, piece, options);
  };
  const wrong = outcomes.find((outcome, i) => !isRight(outcome, i));
  if (!wrong) return text;
  const culprit = read.length === 0 ? (outcomes.find(({ changed }) => changed) ?? wrong) : wrong;
  throw refusal(edited, culprit, 'would not read back the same once it is in the source');
}
