// Each suite has its files, and makes jobs of those that are chosen.
// What its jobs share is built or installed here, before two of them can try it at once.
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { packageExtension } from '../../scripts/package.mjs';
import { root } from '../../scripts/processes.mjs';
import { installServer, NEWEST, OLDEST } from '../../scripts/server.mjs';
import { WIDTH } from './pool.mjs';

const HOSTS = process.env.DECANT_HOST?.split(',') ?? ['node', 'web'];
/** Interface tests that run in one window, in this order. Only the last leaves the window changed. */
const SHARING_A_WINDOW = ['tree', 'identifiers', 'lists', 'messages', 'demands', 'keys'];

export const folderOf = (file) => basename(dirname(file));
export const usesBuild = (file) =>
  ['host', 'ui'].includes(folderOf(file)) || readFileSync(file, 'utf8').includes('dist/');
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
  const sharing = SHARING_A_WINDOW.flatMap((name) => files.filter((file) => nameOf(file) === name));
  const alone = files.filter((file) => !sharing.includes(file)).map((file) => [file]);
  const sizeOf = (group) => group.reduce((sum, file) => sum + statSync(file).size, 0);
  // The long jobs go first, so that no core waits for one at the end.
  return [sharing, ...alone]
    .filter((group) => group.length > 0)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .map((group) => ({ title: group.map(nameOf).join(', '), place: 'node', files: group, timeout: 240_000 }));
}

function fuzzForLong(files) {
  process.env.DECANT_FUZZ_RUNS ??= '50000';
  process.env.DECANT_SEED ??= String(Date.now() % 2 ** 31);
  console.log(`DECANT_SEED=${process.env.DECANT_SEED}`);
  return inNode('fuzz', files, { timeout: 3_600_000 });
}

export const SUITES = {
  quick: {
    files: testsIn('unit').filter((file) => !usesBuild(file) && nameOf(file) !== 'fuzz'),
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
