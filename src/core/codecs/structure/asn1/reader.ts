import type { ErrorCode } from '../../../errors';
import { limits } from '../../../limits';
import { count } from '../../../wording';
import type { Budget } from '../../field';
import type { Field } from '../../model';
import { bytesValue, type Cursor, readTree } from '../cursor';
import { refuseRest, withholdRest } from '../describing';
import { type Header, headerAt, parseHeader } from './header';
import { oidName, type OidName } from './oids';
import { SecretSpans } from './secrets';
import { OID, tagName } from './tags';
import { type Spelling, spellingOf } from './values';

/** Stands for whichever tag is there. */
export const ANY = -1;

/** Reads DER or BER into a tree. All content passes through `spell`, which withholds whatever is secret. */
export class Der {
  readonly bytes: Uint8Array;
  readonly secrets: SecretSpans;
  /** Of the open element. One of indefinite length has the end of the element around it. */
  private container = { end: Infinity, isIndefinite: false, depth: 0 };
  private declaredEnd = 0;

  constructor(public cursor: Cursor) {
    this.bytes = cursor.bytes;
    this.secrets = new SecretSpans(cursor.bytes);
  }

  get at(): number {
    return this.cursor.at;
  }

  /** Whether the open element has more in it, even if the bytes end first. */
  get hasMore(): boolean {
    const { bytes, at, container } = this;
    if (container.depth === 0) return at < bytes.length;
    return container.isIndefinite ? bytes[at] !== 0 || (bytes[at + 1] ?? 0) !== 0 : at < container.end;
  }

  /** The tag of the next member of the open element. */
  get next(): number | undefined {
    return this.hasMore ? this.bytes[this.at] : undefined;
  }

  get nextHeader(): Header | undefined {
    return this.hasMore ? headerAt(this.bytes, this.at) : undefined;
  }

  /** Whether the budget has stopped the reading. */
  get isSpent(): boolean {
    return this.cursor.budget.fields < 0;
  }

  get isAtSecret(): boolean {
    return this.secrets.overlap(this.at, this.at + 1);
  }

  /** Reads an element that needs no field of its own. */
  within<T>(tag: number, read: (header: Header) => T): T {
    const outer = this.container;
    const header = this.open(tag);
    const isIndefinite = header.end === Infinity;
    this.container = { end: isIndefinite ? outer.end : header.end, isIndefinite, depth: outer.depth + 1 };
    const result = read(header);
    if (this.hasMore) this.failAtNext('Nothing more belongs');
    if (isIndefinite) this.skip(2);
    this.container = outer;
    return result;
  }

  element(name: string, tag: number, read: (field: Field, header: Header) => void): Field {
    return this.cursor.field(name, (field) => this.within(tag, (header) => read(field, header)));
  }

  /** Reads each of the remaining members of the open element. */
  each<T>(read: () => T): T[] {
    const results: T[] = [];
    while (this.hasMore) results.push(read());
    return results;
  }

  value(name: string, tag: number, spelling?: Spelling): Field {
    return this.element(name, tag, (field, header) => this.spell(field, spelling ?? spellingOf(header.tag)));
  }

  optional(name: string, tag: number, spelling?: Spelling): Field | undefined {
    return this.next === tag ? this.value(name, tag, spelling) : undefined;
  }

  /** With its name if it has one, and else its numbers, as `label`. */
  oid(name: string): { known?: OidName; label: string } {
    const { value } = this.value(name, OID);
    const known = oidName(value);
    return { known, label: known ?? value ?? 'Unknown' };
  }

  secret(name: string, tag: number): Field {
    return this.cursor.field(name, (field) => {
      field.isSecret = true;
      this.within(tag, () => this.skipRest());
    });
  }

  /** Gives the field what the rest of the open element says. */
  spell(field: Field, spelling: Spelling): void {
    const start = this.at;
    if (this.secrets.overlap(start, this.container.end)) field.isSecret = true;
    this.skipRest();
    if (field.isSecret) return;

    const content = this.bytes.subarray(start, this.at);
    const spelled = spelling(content);
    if (!spelled) {
      field.value = bytesValue(content);
      field.problem = { code: 'malformed', message: `The value at byte ${start} is not valid for its type.` };
    } else Object.assign(field, spelled);
  }

  skip(size: number): void {
    if (this.at + size > this.container.end) this.fail('malformed', `The element ends too soon, at byte ${this.at}`);
    if (this.at + size > this.bytes.length) this.failCutShort();
    this.cursor.skip(size);
  }

  skipRest(): void {
    const { end, isIndefinite } = this.container;
    const last = end === Infinity ? Math.max(this.at, this.bytes.length) : end;
    this.skip(Math.max(0, last - this.at - (isIndefinite ? 2 : 0)));
  }

  /** Reads the next element into `field` so that a fault in it does not end the reading: its length says where to go on. */
  isolate(field: Field, read: () => void): void {
    const { cursor, container, bytes } = this;
    const end = this.nextHeader?.end ?? Infinity;
    if (end > Math.min(container.end, bytes.length)) return read();

    const part = readTree(field.name, bytes, cursor.budget, (inner) => {
      inner.at = cursor.at;
      this.cursor = inner;
      read();
    });
    this.markUnreadSecrets(part, end);
    if (part.children) field.children = [...(field.children ?? []), ...part.children];
    if (part.problem) field.problem = part.problem;
    [this.cursor, this.container, cursor.at] = [cursor, container, end];
  }

  markUnreadSecrets(parent: Field, end: number): void {
    if (this.at < end && !this.isSpent && this.secrets.overlap(this.at, end)) withholdRest(parent, this.at, end);
  }

  private open(tag: number): Header {
    const { bytes, at, container } = this;
    if (container.depth >= limits.treeDepth) this.fail('limit', `Nesting stops at ${limits.treeDepth} levels`);
    if (container.depth > 0 && !this.hasMore) {
      this.fail('malformed', `${tag === ANY ? 'An element' : tagName(tag)} is missing at byte ${at}`);
    }
    if (at >= bytes.length || (tag !== ANY && bytes[at] !== tag)) this.failAtNext(`${tagName(tag)} belongs`);

    const header = parseHeader(bytes, at);
    if (header === 'cut-short' && container.end > bytes.length) this.failCutShort();
    if (typeof header === 'string' || header.tag === 0) this.fail('malformed', `No element can start at byte ${at}`);
    if ((header.end === Infinity ? header.content : header.end) > container.end) {
      this.fail(
        'malformed',
        `The element at byte ${at} runs past the one around it, which ends at byte ${container.end}`,
      );
    }
    if (header.end !== Infinity) this.declaredEnd = Math.max(this.declaredEnd, header.end);
    this.cursor.at = header.content;
    return header;
  }

  private failAtNext(expectation: string): never {
    const { at, bytes } = this;
    if (at >= bytes.length) this.failCutShort();
    const found = this.isAtSecret ? 'something else' : tagName(bytes[at], headerAt(bytes, at)?.number);
    this.fail('malformed', `${expectation} at byte ${at}, but ${found} is there`);
  }

  private failCutShort(): never {
    const { length } = this.bytes;
    const missing = this.declaredEnd > length ? `: ${count(this.declaredEnd - length, 'more byte')} should follow` : '';
    this.cursor.at = length;
    this.fail('cut-short', `Cut short at byte ${length}${missing}`);
  }

  private fail(code: ErrorCode, reason: string): never {
    return this.cursor.fail(code, reason);
  }
}

export function readDer(name: string, bytes: Uint8Array, budget: Budget, read: (der: Der, root: Field) => void): Field {
  return readTree(name, bytes, budget, (cursor, root) => {
    const der = new Der(cursor);
    try {
      read(der, root);
      refuseRest(cursor, cursor.remaining > 0 && der.secrets.overlap(cursor.at, bytes.length));
    } finally {
      der.markUnreadSecrets(root, bytes.length);
    }
  });
}
