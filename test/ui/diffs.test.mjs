import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { issue } from '../support/certificates.mjs';
import { untilItPasses } from '../support/eventually.mjs';
import { becomes, shows, useWorkbench } from './shared.mjs';

const secret = (password, { crt, key }) =>
  `kind: Secret\ndata:\n  user: ${btoa('orders')}\n  password: ${btoa(password)}\n  tls.crt: ${btoa(crt)}\n  tls.key: ${btoa(key)}\n`;

describe('a decoded diff of a git change', () => {
  let code, old, renewed;
  before(async () => ([old, renewed] = await Promise.all(['old.example', 'new.example'].map((name) => issue(name)))));
  useWorkbench((opened) => (code = opened), {
    settings: { 'git.enabled': true },
    prepare(folder) {
      const git = (...args) =>
        execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd: folder });
      const write = (name, text) => writeFileSync(join(folder, name), text);
      write('shop.yaml', secret('first password', old));
      write('gone.yaml', secret('deleted password', old));
      write('site.crt', old.crt);
      for (const args of [
        ['init', '-q'],
        ['add', '.'],
        ['commit', '-qm', 'Start'],
      ])
        git(...args);
      write('shop.yaml', secret('second password ', renewed));
      write('fresh.yaml', secret('added password', renewed));
      write('site.crt', renewed.crt);
      rmSync(join(folder, 'gone.yaml'));
      write('renewal.patch', git('diff', 'site.crt'));
    },
  });

  const side = (name) =>
    code.page.locator(`.editor-group-container.active .monaco-diff-editor .editor.${name} .view-lines`).first();
  const change = (name) => code.page.locator('.scm-view').getByRole('treeitem', { name });
  async function fromSourceControl(name) {
    if (!(await change(name).isVisible())) await code.command('Source Control: Focus on Changes View');
    await untilItPasses(async () => {
      await code.page.keyboard.press('Escape');
      await change(name).click({ button: 'right' });
      await code.page.getByRole('menuitem', { name: 'Open Decoded Diff' }).hover({ timeout: 2000 });
    }, 60_000);
    await code.page.keyboard.press('Enter');
  }

  it('opens from Source Control, with facts for a certificate and no private key', async () => {
    await fromSourceControl('shop.yaml');
    await shows(side('original'), /password: ‹first password›.*Subject: CN=old\.example/);
    await shows(side('modified'), /password: ‹second password ›.*Subject: CN=new\.example.*withheld secret #2/);
    await side('modified').click();
    await code.page.keyboard.type('x');
    await code.page.getByText('Cannot edit in read-only editor').first().waitFor();
  });

  it('has an empty side for a file that was added or deleted', async () => {
    await fromSourceControl('fresh.yaml');
    await shows(side('modified'), /‹added password›/);
    await shows(side('original'), '');
    await fromSourceControl('gone.yaml');
    await shows(side('original'), /‹deleted password›/);
    await shows(side('modified'), '');
  });

  it('opens from the title bar of a diff', async () => {
    const button = code.page.getByRole('button', { name: 'Open Decoded Diff' });
    await change('site.crt').click();
    await button.waitFor();
    await button.click();
    await shows(side('modified'), /Subject: CN=new\.example/);
    assert.equal(await button.count(), 0);
  });

  it('does not call two sides the same because they look so', async () => {
    const [before, after] = ['some words\n', 'some words↵'].map(
      (text) => `a: ${Buffer.from(text).toString('base64')}\n`,
    );
    await code.openFile('after.yaml', after);
    await code.openFile('before.yaml', before);
    await code.command('File: Compare Active File With...');
    await code.row('after.yaml').click();
    await code.page.getByRole('button', { name: 'Open Decoded Diff' }).click();
    await code.notification('The two sides look the same here, but they differ at line 1.');
  });

  it('explains the old and the new certificate of a patch', async () => {
    await code.openFile('renewal.patch');
    const lastWideLine = ({ crt }) => crt.split('\n').at(-4).slice(0, 20);
    await code.hover(lastWideLine(old), 'Certificate for old.example');
    const hover = await code.hover(lastWideLine(renewed), 'Certificate for new.example');
    await becomes(async () => /cut short/i.test(await hover.innerText()), false);
  });
});
