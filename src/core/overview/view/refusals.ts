import { DecodeError } from '../../errors';
import { piecesOf } from './pieces';
import { dataTest } from './secret-data';
import { keyOf, nameOf, type Path, replaceAll, type Scalar, type Syntax } from './syntax';
import type { Entry } from './view';

// A view's values are told apart by their paths alone. So an edit that moves one, or copies its text to where nothing
// is encoded, would put decoded text into the source.

const IN_THE_SOURCE = 'Make that change in the source';

/** Says of a scalar, by its key and line, what is wrong. */
export function refusal(text: string, { path, start }: Scalar, fault: string): DecodeError {
  return new DecodeError(`${nameOf(path)} on line ${text.slice(0, start).split('\n').length} ${fault}`, start);
}

export function refuseUnsafeEdits(
  syntax: Syntax,
  before: { text: string; entries: readonly Entry[] },
  after: { text: string; scalars: readonly Scalar[] },
): void {
  const old = new Map(before.entries.map((entry) => [keyOf(entry.path), entry]));
  const kept = new Set(after.scalars.map(({ path }) => keyOf(path)));
  const [wasData, isData] = [dataTest(before.entries), dataTest(after.scalars)];
  const decoded = before.entries.filter(({ parts }) => parts);
  const lists = new Set(decoded.flatMap(({ path }) => listsAround(path)));
  // Keys may come and go in a Secret's data, and the last to go leaves the mapping empty.
  const isOfData = (path: Path): boolean => wasData(path) || wasData(path.slice(0, -1));
  const shiftsValues = (path: Path): boolean => !isOfData(path) && listsAround(path).some((list) => lists.has(list));
  const texts = new Set(decoded.flatMap(({ parts, value }) => [value, ...piecesOf(parts).map(({ text }) => text)]));
  const stillEncoded = new Set(before.entries.flatMap(({ staysEncoded, value }) => (staysEncoded ? [value] : [])));

  const oldComments = new Set(commentsOf(syntax, before.text, before.entries));
  const addsPlainText = after.scalars.some(({ path }) => !old.has(keyOf(path)) && !isOfData(path));
  const mayGo = ({ path, parts }: Entry): boolean =>
    isOfData(path) ? !(parts && addsPlainText) : !parts && !shiftsValues(path);

  const faultOf = ({ path, value, isText, extras = '' }: Scalar): string | undefined => {
    const entry = old.get(keyOf(path));
    const parent = path.slice(0, -1);
    const isInData = wasData(parent);
    if (isInData !== isData(parent)) return `would change what kind of resource it is in. ${IN_THE_SOURCE}`;
    if (entry?.value === value && entry.isText === isText && (entry.extras ?? '') === extras) return undefined;
    const isUnderData = parent.some((_, depth) => wasData(path.slice(0, depth)));
    if (isUnderData) return 'is inside a value that must be text. Put that value in quotes';
    if (!entry && shiftsValues(path)) return `is new in a list that holds encoded values. ${IN_THE_SOURCE}`;
    if (!isInData && !entry?.parts) {
      return value !== '' && texts.has(value)
        ? `would put decoded text where nothing is encoded. ${IN_THE_SOURCE}`
        : undefined;
    }
    if (!isText || extras !== (entry?.extras ?? ''))
      return `must be plain text to be encoded. Put it in ${syntax.literalQuotes}`;
    if (entry?.staysEncoded) return `is not text, so it is shown as the source has it. ${IN_THE_SOURCE}`;
    return !isInData && stillEncoded.has(value) ? `would be encoded twice. ${IN_THE_SOURCE}` : undefined;
  };
  // In `correct horse #42`, the end of the password would be a comment, and so go into the source as it is.
  const commentFaultOf = (scalar: Scalar): string | undefined => {
    const entry = old.get(keyOf(scalar.path));
    if (!entry?.parts && !wasData(scalar.path.slice(0, -1))) return undefined;
    const comment = commentAfter(after.text, scalar);
    const isBare = !/^["']|\n/.test(after.text.slice(scalar.start, scalar.end));
    if (!isBare || comment === undefined || oldComments.has(comment)) return undefined;
    return `has a new comment, which would not be encoded. Put the value in ${syntax.literalQuotes}, to show where it ends`;
  };
  for (const scalar of after.scalars) {
    const fault = faultOf(scalar) ?? commentFaultOf(scalar);
    if (fault) throw refusal(after.text, scalar, fault);
  }
  const lost = before.entries.find((entry) => !kept.has(keyOf(entry.path)) && !mayGo(entry));
  if (lost) {
    const fault = 'was removed, renamed or moved, and decoded text may have gone with it';
    const firstChanged = after.scalars.find(({ path }, i) => keyOf(path) !== keyOf(before.entries[i]?.path ?? []));
    throw new DecodeError(`${nameOf(lost.path)} ${fault}. ${IN_THE_SOURCE}`, firstChanged?.start ?? after.text.length);
  }

  const comments = commentsOf(syntax, after.text, after.scalars).filter((comment) => !oldComments.has(comment));
  const leaked = comments.length > 0 && decoded.find((entry) => isQuotedIn(comments.join('\n'), entry, before.text));
  if (leaked) {
    const culprit = comments.find((comment) => isQuotedIn(comment, leaked, before.text))!;
    throw new DecodeError(
      `A new comment would put decoded text of ${nameOf(leaked.path)} into the source. Take it out`,
      after.text.indexOf(culprit),
    );
  }
}

function listsAround(path: Path): string[] {
  return path.flatMap((step, depth) => (typeof step === 'number' ? [keyOf(path.slice(0, depth))] : []));
}

function commentAfter(text: string, { end }: Scalar): string | undefined {
  return Object.assign(/[ \t]*(#.*)/y, { lastIndex: end }).exec(text)?.[1];
}

function commentsOf(syntax: Syntax, text: string, scalars: readonly Scalar[]): string[] {
  const between = replaceAll(
    text,
    scalars.map(({ start, end }) => ({ start, end, text: '' })),
  );
  return between.text.match(syntax.comment) ?? [];
}

/** Whether a line of the value is in the comments, as it is or as the view spells it. */
function isQuotedIn(comments: string, { start, end, parts }: Entry, view: string): boolean {
  const lines = [view.slice(start, end), ...piecesOf(parts).map(({ text }) => text)].flatMap((text) =>
    text.split('\n'),
  );
  return lines.some((line) => /[\p{L}\p{N}]/u.test(line) && comments.includes(line.trim()));
}
