// Runs the named suites or test files, or unit, host and ui, and ends with one line of totals.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import Mocha from 'mocha';
import { packageExtension } from '../scripts/package.mjs';
import { node, root } from '../scripts/processes.mjs';
import { NEWEST, OLDEST } from '../scripts/server.mjs';

const words = process.argv.slice(2).filter((word) => word !== '--watch');
const chosenFiles = words.filter((word) => word.endsWith('.test.mjs')).map((word) => resolve(word));
const suiteOf = (file) => basename(dirname(file));

function testsIn(folder) {
  const all = readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => join(root, folder, name));
  return chosenFiles.length > 0 ? all.filter((file) => chosenFiles.includes(file)) : all;
}

async function runMocha(files, timeout) {
  const mocha = new Mocha({
    timeout,
    slow: Infinity,
    forbidOnly: true,
    forbidPending: true,
    grep: process.env.DECANT_TESTS,
  });
  files.forEach((file) => mocha.addFile(file));
  await mocha.loadFilesAsync();
  const runner = await new Promise((resolve) => {
    const started = mocha.run(() => resolve(started));
  });
  return { passed: runner.stats.passes, failed: runner.failures };
}

/** Unit tests import the TypeScript source, so they are bundled first. */
async function runUnit(files, timeout) {
  const outdir = join(root, 'out', 'unit');
  rmSync(outdir, { recursive: true, force: true });
  const options = {
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    packages: 'external',
    sourcemap: 'inline',
  };
  await build({ ...options, entryPoints: files, outdir, outExtension: { '.js': '.mjs' } });
  return runMocha(
    readdirSync(outdir).map((name) => join(outdir, name)),
    timeout,
  );
}

/** The browser driver takes a second to load. */
const hosts = () => import('./support/hosts.mjs');
/** The tests load only once mocha has set up its globals. */
const hostSuite = (files) => `
  import { runTests } from './test/host/index.mjs';
  export const run = () => runTests([${files.map((file) => `() => import(${JSON.stringify(file)})`)}]);`;
const HOSTS = process.env.DECANT_HOST?.split(',') ?? ['node', 'web'];
const inHosts = (version, files) =>
  HOSTS.map((host) => async () => (await hosts()).runInServer(version, host, hostSuite(files)));

const SUITES = {
  unit: [() => runUnit(testsIn('test/unit'), 120_000)],
  programs: [() => runUnit(testsIn('test/programs'), 120_000)],
  host: inHosts(OLDEST, testsIn('test/host')),
  ui: [() => packageExtension().then(() => runMocha(testsIn('test/ui'), 240_000))],
  newest: inHosts(NEWEST, testsIn('test/host')),
  desktop: [async () => (await hosts()).runInDesktop(hostSuite(testsIn('test/host')))],
  fuzz: [
    () => {
      process.env.DECANT_FUZZ_RUNS ??= '50000';
      process.env.DECANT_SEED ??= String(Date.now() % 2 ** 31);
      console.log(`DECANT_SEED=${process.env.DECANT_SEED}`);
      return runUnit([join(root, 'test/unit/fuzz.test.mjs')], 3_600_000);
    },
  ],
};

if (process.argv.includes('--watch')) {
  // Node's own --watch cannot follow the TypeScript behind a bundle.
  let timer;
  const run = () => spawnSync(process.execPath, [process.argv[1], ...words], { stdio: 'inherit' });
  const runSoon = () => (clearTimeout(timer), (timer = setTimeout(run, 100)));
  for (const folder of ['src', 'test', 'webview']) watch(join(root, folder), { recursive: true }, runSoon);
  run();
  await new Promise(() => {});
}

const named = words.filter((word) => !word.endsWith('.test.mjs'));
const byDefault = chosenFiles.length > 0 ? [...new Set(chosenFiles.map(suiteOf))] : ['unit', 'host', 'ui'];
const names = named.length > 0 ? named : byDefault;
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(', ')}.`);

process.setSourceMapsEnabled(true);
// Most unit tests need no build, and so start at once.
const usesBuild = (file) =>
  !['unit', 'programs'].includes(suiteOf(file)) || readFileSync(file, 'utf8').includes('dist/');
if (chosenFiles.length === 0) node('esbuild.mjs');
else if (chosenFiles.some(usesBuild)) node('esbuild.mjs', '--no-types');
const total = { passed: 0, failed: 0 };
for (const name of names) {
  for (const run of SUITES[name]) {
    const { passed, failed } = await run().catch((error) => {
      console.error(error);
      return { passed: 0, failed: 1 };
    });
    if (passed + failed === 0) console.error(`The suite "${name}" ran no test.`);
    total.passed += passed;
    total.failed += passed + failed === 0 ? 1 : failed;
  }
}
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exit(total.failed === 0 ? 0 : 1);
