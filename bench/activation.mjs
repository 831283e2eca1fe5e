// Times activation, and the first hover after it, in fresh extension hosts. Run `npm run build` first.
import { OLDEST } from '../scripts/server.mjs';
import { runInServer } from '../test/support/hosts.mjs';

const RUNS = 5;
const IN_HOST = `
  import { execute, extension, open, pause, writeFile } from './test/host/helpers.mjs';

  async function timeOf(work) {
    const start = performance.now();
    await work();
    return performance.now() - start;
  }

  export async function run() {
    const { document, selection } = await open('password: c2FtcG‸xlCg==');
    // A window that is still starting takes both cores.
    await pause(5000);
    if (extension().isActive) throw new Error('The extension is active already.');
    const activation = await timeOf(() => extension().activate());
    const hover = await timeOf(() => execute('vscode.executeHoverProvider', document.uri, selection.active));
    await writeFile('result.json', JSON.stringify({ activation, hover }));
  }`;

// Each run leaves its folders to be removed on exit.
process.setMaxListeners(Infinity);
console.log('| Host | Activation | First hover |\n| --- | --- | --- |');
for (const host of ['node', 'web']) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await runInServer(OLDEST, host, IN_HOST, { activationEvents: [] }));
  const median = (name) => runs.map((run) => run[name]).sort((a, b) => a - b)[RUNS >> 1];
  console.log(`| ${host} | ${median('activation').toFixed(0)} ms | ${median('hover').toFixed(0)} ms |`);
}
