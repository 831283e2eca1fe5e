import assert from 'node:assert/strict';
import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { rootCertificates } from 'node:tls';
import { decode, encode } from 'cbor2';
import { inspectorOf } from './inspector.mjs';
import { assertAccessible, becomes, noise, shows, useWorkbench } from './shared.mjs';

const ORDER = { customer: { name: 'Ada Lovelace', city: 'London' }, scan: new Uint8Array(noise(100)) };
const base64Of = (data) => Buffer.from(encode(data)).toString('base64');

describe("the inspector's tree", () => {
  let code, panel;
  useWorkbench((opened) => ({ panel } = code = opened));
  const { button, field, grid, tree, cells, hex, keys, enter, inspect, details, rows, row, path } = inspectorOf(
    () => code,
  );

  async function openWithDecant(name, bytes) {
    await code.openFile(name, Buffer.from(bytes));
    await code.command('View: Reopen Editor With...');
    await code.pick('Select editor for', 'Decant');
    await grid().waitFor();
  }

  it('selects the bytes of a field, and reveals the field of a byte', async () => {
    await inspect(base64Of(ORDER));
    await row('city').click();
    await becomes(cells('.text .selected'), /London$/);
    await button('Collapse all').click();
    await rows(/^(?!.*\bname Ada)/);
    await grid()
      .locator(`.hex [data-bit="${8 * Buffer.from(encode(ORDER)).indexOf('Love')}"]`)
      .click();
    await path('customer › name');
    await shows(tree().getByRole('treeitem', { selected: true }), 'name Ada Lovelace');
  });

  it('is driven by the keyboard, and copies a path or a whole value', async () => {
    await inspect(base64Of(ORDER));
    await tree().focus();
    await keys('Home', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'ControlOrMeta+c');
    await becomes(() => code.clipboard(), 'London');
    await keys('Alt+Shift+C');
    await becomes(() => code.clipboard(), 'customer.city');
    await keys('ArrowLeft', 'ArrowLeft', 'ArrowDown');
    await path('scan');
    await button('Copy value').click();
    await becomes(() => code.clipboard(), noise(100).toString('hex'));
  });

  it('filters a chain in a Secret, steps into a certificate, and comes back', async () => {
    await code.openFile('tls-secret.yaml');
    await code.clickOn('LS0t');
    await code.command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
    await rows(/Certificate for shop\.example\.com/);
    await tree().press('ControlOrMeta+f');
    await code.page.keyboard.type('serial');
    await shows(panel.locator('.bar .tally'), /^2 of \d+ fields$/);
    await keys('ArrowDown');
    await path(/serial number$/i);
    const serial = (await panel.locator('.card .code').innerText()).trim();
    await keys('Enter');
    await becomes(cells('.hex .selected'), new RegExp(`${serial}$`, 'i'));
    await assertAccessible(panel);
    await grid().press('f');
    await shows(panel.getByRole('alert'), /nested value cannot be changed/);
    await button('Back').click();
    await hex(/^2d2d2d2d2d/);
    await becomes(() => field('Filter fields').inputValue(), 'serial');
  });

  it('changes a value inside JSON, takes that back, and writes it through every layer', async () => {
    const config = (words) => btoa(JSON.stringify({ auth: btoa(words) }));
    await inspect(config('ada:a password'));
    await row('auth').click();
    await keys('Enter');
    await hex(/^616461/);
    await grid().pressSequentially('41');
    await hex(/^416461/);
    await button('Undo').click();
    await button('Undo').click();
    await hex(/^616461/);
    await becomes(() => button('Write Back').isDisabled(), true);
    await button('Redo').click();
    await button('Redo').click();
    await hex(/^416461/);
    await button('Write Back').click();
    await code.page.locator('.view-line', { hasText: config('Ada:a password') }).waitFor();
  });

  it('offers a weak reading, and takes any structure on request', async () => {
    await inspect(Buffer.from(encode([1, 2, 300])));
    assert.equal(await tree().count(), 0);
    await button('CBOR').click();
    await rows(/ 300$/);
    await button('Read as…').click();
    await code.pick('Read As', 'MessagePack');
    await shows(field('Layers'), 'MessagePack');
    await rows(/^MessagePack/);
  });

  it('follows an edit of the bytes, also one that breaks the structure', async () => {
    await inspect(base64Of(ORDER));
    await enter('Go to offset', String(Buffer.from(encode(ORDER)).indexOf('London')));
    await grid().focus();
    await keys('4', 'd');
    await rows(/city Mondon/);
    await keys('ControlOrMeta+Home', 'a', '3');
    await rows(/Cut short/);
    await keys('ControlOrMeta+z', 'ControlOrMeta+z');
    await rows(/^(?!.*Cut short).*city Mondon/);
  });

  it('masks the secret of a private key everywhere, until asked', async () => {
    const { privateKey } = generateKeyPairSync('ed25519');
    const secret = Buffer.from(privateKey.export({ format: 'jwk' }).d, 'base64url');
    await inspect(privateKey.export({ format: 'der', type: 'pkcs8' }).toString('base64'));
    await hex(/^302e\w+•{64,72}$/);
    await enter('Go to offset', '20');
    await shows(await details('Values'), /uint8 – /);
    assert.equal(await panel.getByRole('tab', { name: 'Source' }).count(), 0);
    await grid().press('ControlOrMeta+c');
    await shows(panel.getByRole('alert'), /are secret/);
    await grid().press('f');
    await shows(panel.getByRole('alert'), /Show it before you change the bytes/);
    await button('Base64').click();
    await hex(/^•+$/);
    await field('Layers').getByRole('button').last().click();
    await button('Show secret bytes').click();
    await hex(new RegExp(`${secret.toString('hex')}$`));
  });

  it('holds only the rows on show of 300,000 fields, and finds the last', async () => {
    const users = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `user ${id}` }));
    await inspect(Buffer.from(encode(users)));
    await shows(panel.locator('.bar .tally'), '300,001 fields', 90_000);
    await button('Expand all').click();
    await tree().press('End');
    await path('99999 › name');
    await becomes(cells('.text .selected'), /user 99999$/);
    assert.ok((await tree().getByRole('treeitem').count()) < 40);
    await field('Filter fields').fill('user 54321');
    await rows(/54321.* name user 54321$/);
  });

  it('opens a certificate file with Open With, and follows it on disk', async () => {
    const [first, second] = rootCertificates.map((pem) => new X509Certificate(pem));
    const name = ({ subject }) => new RegExp(subject.split('\n').at(-1).replace(/^\w+=/, '').replace(/\W/g, '.'));
    await openWithDecant('root.der', first.raw);
    await rows(name(first));
    writeFileSync(code.path('root.der'), second.raw);
    await rows(name(second));
  });

  it('edits, saves and reverts a file that only its name shows to be CBOR', async () => {
    await openWithDecant('pair.cbor', encode([1, 2]));
    await rows(/0\]? 1 .*1\]? 2$/);
    const dirty = (count) => becomes(() => code.page.locator('.tab.dirty').count(), count);
    await grid().focus();
    await keys('End', '0', '7');
    await dirty(1);
    await keys('ControlOrMeta+s');
    await dirty(0);
    assert.deepEqual(decode(code.read('pair.cbor')), [1, 7]);
    await keys('9');
    await hex('820109');
    await code.command('File: Revert File');
    await hex('820107');
    await grid().focus();
    await keys('End', '5');
    await button('Save').click();
    await becomes(() => code.read('pair.cbor').toString('hex'), '820105');
  });
});
