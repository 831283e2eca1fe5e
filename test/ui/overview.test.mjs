import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { eventually } from '../support/eventually.mjs';
import { becomes, shows, useWorkbench } from './shared.mjs';

describe('all the values of a document or a workspace', () => {
  let code;
  useWorkbench((workbench) => (code = workbench), { settings: { 'files.insertFinalNewline': true } });
  const pane = () => code.page.locator('.part.sidebar');
  const row = (text) => pane().getByRole('treeitem').filter({ hasText: text }).first();

  async function act(scope, name) {
    await scope.hover();
    await scope.getByRole('button', { name, exact: true }).first().click();
  }

  it('masks decoded text in the view until it is asked for', async () => {
    await code.openFile('secret.yaml');
    await code.command('Decant: Focus on Encoded Values View');
    await shows(row('username'), /^username ?Base64 › text · 5 bytes · line 7$/);
    await act(row('username'), 'Show Decoded Text');
    await shows(row('username'), /admin/);
    assert.doesNotMatch(await row('password').innerText(), /sample/);
    await act(row('pin'), 'Copy Decoded');
    await becomes(() => code.clipboard(), '407');
    await code.openFile('plain.txt', 'Nothing here.');
    await shows(pane(), /has no encoded values/);
  });

  it('searches under the layers, and says what it skipped', async () => {
    writeFileSync(code.path('blob.bin'), new Uint8Array(100));
    await code.command('Decant: Search in Encoded Values…');
    await code.answer('Search in Encoded Values', 'DEPLOYE');
    await shows(pane(), /(?<!… )"DEPLOYE" is in 1 value.* secret\.yaml release ?in status/);
    assert.doesNotMatch(await pane().innerText(), /deployed/);
    await act(pane(), 'Show Decoded Text');
    await row('deployed').getByText('deploye').click();
    await code.tabs.filter({ hasText: 'secret.yaml' }).waitFor();
    await row('Skipped').click();
    await row('Binary').click();
    await row('blob.bin').waitFor();
    await act(pane(), 'Back to the Active Document');
    await row('username').waitFor();
  });

  it('offers to keep what saving added to a decoded tab', async () => {
    await code.openFile('word.txt', btoa('sample text'));
    await code.command('Decant: Edit Decoded Value');
    await becomes(() => code.text(), 'sample text');
    await code.page.keyboard.type('a ');
    await code.page.keyboard.press('ControlOrMeta+S');
    const toast = await code.notification('a final line end was added');
    await code.page.getByText(btoa('a sample text'), { exact: true }).waitFor();
    await toast.getByRole('button', { name: 'Keep That Change' }).click();
    await code.page.getByText(btoa('a sample text\n'), { exact: true }).waitFor();
  });

  // What docs/editor.md says under Privacy. These tests run with files.hotExit off.
  it("leaves decoded text in VS Code's backups only while a tab has unsaved edits", async () => {
    const profile = dirname(code.server.userFolder);
    const holders = () =>
      readdirSync(profile, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
        .filter((path) => readFileSync(path, 'latin1').includes('lighthouse'));
    await code.openFile('kept.yaml', `word: ${btoa('the old lighthouse')}\n`);
    await code.command('Decant: Open Decoded View');
    await becomes(() => code.text(), /the old lighthouse/);
    await code.page.waitForTimeout(2500);
    assert.deepEqual(holders(), []);
    await code.page.keyboard.press('End');
    await code.page.keyboard.type('!');
    assert.match(await eventually(() => holders()[0]), /Backups.*decant-decoded/);
    await code.page.keyboard.press('ControlOrMeta+S');
    await becomes(holders, []);
  });
});
