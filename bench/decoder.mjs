// Decoding alone, beside the raptorq package, at 30% loss. Each measurement has a process of its own, which reads
// its frames from a file, so that its peak memory is the receiver's.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createReceiver, createSender } from '../dist/index.mjs';
import { seeded } from './seeded.mjs';
import { cpuMs, FRESH_MEMORY, importSources, median, printTable } from './shared.mjs';

const MB = 1e6;
const SLICE_SIZE = 1000;
const LOSS = 0.3;

async function loadRaptorq() {
  const raptorq = await importSources('node_modules/raptorq/raptorq.js');
  raptorq.initSync(readFileSync(createRequire(import.meta.url).resolve('raptorq/raptorq_bg.wasm')));
  return raptorq;
}

/** Each gives its frames for some bytes, and a new decoder: a function from a frame to the bytes, once it has them. */
const CONTENDERS = {
  Decant: () => ({
    *frames(bytes) {
      const sender = createSender(bytes, { sliceSize: SLICE_SIZE, compress: false, seed: 1 });
      for (let sent = 0; sent < 1.47 * sender.k; sent++) yield sender.next();
    },
    decoder() {
      const receiver = createReceiver();
      return (frame) => receiver.add(frame) && receiver.result().bytes;
    },
  }),
  async raptorq() {
    const { Encoder, Decoder } = await loadRaptorq();
    return {
      frames: (bytes) => Encoder.with_defaults(bytes, SLICE_SIZE).encode(Math.ceil((0.47 * bytes.length) / SLICE_SIZE)),
      decoder(size) {
        const decoder = Decoder.with_defaults(BigInt(size), SLICE_SIZE);
        return (frame) => {
          const bytes = decoder.decode(frame);
          if (bytes) decoder.free();
          return bytes;
        };
      },
    };
  },
};

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Each frame follows its length. */
function writeFrames(path, frames, random) {
  const file = openSync(path, 'w');
  for (const frame of frames)
    if (random() >= LOSS) writeSync(file, Buffer.concat([Buffer.from(Uint32Array.of(frame.length).buffer), frame]));
  closeSync(file);
}

function* readFrames(path) {
  const [file, length, buffer] = [openSync(path), new Uint32Array(1), new Uint8Array(4 * SLICE_SIZE)];
  while (readSync(file, length) > 0) yield buffer.subarray(0, readSync(file, buffer, 0, length[0]));
}

/** The first run streams the frames and gives the memory. The others have them at hand and give the time. */
async function measure(name, size, path, runs) {
  const { decoder } = await CONTENDERS[name]();
  // The last decoder stays alive, or collecting garbage would throw its compiled code away as well.
  let add;
  const decode = (frames) => {
    add = decoder(size);
    for (const frame of frames) {
      const bytes = add(frame);
      if (bytes) return bytes;
    }
  };
  globalThis.gc();
  const idle = process.memoryUsage.rss();
  const hash = digest(decode(readFrames(path)));
  const peak = 1024 * process.resourceUsage().maxRSS - idle;
  const frames = Array.from(readFrames(path), (frame) => frame.slice());
  const times = Array.from({ length: runs }, () => {
    globalThis.gc();
    globalThis.gc();
    const start = cpuMs();
    decode(frames);
    return cpuMs() - start;
  });
  return { hash, peak, ms: median(times) };
}

async function prepare(name, size, path) {
  const random = seeded(size);
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) bytes[i] = 256 * random();
  writeFrames(path, (await CONTENDERS[name]()).frames(bytes), random);
  return digest(bytes);
}

const STEPS = { prepare, measure };

function apart(call, env) {
  const args = ['--expose-gc', fileURLToPath(import.meta.url), JSON.stringify(call)];
  return JSON.parse(execFileSync(process.execPath, args, { env: { ...process.env, ...env } }));
}

function measureApart(name, size, runs, env) {
  const folder = mkdtempSync(join(tmpdir(), 'decant-bench-'));
  try {
    const path = join(folder, 'frames');
    const hash = apart(['prepare', name, size, path]);
    const result = apart(['measure', name, size, path, runs], env);
    assert.equal(result.hash, hash);
    return { name, size, ...result };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) {
  const [step, ...args] = JSON.parse(process.argv[2]);
  console.log(JSON.stringify(await STEPS[step](...args)));
} else {
  const theirs = measureApart('raptorq', 10 * MB, 5);
  const small = measureApart('Decant', 10 * MB, 9);
  const tenth = measureApart('Decant', 10 * MB, 9, FRESH_MEMORY);
  const large = measureApart('Decant', 100 * MB, 3, FRESH_MEMORY);
  const times = (ratio) => `${ratio.toFixed(1)}×`;
  const row = ({ name, size, ms, peak }, ratio) => [
    name,
    `${size / MB} MB`,
    `${ms.toFixed(0)} ms`,
    ratio,
    times(peak / size),
  ];
  printTable(
    ['Decoder', 'File', 'CPU time', 'Ratio', 'Peak memory to file'],
    [
      row(theirs, '–'),
      row(small, `${times(theirs.ms / small.ms)} the speed of raptorq`),
      row({ ...tenth, name: 'Decant, fresh memory' }, '–'),
      row({ ...large, name: 'Decant, fresh memory' }, `${times(large.ms / tenth.ms)} the time of 10 MB`),
    ],
  );
}
