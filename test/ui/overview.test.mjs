import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { becomes, shows, useWorkbench } from './shared.mjs';

describe('all the values of a document or a workspace', () => {
  let code;
  useWorkbench((workbench) => (code = workbench));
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
});
