// One measurement. It is bundled, and runs in a process or a page of its own.
import { seeded } from './seeded.mjs';
import { WORK } from './work.mjs';

const BUDGET_MS = 2500;
const MOST_RUNS = 15;

function digest(output) {
  const codeAt = typeof output === 'string' ? (i) => output.charCodeAt(i) : (i) => output[i];
  let hash = output.length;
  for (let i = 0; i < output.length; i++) hash = (Math.imul(hash, 31) + codeAt(i)) | 0;
  return hash;
}

globalThis.measure = ({ work, contender, size }) => {
  const random = seeded(size);
  const run = WORK[work][contender](new Uint8Array(size).map(() => 256 * random()));
  const times = [];
  let hash;
  while (times.length < MOST_RUNS && times.reduce((sum, time) => sum + time, 0) < BUDGET_MS) {
    // Twice, since large buffers are freed in the background after the first.
    globalThis.gc();
    globalThis.gc();
    const start = performance.now();
    const output = run();
    times.push(performance.now() - start);
    hash ??= digest(output);
  }
  return { ms: times.sort((a, b) => a - b)[(times.length - 1) >> 1], hash };
};
