import { copyOf } from '../bytes/arrays';
import type { BitRange } from '../codecs/model';

export function overlaps(range: BitRange | undefined, start: number, length: number): boolean {
  return range !== undefined && range.start < start + length && start < range.start + range.length;
}

export interface MaskedBytes {
  /** With zeros in place of the masked ones. */
  bytes: Uint8Array;
  /** 1 for each byte that is masked. */
  isMasked: Uint8Array;
}

export function maskedBytes(all: Uint8Array, start: number, end: number, mask: readonly BitRange[]): MaskedBytes {
  const bytes = copyOf(all.subarray(start, end));
  const isMasked = new Uint8Array(bytes.length);
  for (const range of mask) {
    const from = Math.max(0, Math.floor(range.start / 8) - start);
    const to = Math.max(0, Math.ceil((range.start + range.length) / 8) - start);
    bytes.fill(0, from, to);
    isMasked.fill(1, from, to);
  }
  return { bytes, isMasked };
}

/** The secrets that the stages of one value are known to hold. Another reading of the same bytes does not unmask them. */
export class Secrets {
  private readonly byStage = new Map<number, readonly BitRange[]>();

  /** @param isAfresh What was known of this stage no longer holds. */
  record(stage: number, ranges: readonly BitRange[], isAfresh: boolean): void {
    if (isAfresh || !this.byStage.get(stage)?.length) this.byStage.set(stage, ranges);
  }

  /** All of a stage is secret if it is an encoding of one that has a secret. */
  in(stage: number, size: number): readonly BitRange[] {
    const isEncoding = [...this.byStage].some(([inner, ranges]) => inner > stage && ranges.length > 0);
    return isEncoding ? [{ start: 0, length: 8 * size }] : (this.byStage.get(stage) ?? []);
  }
}
