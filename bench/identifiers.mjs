// Armour and tokens beside the bare Base64 of Node's Buffer, and how their cost grows with size.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { decode, encode } from '../dist/index.mjs';
import { cpuMs, median, printTable } from './shared.mjs';

const SIZE = 1_000_000;
const RUNS = 5;

function cost(job) {
  const times = Array.from({ length: RUNS }, () => {
    const start = cpuMs();
    job();
    return cpuMs() - start;
  });
  return median(times);
}

function measure(id, size) {
  const bytes = randomBytes(size);
  const text = encode(id, bytes);
  assert.ok(bytes.equals(decode(id, text).bytes));
  return {
    ours: cost(() => decode(id, encode(id, bytes))),
    bare: cost(() => Buffer.from(bytes.toString('base64'), 'base64')),
  };
}

const rows = ['pem', 'openpgp', 'ssh2-key', 'bin-data', 'url-token'].map((id) => {
  const [small, large] = [SIZE, 10 * SIZE].map((size) => measure(id, size));
  return [id, (large.ours / large.bare).toFixed(1), (large.ours / small.ours).toFixed(1)];
});
printTable(['Writing and reading 10 MB', 'Times bare Base64', 'Times the cost of 1 MB'], rows);
