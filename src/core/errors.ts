/** What kind of fault it is. Branches read this, and never the sentence. */
export type ErrorCode =
  | 'malformed'
  | 'cut-short'
  /** A character that the format does not have, at the offset. */
  | 'foreign'
  | 'checksum'
  /** A checksum that also proves which character is wrong: the one at the offset. */
  | 'wrong-character'
  | 'limit';

/** Engines that limit the depth of a stack do so here. */
const stacks = Error as { stackTraceLimit?: number };
let isOnlyTrying = false;

/** The one error that bad input causes, anywhere in Decant. Anything else that is thrown is a bug. */
export class DecodeError extends Error {
  override readonly name: string = 'DecodeError';
  code: ErrorCode = 'malformed';

  /**
   * @param reason What is wrong, without the place and without a full stop.
   * @param offset Where, in UTF-16 units into the text as given.
   * @param text That text, so that the message can name a line and column.
   */
  constructor(
    readonly reason: string,
    readonly offset?: number,
    text?: string,
  ) {
    const depth = stacks.stackTraceLimit;
    if (isOnlyTrying) stacks.stackTraceLimit = 0;
    super(offset === undefined || text === undefined ? `${reason}.` : `${reason} at ${placeOf(text, offset)}.`);
    if (isOnlyTrying) stacks.stackTraceLimit = depth;
  }

  as(code: ErrorCode): this {
    this.code = code;
    return this;
  }
}

function placeOf(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** The result of `read`, or the refusal in its place. Bugs are still thrown. */
export function outcomeOf<T>(read: () => T): T | DecodeError {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

/** The same, for a refusal that will not be thrown on. It gets no stack, which is most of the cost of an error. */
export function refusalOr<T>(read: () => T): T | DecodeError {
  const wasTrying = isOnlyTrying;
  isOnlyTrying = true;
  try {
    return outcomeOf(read);
  } finally {
    isOnlyTrying = wasTrying;
  }
}

/** The result of `read`, or nothing if it refuses its input. */
export function attempt<T>(read: () => T): T | undefined {
  const outcome = refusalOr(read);
  return outcome instanceof DecodeError ? undefined : outcome;
}

/** Runs `read` on a piece of text that begins at `start`, so that errors point into the whole. */
export function startingAt<T>(start: number, read: () => T): T {
  const outcome = outcomeOf(read);
  if (!(outcome instanceof DecodeError)) return outcome;
  if (start === 0 && outcome.offset !== undefined) throw outcome;
  throw new DecodeError(outcome.reason, start + (outcome.offset ?? 0)).as(outcome.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
