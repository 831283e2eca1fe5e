import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import decant from '../../dist/index.cjs';
import { inspectorOf } from './inspector.mjs';
import { becomes, noise, shows, useWorkbench } from './shared.mjs';

/** All that VS Code has stored in the browser. It runs in the page. */
async function workbenchStorage() {
  const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const values = [];
  for (const { name } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    for (const store of database.objectStoreNames)
      values.push(...(await resultOf(database.transaction(store).objectStore(store).getAll())));
  }
  return values.map((value) => (value instanceof Uint8Array ? new TextDecoder().decode(value) : value)).join();
}

describe('the panel', () => {
  let code, panel;
  const windows = [];
  afterEach(() => windows.pop()?.close());
  useWorkbench((opened) => ({ panel } = code = opened));
  const { button, grid, hex, selected, keys, inspect } = inspectorOf(() => code);

  it('keeps unsaved edits and collected frames on a move to another window', async () => {
    await inspect('0x01020304');
    await grid().press('f');
    await hex('0f020304');
    const sender = decant.createSender(noise(5000), { sliceSize: 100 });
    await code.setClipboard(Array.from({ length: 7 }, () => Buffer.from(sender.next()).toString('base64')).join('\n'));
    await code.command('Decant: Receive a File Sent by QR');
    await panel.getByRole('button', { name: /clipboard/i }).click();
    await shows(panel.getByRole('tabpanel', { name: 'Receive' }), /Collected 7 of/);

    const [window] = await Promise.all([
      code.page.waitForEvent('popup'),
      code.command('View: Move Editor into New Window'),
    ]);
    windows.push(window);
    const moved = window.frameLocator('iframe.webview').frameLocator('#active-frame');
    await shows(moved.getByRole('tabpanel', { name: 'Receive' }), /Collected 7 of/);
    await moved.getByRole('tab', { name: 'Receive' }).press('ArrowRight');
    const there = inspectorOf(
      () => code,
      () => moved,
    );
    await there.hex('0f020304');
    await there.button('Write Back').press('Enter');
    await becomes(() => code.text(), '0x0f020304');
  });

  it('offers unsaved edits back when it is closed, until they are discarded', async () => {
    const close = async () => {
      await code.tabs.filter({ hasText: 'Decant' }).click({ button: 'middle' });
      return code.notification('The inspector was closed with unsaved changes');
    };
    await inspect('0x01020304');
    await grid().press('f');
    await hex('0f020304');
    await (await close()).getByRole('button', { name: 'Reopen Inspector' }).click();
    await hex('0f020304');
    await button('Write Back').press('Enter');
    await code.page.getByText('0x0f020304').waitFor();
    await grid().press('e');
    await button('Write Back').and(panel.locator(':enabled')).waitFor();
    await (await close()).getByRole('button', { name: 'Discard' }).click();
    await inspect('0x0506');
  });

  it('comes back after a reload, from a place in the document and nothing else', async () => {
    const name = await inspect(btoa('a secret phrase'));
    await code.tabs.first().click();
    await keys('ControlOrMeta+Home', 'Enter', 'ControlOrMeta+s');
    await becomes(() => code.read(name)[0], 10);

    await code.reload();
    await shows(panel.getByRole('heading'), `${name}, line 2 15 bytes`, 90_000);
    await hex(Buffer.from('a secret phrase').toString('hex'));
    const stored = await code.page.evaluate(workbenchStorage);
    assert.match(stored, /inspected/);
    for (const spelling of [/a secret phrase/, /YSBzZWNyZXQ/, /6120736563/]) assert.doesNotMatch(stored, spelling);
  });

  it("leaves VS Code its own keys, and takes the grid's with Caps Lock on", async () => {
    await inspect('0x01020304');
    await grid().focus();
    // With Caps Lock, a browser reports the capital and no Shift.
    await grid().dispatchEvent('keydown', { key: 'A', code: 'KeyA', ctrlKey: true });
    await selected('bytes 0–3');
    await grid().dispatchEvent('keydown', { key: 'C', code: 'KeyC', ctrlKey: true });
    await becomes(() => code.clipboard(), '01 02 03 04');

    const sideBar = code.page.locator('.sidebar .title-label');
    for (const [chord, title] of [
      ['ControlOrMeta+Shift+F', /^search/i],
      ['Control+Shift+G', /^source control/i],
    ]) {
      await grid().press(chord);
      await shows(sideBar, title);
    }
    await code.command('View: Close Primary Side Bar');

    // A browser keeps Ctrl+PageUp for its own tabs, so only its way out of the page can be seen.
    const reachesVsCode = (element, key) => {
      let isPassedOn = false;
      window.addEventListener('keydown', () => (isPassedOn = true), { once: true });
      element.dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey: true, bubbles: true }));
      return isPassedOn;
    };
    for (const [key, expected] of Object.entries({ PageUp: true, PageDown: true, End: false }))
      assert.equal(await grid().evaluate(reachesVsCode, key), expected, key);
  });

  it('starts a save dialog beside the source', async () => {
    mkdirSync(code.path('deep'));
    writeFileSync(code.path('deep/blob.bin'), noise(9));
    await code.command('Decant: Inspect File');
    await code.chooseFile('deep/blob.bin');
    await button('Save as file…').click();
    await becomes(() => code.input.inputValue(), code.path('deep/blob.bin'));
  });

  it('says that a drop needs Shift', async () => {
    await code.command('Decant: Receive a File Sent by QR');
    await shows(panel.getByRole('tabpanel', { name: 'Receive' }), /Shift/);
  });
});

describe('in Restricted Mode', () => {
  let code;
  const settings = { 'security.workspace.trust.startupPrompt': 'never', 'decant.baid64.wordList': 'of-the-user.txt' };
  useWorkbench((opened) => (code = opened), { flags: ['--without-connection-token'], settings });

  it('Decant works, but reads no word list that the workspace names', async () => {
    mkdirSync(code.path('.vscode'));
    writeFileSync(
      code.path('.vscode/settings.json'),
      JSON.stringify({ 'decant.baid64.wordList': 'of-the-workspace.txt' }),
    );
    await code.page.reload();
    await code.page.getByText('Restricted Mode', { exact: true }).first().waitFor({ timeout: 90_000 });
    await inspectorOf(() => code).inspect('0x01020304');
    await code.command('Notifications: Show Notifications');
    await shows(code.page.locator('.notifications-center'), /^(?!.*of-the-workspace).*of-the-user/);
  });
});
