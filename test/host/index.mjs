// The module that VS Code runs as its extension tests. Mocha's browser build serves both hosts.
import 'mocha/mocha.js';
import { config } from 'chai';
import * as vscode from 'vscode';
import { closeAll, execute, writeFile } from './helpers.mjs';

function Reporter(runner) {
  runner.on('fail', (test, error) => console.log(`  FAILED ${test.fullTitle()}\n${error.message}`));
  runner.on('pass', (test) => console.log(`  ok ${test.fullTitle()}`));
}

// So that a failure shows whole values.
config.truncateThreshold = 0;

export async function runTests(loaders) {
  const { Mocha } = globalThis;
  const mocha = new Mocha({ timeout: 240_000, reporter: Reporter, forbidOnly: true, forbidPending: true });
  mocha.suite.emit('pre-require', globalThis, null, mocha);
  mocha.suite.afterEach(closeAll);
  for (const load of loaders) await load();
  // The explorer would draw each file that a test writes.
  await execute('workbench.action.closeSidebar');

  console.log(`\nVS Code ${vscode.version}, ${typeof process === 'undefined' ? 'web worker' : 'Node'} host`);
  const runner = await new Promise((resolve) => {
    const started = mocha.run(() => resolve(started));
  });
  await writeFile('result.json', JSON.stringify({ passed: runner.stats.passes, failed: runner.failures }));
}
