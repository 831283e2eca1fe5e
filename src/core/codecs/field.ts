import type { BitRange, Field } from './model';

/** What one descent may still spend. Readers and the probe count it down. */
export interface Budget {
  /** Bytes of output from decompression, and of nested values that are looked into. */
  bytes: number;
  fields: number;
  /** Which entries are looked into, if not all. `cheap` ones need no inflating, or are in a small archive. */
  opens?: 'cheap' | 'none';
}

/** A field that tells something of a value, but lies in none of its bytes. */
export function fact(name: string, value: string): Field {
  return { name, value, start: 0, end: 0, isShownInHover: true };
}

export function byteField(name: string, value: string, start: number, size: number): Field {
  return { name, value, start, end: start + size, isShownInHover: true };
}

export function bitField(name: string, value: string, bits: BitRange): Field {
  const [start, end] = [Math.floor(bits.start / 8), Math.ceil((bits.start + bits.length) / 8)];
  return { name, value, start, end, bits, isShownInHover: true };
}

export function bitsOf({ bits, start, end }: Field): BitRange {
  return bits ?? { start: 8 * start, length: 8 * (end - start) };
}

/** The field and all below it, parents first. */
export function* walk<F extends { children?: F[] }>(root: F): Generator<F> {
  const waiting = [root];
  for (let field = waiting.pop(); field; field = waiting.pop()) {
    yield field;
    for (let i = (field.children?.length ?? 0) - 1; i >= 0; i--) waiting.push(field.children![i]);
  }
}

/** Every field of the tree and of the values inside it. */
export function* walkDeep(tree: Field): Generator<Field> {
  for (const field of walk(tree)) {
    yield field;
    if (field.inner?.tree) yield* walkDeep(field.inner.tree);
  }
}

export function holdsSecret(tree: Field | undefined): boolean {
  for (const { isSecret } of tree ? walkDeep(tree) : []) if (isSecret) return true;
  return false;
}
