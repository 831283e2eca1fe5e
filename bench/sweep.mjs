// `scan` beside a regular expression that only finds the candidates, on four kinds of text and at ten times the size.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { root } from '../scripts/processes.mjs';
import { FRESH_MEMORY, median, printTable } from './shared.mjs';

const SIZE = 1e6;
const RUNS = 5;
const CANDIDATE = /[\w+/%-]{4,}={0,2}/g;

function* filesOf(folder, name) {
  for (const entry of readdirSync(join(root, folder), { recursive: true, withFileTypes: true })) {
    if (entry.isFile() && name.test(entry.name)) yield readFileSync(join(entry.parentPath, entry.name), 'utf8');
  }
}

function* numbered(write) {
  for (let i = 0; ; i++) yield write(i, createHash('sha512').update(String(i)).digest());
}

const segment = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** Each gives pieces without end, or at least ten megabytes. The generated ones never repeat a value. */
const INPUTS = {
  'Source code': () => filesOf('node_modules', /\.d\.ts$/),
  *'Minified JavaScript'() {
    for (;;) yield* filesOf('node_modules/prettier/plugins', /\.js$/);
  },
  'A lock file': () =>
    numbered(
      (i, hash) =>
        `"node_modules/package-${i}": {\n  "version": "1.${i % 30}.0",\n  "integrity": "sha512-${hash.toString('base64')}",\n  "dev": true,\n  "license": "MIT"\n},`,
    ),
  'A log full of tokens': () =>
    numbered((i, hash) => {
      const token = [
        segment({ alg: 'HS256' }),
        segment({ sub: `user-${i}`, exp: 2e9 }),
        hash.toString('base64url', 0, 32),
      ];
      const body = gzipSync(`{"order":${i}}`).toString('base64');
      return `INFO request=${hash.toString('hex', 32, 48)} Authorization: Bearer ${token.join('.')} body=${body}`;
    }),
};

async function measure(name, size) {
  const { scan } = await import('../dist/index.mjs');
  const pieces = [];
  let length = 0;
  for (const piece of INPUTS[name]()) if ((length += pieces[pieces.push(piece) - 1].length + 1) >= size) break;
  const text = pieces.splice(0).join('\n').slice(0, size);
  const time = (work) =>
    median(
      Array.from({ length: RUNS }, () => {
        globalThis.gc();
        const start = performance.now();
        work();
        return performance.now() - start;
      }),
    );
  globalThis.gc();
  const idle = process.memoryUsage.rss();
  let values;
  const ms = time(() => (values = scan(text).length));
  const peak = 1024 * process.resourceUsage().maxRSS - idle;
  return { ms, peak, values, bare: time(() => text.match(CANDIDATE)) };
}

const inProcess = (name, size) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), name, String(size)], {
      env: { ...process.env, ...FRESH_MEMORY },
    }),
  );
const times = (ratio) => `${Number(ratio.toPrecision(2))}×`;

if (process.argv.length > 2) {
  console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]))));
} else {
  printTable(
    ['1 MB of', 'Values found', '`scan`', 'Time against the bare search', '10× size: time', '10× size: memory'],
    Object.keys(INPUTS).map((name) => {
      const [small, large] = [SIZE, 10 * SIZE].map((size) => inProcess(name, size));
      const speed = `${Number((SIZE / small.ms / 1e3).toPrecision(2))} MB/s`;
      return [
        name,
        small.values,
        speed,
        ...[small.ms / small.bare, large.ms / small.ms, large.peak / small.peak].map(times),
      ];
    }),
  );
}
