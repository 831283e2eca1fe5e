// Runs the named suites or test files, or unit, host and ui, and ends with one line of totals.
import { spawnSync } from 'node:child_process';
import { watch } from 'node:fs';
import { join, resolve } from 'node:path';
import { node, root } from '../scripts/processes.mjs';
import { runSideBySide } from './runner/pool.mjs';
import { folderOf, SUITES, usesBuild } from './runner/suites.mjs';

const words = process.argv.slice(2).filter((word) => word !== '--watch');
const isFile = (word) => word.endsWith('.test.mjs');

/** Node's own --watch cannot follow the TypeScript behind a bundle. */
function runAtEachChange() {
  let timer;
  const run = () => spawnSync(process.execPath, [process.argv[1], ...words], { stdio: 'inherit' });
  const runSoon = () => (clearTimeout(timer), (timer = setTimeout(run, 100)));
  for (const folder of ['src', 'test', 'webview']) watch(join(root, folder), { recursive: true }, runSoon);
  run();
}

/** The suites that were asked for, each with its files. */
function chooseSuites() {
  const chosenFiles = words.filter(isFile).map((word) => resolve(word));
  const named = words.filter((word) => !isFile(word));
  const byDefault = chosenFiles.length > 0 ? [...new Set(chosenFiles.map(folderOf))] : ['unit', 'host', 'ui'];
  const isChosen = (file) => chosenFiles.length === 0 || chosenFiles.includes(file);
  return (named.length > 0 ? named : byDefault).map((name) => {
    if (!Object.hasOwn(SUITES, name))
      throw new Error(`There is no suite "${name}". Choose from ${Object.keys(SUITES).join(', ')}.`);
    return { name, files: SUITES[name].files.filter(isChosen) };
  });
}

/** Most unit tests need no build, and only those of the packed library need its types. */
function buildFor(files) {
  if (files.includes(join(root, 'test/unit/package.test.mjs'))) node('esbuild.mjs');
  else if (files.some(usesBuild)) node('esbuild.mjs', '--no-types');
}

async function runOnce() {
  const suites = chooseSuites();
  buildFor(suites.flatMap(({ files }) => files));
  const jobs = [];
  for (const { name, files } of suites.filter(({ files }) => files.length > 0))
    jobs.push(...(await SUITES[name].jobs(files)).map((job) => ({ ...job, suite: name })));

  const results = await runSideBySide(jobs);
  const hasRun = ({ name }) => results.some(({ suite, passed, failed }) => suite === name && passed + failed > 0);
  const empty = suites.filter((suite) => !hasRun(suite));
  for (const { name } of empty) console.error(`The suite "${name}" ran no test.`);
  for (const { suite, title, failed } of results)
    if (failed > 0) console.error(`${failed} failed in ${suite}: ${title}`);

  const total = (count) => results.reduce((sum, result) => sum + result[count], 0);
  const failed = total('failed') + empty.length;
  console.log(`\n${total('passed')} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}

if (process.argv.includes('--watch')) runAtEachChange();
else await runOnce();
