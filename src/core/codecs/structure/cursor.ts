import { viewOf } from '../../bytes/arrays';
import { toHex } from '../../bytes/digits/hex';
import type { ErrorCode } from '../../errors';
import { limits } from '../../limits';
import { count } from '../../wording';
import type { Budget } from '../field';
import type { Field } from '../model';

/** Ends a reading once its problem is in the tree. Made once, since most candidates fail and a stack is costly. */
const STOP = new Error('The reading stopped');
const SHOWN_BYTES = 64;

/** Reads bytes into a tree. Whatever goes wrong becomes the `problem` of the open field, and the tree so far stays. */
export class Cursor {
  at = 0;
  /** Where the container that is being read ends. */
  end: number;
  readonly view: DataView;
  private readonly open: Field[];

  constructor(
    readonly bytes: Uint8Array,
    readonly budget: Budget,
    root: Field,
  ) {
    this.end = bytes.length;
    this.view = viewOf(bytes);
    this.open = [root];
  }

  get remaining(): number {
    return this.end - this.at;
  }

  /** Adds a child to the open field. It covers whatever `read` takes. */
  field(name: string, read: (field: Field) => void): Field {
    if (this.open.length > limits.treeDepth) this.fail('limit', `Nesting stops at ${limits.treeDepth} levels`);
    if (this.budget.fields-- <= 0) this.fail('limit', 'There are more fields than are read at once');
    const field: Field = { name, start: this.at, end: this.at };
    (this.open.at(-1)!.children ??= []).push(field);
    this.open.push(field);
    read(field);
    field.end = this.at;
    this.open.pop();
    return field;
  }

  /** Passes over `size` bytes, and gives where they start. A declared size is never trusted. */
  skip(size: number): number {
    if (size > this.remaining) {
      const message = `Cut short at byte ${this.end}: ${count(size - this.remaining, 'more byte')} should follow`;
      this.at = this.end;
      this.fail('cut-short', message);
    }
    return (this.at += size) - size;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  fail(code: ErrorCode, reason: string): never {
    this.open.at(-1)!.problem = { code, message: `${reason}.` };
    for (const field of this.open.slice(1)) field.end = this.at;
    throw STOP;
  }
}

/** The root covers all of the bytes. `read` fills it in. */
export function readTree(
  name: string,
  bytes: Uint8Array,
  budget: Budget,
  read: (cursor: Cursor, root: Field) => void,
): Field {
  const root: Field = { name, start: 0, end: bytes.length };
  try {
    read(new Cursor(bytes, budget, root), root);
  } catch (error) {
    if (error !== STOP) throw error;
  }
  return root;
}

/** Bytes as the value of a field. */
export function bytesValue(bytes: Uint8Array): string {
  return toHex(bytes.subarray(0, SHOWN_BYTES)) + (bytes.length > SHOWN_BYTES ? '…' : '');
}
