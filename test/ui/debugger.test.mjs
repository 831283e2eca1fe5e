import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { untilItPasses } from '../support/eventually.mjs';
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

describe('Inspect with Decant, in a paused Node program', () => {
  let code;
  const { details, rows } = inspectorOf(() => code);
  const variable = (name) =>
    code.page.getByRole('tree', { name: 'Debug Variables' }).getByRole('treeitem', { name: new RegExp(`^${name},`) });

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

  async function inspect(name) {
    await untilItPasses(async () => {
      await code.page.keyboard.press('Escape');
      await variable(name).click({ button: 'right' });
      await code.page.getByRole('menuitem', { name: 'Inspect with Decant' }).hover({ timeout: 2000 });
    });
    await code.page.keyboard.press('Enter');
  }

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
