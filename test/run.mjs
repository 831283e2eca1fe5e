// Runs the named suites, or unit, host and ui, and ends with one line of totals.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import Mocha from 'mocha';
import { packageExtension } from '../scripts/package.mjs';
import { node, root } from '../scripts/processes.mjs';
import { NEWEST, OLDEST } from '../scripts/server.mjs';
import { runInDesktop, runInServer } from './support/hosts.mjs';

const testsIn = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => join(root, folder, name));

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
  const options = { bundle: true, platform: 'node', format: 'esm', packages: 'external', sourcemap: 'inline' };
  await build({ ...options, entryPoints: files, outdir, outExtension: { '.js': '.mjs' } });
  return runMocha(
    readdirSync(outdir).map((name) => join(outdir, name)),
    timeout,
  );
}

const HOST_SUITE = 'test/host/index.mjs';
const bothHosts = (version) => ['node', 'web'].map((host) => () => runInServer(version, host, HOST_SUITE));

const SUITES = {
  unit: [() => runUnit(testsIn('test/unit'), 120_000)],
  host: bothHosts(OLDEST),
  ui: [() => packageExtension().then(() => runMocha(testsIn('test/ui'), 240_000))],
  newest: bothHosts(NEWEST),
  desktop: [() => runInDesktop(HOST_SUITE)],
  fuzz: [
    () => {
      process.env.DECANT_FUZZ_RUNS ??= '50000';
      process.env.DECANT_SEED ??= String(Date.now() % 2 ** 31);
      console.log(`DECANT_SEED=${process.env.DECANT_SEED}`);
      return runUnit([join(root, 'test/unit/fuzz.test.mjs')], 3_600_000);
    },
  ],
};

const names = process.argv.length > 2 ? process.argv.slice(2) : ['unit', 'host', 'ui'];
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(', ')}.`);

process.setSourceMapsEnabled(true);
node('esbuild.mjs');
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
