import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import decant from '../../dist/index.cjs';
import { assertAccessible, becomes, noise, saved, shows, useWorkbench } from './shared.mjs';

const IPV4 = '4500005414e940004001a2b9c0000201c6336407';
const LAYOUT = 'version:4 ihl:4 tos:8 length:16 id:16 flags:3 offset:13';

describe('the inspector', () => {
  let code, panel;
  useWorkbench((opened) => ({ panel } = code = opened));
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const field = (name) => panel.getByLabel(name, { exact: true });
  const section = (name) => panel.getByRole('group', { name, exact: true });
  const grid = () => panel.getByRole('grid');
  const cells = (selector) => async () => (await grid().locator(selector).allTextContents()).join('');
  const hex = (digits) => becomes(cells('.hex span'), digits);
  const selected = (place) => shows(panel.locator('.status [role=status]'), `Selected: ${place}`);
  const keys = async (...all) => {
    for (const key of all) await code.page.keyboard.press(key);
  };
  const enter = (name, text) =>
    field(name)
      .fill(text)
      .then(() => field(name).press('Enter'));

  let files = 0;
  async function inspect(value) {
    await code.openFile(`${++files}.txt`, value);
    await code.command('Decant: Inspect');
    await grid().waitFor();
  }

  async function writeBack() {
    await button('Write Back').click();
    await becomes(() => button('Write Back').isDisabled(), true);
    await code.tabs.first().click();
    return code.text();
  }

  it('has an empty state that leads to the clipboard', async () => {
    await code.setClipboard('0x4869');
    await code.command('Decant: Inspect');
    await button('Inspect Clipboard').click();
    await hex('4869');
  });

  it('selects bytes and bits by keyboard and by mouse, and copies what is shown', async () => {
    await inspect(IPV4);
    await grid().focus();
    await keys('ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight', 'ControlOrMeta+c');
    await becomes(() => code.clipboard(), '00 00 54');
    await keys('ControlOrMeta+Home', 'Enter', 'ArrowRight', ...Array(8).fill('Shift+ArrowRight'), 'ControlOrMeta+c');
    await selected('bits 1–9');
    await becomes(() => code.clipboard(), '1000101 00');
    await grid().locator('.hex [data-bit="24"]').dragTo(grid().locator('.hex [data-bit="40"]'));
    await selected('bytes 3–5');
    await button('Copy as…').click();
    await code.pick('Write it as', 'Base64');
    await becomes(() => code.clipboard(), 'VBTp');
  });

  it('scrolls, finds and jumps in 100 MB, holding only the rows on show', async () => {
    const bytes = Buffer.alloc(1e8);
    bytes.write('needle', 2 ** 26 - 3);
    bytes[1e8 - 1] = 0x16;
    await code.openFile('large.bin', bytes);
    await code.command('Decant: Inspect');
    await grid().waitFor({ timeout: 90_000 });
    await field('Kind of pattern').selectOption({ label: 'Text' });
    await enter('Find', 'needle');
    await selected('bytes 67108861–67108866');
    await becomes(cells('.text .selected'), 'needle');
    await enter('Go to offset', '0x4000010');
    await selected('byte 67108880');
    await field('Kind of pattern').selectOption({ label: 'Bits' });
    await enter('Find', '1011');
    await selected('bits 799999995–799999998');
    await grid().evaluate((element) => (element.scrollTop /= 2));
    await shows(grid().locator('.offset').first(), /^02fa/);
    assert.ok((await grid().getByRole('row').count()) < 60);
    await shows(section('Summary'), new RegExp(createHash('sha256').update(bytes).digest('hex')), 90_000);
  });

  it('shows each layer, and takes another reading', async () => {
    await inspect(gzipSync('{"a":1}').toString('base64'));
    await shows(field('Layers'), 'Base64 gzip JSON');
    await button('gzip').click();
    await hex(/^1f8b08/);
    await button('Base64').click();
    await field('Read this layer as').selectOption({ label: 'Nothing: leave it as it is' });
    await button('Read it that way').click();
    await shows(field('Layers'), 'text');
  });

  it('links bytes to the source characters that carry them, both ways', async () => {
    await inspect(btoa('secret words'));
    await grid().locator('.hex [data-bit="8"]').click();
    await becomes(() => panel.locator('.source .selected').allTextContents(), ['2', 'V']);
    await panel.locator('.source .digit').nth(3).click();
    await selected('bits 18–23');
  });

  it('names the parts of known formats', async () => {
    await inspect('TX~QmVhdXRpZnVsEA');
    await shows(section('Structure'), /Tag TX bytes 0–1 Payload 9 bytes bytes 2–10 Checksum 10 byte 11/);
    await code.page.keyboard.press('ControlOrMeta+1');
    await inspect('_S64___i16:AQD+/w==');
    await shows(section('Structure'), /\[0\] 1 bytes 0–1 \[1\] -2 bytes 2–3/);
  });

  it('reads values at the cursor, and highlights their bytes', async () => {
    await inspect(IPV4);
    await enter('Go to offset', '2');
    await shows(section('Values'), /uint16 84 21504 /);
    await section('Values')
      .getByRole('row', { name: /^uint32/ })
      .getByRole('button')
      .first()
      .hover();
    await becomes(cells('.hex .highlighted'), '005414e9');
    await shows(
      section('Summary'),
      /Size 20 bytes Type binary Entropy 3\.\d\d bits a byte CRC-32 \w{8} SHA-256 \w{64}/,
    );
  });

  it('reads an IPv4 header with a layout, edits it, and saves the layout', async () => {
    await inspect(IPV4);
    await field('Layout').fill('version:4 ihl:x');
    await shows(section('Bit fields'), /"ihl:x" is not a field.*column 11/);
    await field('Layout').fill('head:152 tail:16');
    await shows(section('Bit fields'), /The data ends in "tail": 8 of its 16 bits/);
    await field('Layout').fill(LAYOUT);
    await becomes(
      () => panel.locator('.fields input').evaluateAll((all) => all.map(({ value }) => Number(value))),
      [4, 5, 0, 84, 5353, 2, 0],
    );
    await enter('Value of flags', '8');
    await shows(section('Bit fields'), /8 does not fit the 3 bits of "flags"/);
    await enter('Value of flags', '1');
    await grid().locator('.bits [data-bit="15"]').dblclick();
    await becomes(() => field('Value of tos').inputValue(), '1');
    await button('Save layout…').click();
    await code.answer('Save Layout', 'IPv4');
    await becomes(() => JSON.parse(readFileSync(join(code.server.userFolder, 'settings.json')))['decant.layouts'], {
      IPv4: LAYOUT,
    });
    assert.equal(await writeBack(), `4501005414e920${IPV4.slice(14)}`);
  });

  it("changes a byte packet's payload, and writes it back with a valid checksum", async () => {
    await inspect(decant.encode('byte-packet', Buffer.from('abc'), { checksumSize: 4, flag: 5 }));
    await shows(section('Structure'), /Checksum size 4 bits 0–2 Flag 5 bits 3–7 Payload 3 bytes/);
    await grid().focus();
    await keys('f');
    await shows(panel.getByRole('alert'), /Only the payload can be changed/);
    await keys('ArrowRight', '7', 'a');
    await hex(/^857a6263/);
    const { bytes, options } = decant.decode('byte-packet', await writeBack());
    assert.deepEqual([String(Buffer.from(bytes)), options], ['zbc', { checksumSize: 4, flag: 5 }]);
  });

  it('applies operations with undo and redo, and saves the result', async () => {
    await inspect('0x01020304');
    const apply = async (label, argument) => {
      await field('Operation').selectOption({ label });
      if (argument) await field('Argument').fill(argument);
      await button('Apply').click();
    };
    await apply('Reverse').then(() => hex('04030201'));
    await apply('XOR with a key', 'ff00').then(() => hex('fb03fd01'));
    await apply('Add a size prefix').then(() => hex('04fb03fd01'));
    await button('Undo')
      .click()
      .then(() => hex('fb03fd01'));
    await grid()
      .press('ControlOrMeta+z')
      .then(() => hex('04030201'));
    await button('Redo')
      .click()
      .then(() => hex('fb03fd01'));
    await button('Save as file…').click();
    await code.chooseFile('result.bin');
    assert.equal((await saved(code, 'result.bin')).toString('hex'), 'fb03fd01');
  });

  it('asks before it writes back a value whose spelling would be lost', async () => {
    await code.openFile('repeat.txt', 'vec![1; 3]');
    await code.command('Select All');
    await code.command('Decant: Inspect');
    await grid().press('f');
    await button('Write Back').click();
    const dialog = code.page.getByRole('dialog');
    await shows(dialog, /cannot be kept/);
    await dialog.getByRole('button', { name: 'Write Back' }).click();
    await code.tabs.first().click();
    await becomes(() => code.text(), 'Vec::<u8>::from([15, 1, 1])');
  });

  it('refuses to write back over a value that has changed', async () => {
    await inspect('0x01020304');
    await grid().press('f');
    await code.tabs.first().click();
    await keys('End', '5');
    await button('Write Back').click();
    await shows(panel.getByRole('alert'), /has changed since it was opened/);
    await hex('0f020304');
  });

  for (const theme of ['Light Modern', 'Dark High Contrast', 'Dark Modern']) {
    it(`is accessible in ${theme}, and fits a narrow column`, async () => {
      await code.setTheme(theme);
      await inspect(decant.encode('tagged-base64', noise(40), { tag: 'KEY' }));
      await field('Layout').fill('a:4 b:12 c:8*3 d:999');
      await shows(section('Bit fields'), /The data ends/);
      await assertAccessible(panel);
      await code.page.setViewportSize({ width: 700, height: 900 });
      await becomes(
        () =>
          panel
            .locator('.view, .details, .grid')
            .evaluateAll((all) => [innerWidth < 350, all.filter((box) => box.scrollWidth > box.clientWidth).length]),
        [true, 0],
      );
      await code.page.setViewportSize({ width: 1400, height: 900 });
    });
  }
});
