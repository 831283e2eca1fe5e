import type { Value } from '../core/codecs/model';
import { limits } from '../core/limits';

export interface Version {
  value: Value;
  stages: Value[];
  stage: number;
}

/** Undo keeps whole values, so its depth is bounded by their size. */
const UNDO_BYTES = 2 * limits.bytes;
const UNDO_STEPS = 200;

export class History {
  private earlier: Version[] = [];
  private undone: Version[] = [];

  constructor(public current: Version) {}

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  add(version: Version): void {
    const size = version.stages.reduce(
      (sum, { bytes }) => sum + bytes.length,
      1 + (version.value.content.text?.length ?? 0),
    );
    const steps = Math.max(1, Math.min(UNDO_STEPS, Math.floor(UNDO_BYTES / size)));
    this.earlier = [...this.earlier, this.current].slice(-steps);
    this.undone = [];
    this.current = { ...version, stage: Math.min(version.stage, version.stages.length - 1) };
  }

  undo(): void {
    this.move(this.earlier, this.undone);
  }

  redo(): void {
    this.move(this.undone, this.earlier);
  }

  private move(from: Version[], to: Version[]): void {
    if (from.length === 0) return;
    to.push(this.current);
    this.current = from.pop()!;
  }
}
