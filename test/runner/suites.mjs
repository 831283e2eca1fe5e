// Each suite has its files, and makes jobs of those that are chosen.
// What its jobs share is built or installed here, before two of them can try it at once.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { packageExtension } from '../../scripts/package.mjs';
import { root } from '../../scripts/processes.mjs';
import { installServer, NEWEST, OLDEST } from '../../scripts/server.mjs';
import { WIDTH } from './pool.mjs';

const HOSTS = process.env.DECANT_HOST?.split(',') ?? ['node', 'web'];
/** The unit tests that fuzz, work on hundreds of megabytes or install the library. */
const SLOW = ['fuzz', 'limits', 'package'];

const nameOf = (file) => basename(file, '.test.mjs');
const testsIn = (folder) =>
  readdirSync(join(root, 'test', folder))
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => join(root, 'test', folder, name));

/** Tests that import the TypeScript source are bundled first. Gives their bundles. */
async function bundle(suite, files) {
  const outdir = join(root, 'out', suite);
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: files,
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    // So that a process loads and warms up the source once, and not once for each file.
    splitting: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    packages: 'external',
    sourcemap: 'inline',
    logLevel: 'error',
  });
  return files.map((file) => join(outdir, basename(file)));
}

/** Deals the files out to at most that many jobs. */
async function inNode(suite, files, { width = WIDTH, timeout = 120_000 } = {}) {
  const bundles = await bundle(suite, files);
  const parts = Math.min(width, bundles.length);
  return Array.from({ length: parts }, (_, part) => ({
    title: `part ${part + 1} of ${parts}`,
    place: 'node',
    files: bundles.filter((_, i) => i % parts === part),
    timeout,
  }));
}

async function installVsCode(version) {
  installServer(version);
  // The browser driver takes a second to load.
  const { findBrowser } = await import('../../scripts/browser.mjs');
  await findBrowser();
}

async function inHosts(version, files) {
  await installVsCode(version);
  return HOSTS.map((host) => ({ title: `the ${host} host`, place: 'server', files, version, host }));
}

async function inWindows(files) {
  await installVsCode(OLDEST);
  await packageExtension();
  // The long files go first, so that no core waits for one at the end.
  return files
    .toSorted((a, b) => statSync(b).size - statSync(a).size)
    .map((file) => ({ title: basename(file), place: 'node', files: [file], timeout: 240_000 }));
}

function fuzzForLong(files) {
  process.env.DECANT_FUZZ_RUNS ??= '50000';
  process.env.DECANT_SEED ??= String(Date.now() % 2 ** 31);
  console.log(`DECANT_SEED=${process.env.DECANT_SEED}`);
  return inNode('fuzz', files, { timeout: 3_600_000 });
}

export const SUITES = {
  quick: {
    files: testsIn('unit').filter((file) => !SLOW.includes(nameOf(file))),
    jobs: (files) => inNode('quick', files),
  },
  unit: { files: testsIn('unit'), jobs: (files) => inNode('unit', files) },
  // One job, since these tests install their programs as they load.
  programs: { files: testsIn('programs'), jobs: (files) => inNode('programs', files, { width: 1 }) },
  host: { files: testsIn('host'), jobs: (files) => inHosts(OLDEST, files) },
  newest: { files: testsIn('host'), jobs: (files) => inHosts(NEWEST, files) },
  ui: { files: testsIn('ui'), jobs: inWindows },
  desktop: { files: testsIn('host'), jobs: (files) => [{ title: 'the Node host', place: 'desktop', files }] },
  fuzz: { files: [join(root, 'test/unit/fuzz.test.mjs')], jobs: fuzzForLong },
};
