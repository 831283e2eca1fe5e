import type { Slicing } from '../codecs/slicing';

export interface PaceView {
  bytesPerSecond: number;
  /** Missing while nothing new arrives. */
  secondsLeft?: number;
}

const WINDOW_MS = 4000;
const LEAST_MS = 500;

/** How fast a transfer has gone in the last few seconds. */
export class Pace {
  private samples: { time: number; useful: number }[] = [];

  /** Takes the count of useful frames at a time in milliseconds. It gives nothing until there is enough to tell. */
  at(time: number, useful: number, { k, sliceSize }: Slicing): PaceView | undefined {
    this.samples = [...this.samples.filter((sample) => time - sample.time <= WINDOW_MS), { time, useful }];
    const [first] = this.samples;
    if (time - first.time < LEAST_MS) return undefined;
    const framesPerSecond = (1000 * Math.max(0, useful - first.useful)) / (time - first.time);
    const secondsLeft = framesPerSecond > 0 ? (k - useful) / framesPerSecond : undefined;
    return { bytesPerSecond: Math.round(framesPerSecond * sliceSize), secondsLeft };
  }
}
