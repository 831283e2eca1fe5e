import { DecodeError } from './errors';
import { formatSize } from './wording';

const KiB = 1024;
const MiB = 1024 * KiB;

/** The bounds on size and nesting that users meet. docs/limits.md gives the reason for each. */
export const limits = {
  bytes: 256 * MiB,
  /** Below the longest string that V8 can hold. */
  textLength: 500_000_000,
  /** Formats that spend a JavaScript value on each number or row. */
  listedBytes: 32 * MiB,
  /** A debugger sends a variable as text, and perhaps one element at a time. */
  variableBytes: 32 * MiB,
  bigRadixBytes: MiB,
  layers: 8,
  hoverInflatedBytes: MiB,
  /** The inspector inflates the entries of an archive unasked only if together they are no larger. */
  smallArchiveBytes: MiB,
  hoverFields: 5000,
  hoverValueLength: 2 * MiB,
  parsedManifestLength: 256 * KiB,
  diagnosedLength: MiB,
  slices: 2 ** 21,
  sliceSize: MiB,
  fieldBits: 64 * KiB,
  fields: 4096,
  treeDepth: 256,
  treeFields: 1_000_000,
  randomBytes: MiB,
} as const;

export function refuseOver(limit: number, size: number, what: string): void {
  if (size > limit) {
    throw new DecodeError(`${what} is ${formatSize(size)}, over the limit of ${limit / MiB} MiB`).as('limit');
  }
}

export function tooLongForText(): DecodeError {
  return new DecodeError('The result would be longer than the longest text that JavaScript holds').as('limit');
}
