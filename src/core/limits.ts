import { DecodeError } from './errors';
import { formatSize } from './wording';

const KiB = 1024;
const MiB = 1024 * KiB;

/** The bounds on size and nesting that users meet. docs/limits.md lists them. */
export const limits = {
  /** A value is held in memory whole. */
  bytes: 256 * MiB,
  /** Below the longest string that V8 can hold. */
  textLength: 500_000_000,
  /** Formats that spend a JavaScript value on each number or row. */
  listedBytes: 32 * MiB,
  /** A debugger sends a variable as text, and perhaps one element at a time. */
  variableBytes: 32 * MiB,
  /** One big number costs more than linear time. */
  bigRadixBytes: MiB,
  /** A Helm release in a Secret has three. */
  layers: 8,
  /** A hover must not stall the editor. Its links work on the whole value. */
  hoverInflatedBytes: MiB,
  /** The inspector inflates the entries of an archive unasked only if together they are no larger. */
  smallArchiveBytes: MiB,
  /** A hover shows only a few. */
  hoverFields: 5000,
  hoverValueLength: 2 * MiB,
  /** The cost of a hover must not grow with the file. */
  parsedManifestLength: 256 * KiB,
  /** Warnings are worked out again after each edit. */
  diagnosedLength: MiB,
  /** A frame must not make the receiver allocate without bound. */
  slices: 2 ** 21,
  sliceSize: MiB,
  /** The value of a bit field is shown in full. */
  fieldBits: 64 * KiB,
  /** Those of a layout, which are read again at each keystroke. */
  fields: 4096,
  /** Each level takes room on the stack. */
  treeDepth: 256,
  /** Each is a JavaScript object. */
  treeFields: 1_000_000,
  /** They go into a document. */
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
