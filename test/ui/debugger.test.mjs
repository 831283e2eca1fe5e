import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { urlPath } from '../../scripts/processes.mjs';
import { untilItPasses } from '../support/eventually.mjs';
import { writeSlowDebugger } from '../support/slow-debugger.mjs';
import { Workbench } from '../support/workbench.mjs';
import { inspectorOf } from './inspector.mjs';
import { noise, shows } from './shared.mjs';

const TEXT = `"It's" \\n é😀\n${'All work and no play. '.repeat(4600)}The end.`;
const BYTES = noise(100_000);
const PACKED = gzipSync('{"role":"admin"}').toString('base64');

const PROGRAM = `function main() {
  const text = ${JSON.stringify(TEXT)};
  const buffer = Buffer.from('${BYTES.toString('base64')}', 'base64');
  const part = buffer.subarray(1000, 1500);
  const floats = new Float32Array([1.5, -2, 0.1]);
  const memory = new Uint8Array(part).buffer;
  const list = [...part];
  const request = { token: '${PACKED}', retries: 3 };
  const quoted = '"in quotes"';
  debugger;
}
main();
`;

let code;
const { details, hex, rows } = inspectorOf(() => code);
const variable = (name) =>
  code.page.getByRole('tree', { name: 'Debug Variables' }).getByRole('treeitem', { name: new RegExp(`^${name},`) });

async function inspect(name) {
  await untilItPasses(async () => {
    await code.page.keyboard.press('Escape');
    await variable(name).click({ button: 'right' });
    await code.page.getByRole('menuitem', { name: 'Inspect with Decant' }).hover({ timeout: 2000 });
  });
  await code.page.keyboard.press('Enter');
}

describe('Inspect with Decant, in a paused Node program', () => {
  before(async () => {
    const launch = {
      type: 'node',
      request: 'launch',
      name: 'Run',
      program: '${workspaceFolder}/main.js',
      runtimeExecutable: process.execPath,
    };
    const settings = { launch: { configurations: [launch] }, 'debug.internalConsoleOptions': 'neverOpen' };
    code = await Workbench.open({ settings, prepare: (folder) => writeFileSync(`${folder}/main.js`, PROGRAM) });
    await code.openFile('main.js');
    await code.command('Debug: Start Debugging');
    await variable('buffer').waitFor({ timeout: 90_000 });
  });
  after(() => code?.close());

  const wholes = { text: TEXT, buffer: BYTES, quoted: '"in quotes"' };
  for (const name of ['part', 'memory', 'list']) wholes[name] = BYTES.subarray(1000, 1500);
  for (const [name, content] of Object.entries(wholes)) {
    it(`reads ${name} to its last byte`, async () => {
      await inspect(name);
      await code.panel.getByRole('heading', { name: new RegExp(`^${name}\\b`) }).waitFor();
      await shows(await details('Summary'), new RegExp(createHash('sha256').update(content).digest('hex')));
      await code.panel.getByText(/This value (?:is|may)/).waitFor({ state: 'hidden' });
    });
  }

  it('keeps the type of a typed array', async () => {
    await inspect('floats');
    await rows(/Float32Array.*1\.5.*-2.*0\.1/);
  });

  it('says that an object is no value, and takes the layers off a member of it', async () => {
    await inspect('request');
    await code.notification('The debugger gives no string, bytes or list of numbers for "request".');
    await variable('request').click();
    await inspect('token');
    await code.panel.getByRole('heading', { name: 'request.token' }).waitFor();
    await rows(/role.*admin/);
  });
});

describe('Inspect with Decant, with another debugger', () => {
  before(async () => {
    const settings = { 'debug.openDebug': 'openOnSessionStart' };
    code = await Workbench.open({ settings, prepare: (folder) => writeSlowDebugger(`${folder}/slow`) });
    const extension = `vscode-remote://${code.server.url.host}${urlPath(code.path('slow'))}`;
    const payload = JSON.stringify([['extensionDevelopmentPath', extension]]);
    await code.page.goto(`${code.page.url()}&${new URLSearchParams({ payload })}`);
    await code.page.locator('.debug-call-stack').getByText('main').click({ timeout: 90_000 });
  });
  after(() => code?.close());

  it('asks how long the data of a pointer is', async () => {
    await inspect('pointer');
    await code.prompt('Inspect pointer');
    await code.answer('Inspect pointer', '4');
    await hex(Buffer.from('What').toString('hex'));
  });

  it('says above a value that it is cut', async () => {
    await inspect('cut');
    await code.panel.getByText('This value is cut: the debugger gave 9 bytes of 300 bytes.').waitFor();
  });

  it('shows progress, and stops waiting on Cancel', async () => {
    await inspect('slow');
    const progress = await code.notification('Reading slow');
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'hidden' });
    await inspect('pointer');
    await code.prompt('Inspect pointer');
    assert.equal(await code.page.locator('.notification-toast').count(), 0);
  });
});
