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

  it('counts text that can be read as it stands, and lists it on request', async () => {
    const page = `<a href="One%20Two%20Three">\n<p>Don&#8217;t, it&#8217;s late</p>\nkey: ${btoa('the one that matters')}\n`;
    const rows = () => pane().getByRole('treeitem').locator('.label-name').allInnerTexts();
    const hints = async () => (await code.text()).match(/One Two|Don’t|the one/g);
    await code.openFile('page.txt', page);
    await code.command('Decant: Focus on Encoded Values View');
    await code.command('Decant: Toggle Inline Values');
    await becomes(rows, ['key', 'Show 2 legible values']);
    await becomes(hints, ['the one']);
    await code.hover('One%20Two', 'One Two Three');

    await row('Show 2 legible values').click();
    await becomes(rows, ['href', 'p', 'key', 'Hide 2 legible values']);
    await becomes(hints, ['One Two', 'Don’t', 'the one']);
    await code.command('Decant: Toggle Legible Values');
    await becomes(rows, ['key', 'Show 2 legible values']);
    await becomes(hints, ['the one']);
    await code.command('Decant: Toggle Inline Values');

    await code.openFile('prose.txt', 'Four%20Five%20Six');
    await becomes(rows, ['Show 1 legible value']);
    await code.command('Decant: Search in Encoded Values…');
    await code.answer('Search in Encoded Values', 'four five');
    await shows(pane(), /(?<!… )"four five" is in 1 value.* prose\.txt Line 1/);
    await act(pane(), 'Back to the Active Document');
  });

  it('lists a certificate once, by its date and name, with its places below it', async () => {
    const pem = atob(/ca\.crt: (\S+)/.exec(code.read('tls-secret.yaml'))[1]);
    writeFileSync(code.path('authority.pem'), pem);
    await code.command('Decant: List Certificates in Workspace');
    const name = '2054-01-01 Example Shop CA';
    await shows(row(name), /^2054-01-01 Example Shop CA ?expires in \d+ years · 3 places$/);
    await shows(pane().getByRole('treeitem').first(), /^2024-04-01 old.shop.example.com ?expired .* ago · /);
    await row(name).click();
    await row('line 9 · ca.crt').waitFor();
    await row('authority.pem').click();
    await code.tabs.filter({ hasText: 'authority.pem' }).waitFor();
    await act(pane(), 'Back to the Active Document');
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
