// Runs jobs side by side, each in a process of its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';

/** A VS Code takes a gigabyte of memory, so a large machine does not get one for each core. */
export const WIDTH = Number(process.env.DECANT_JOBS) || Math.min(availableParallelism(), 6);

/** The tests make much short-lived garbage, and a larger young generation is collected less often. */
const ROOMY_HEAP = '--max-semi-space-size=128';

/** @param isAlone Whether the job may print as it goes. Otherwise its output is kept until it ends. */
async function run(job, isAlone) {
  const started = Date.now();
  const output = [];
  // This stands if the process ends without a result.
  let result = { passed: 0, failed: 1 };
  const child = fork(new URL('job.mjs', import.meta.url), { silent: !isAlone, execArgv: [ROOMY_HEAP] });
  child.send({ ...job, color: process.stdout.hasColors?.() ?? false });
  child.on('message', (message) => (result = message));
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  const [status, signal] = await once(child, 'close');

  const seconds = Math.round((Date.now() - started) / 1000);
  if (!isAlone) console.log(`\n── ${job.suite}: ${job.title} (${seconds} s)\n${Buffer.concat(output)}`.trimEnd());
  if (status !== 0) console.error(`The process of these tests ended with ${signal ?? `status ${status}`}.`);
  return { ...job, ...result };
}

/** Starts the jobs in their order, and gives each with its counts of `passed` and `failed`. */
export async function runSideBySide(jobs) {
  const waiting = [...jobs];
  const results = [];
  const width = Math.min(WIDTH, jobs.length);
  const work = async () => {
    while (waiting.length > 0) results.push(await run(waiting.shift(), width === 1));
  };
  await Promise.all(Array.from({ length: width }, work));
  return results;
}
