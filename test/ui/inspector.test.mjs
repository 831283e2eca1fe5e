import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import decant from '../../dist/index.cjs';
import { inspectorOf } from './inspector.mjs';
import { assertAccessible, becomes, noise, saved, shows, useWorkbench } from './shared.mjs';

const IPV4 = '4500005414e940004001a2b9c0000201c6336407';
const LAYOUT = 'version:4 ihl:4 tos:8 length:16 id:16 flags:3 offset:13';

describe('the inspector', () => {
  let code, panel;
  useWorkbench((opened) => ({ panel } = code = opened));
  const { button, field, grid, cells, hex, selected, keys, enter, inspect, details, rows, row } = inspectorOf(
    () => code,
  );
  const showBits = async () => {
    if ((await button('Show bits').getAttribute('aria-pressed')) === 'false') await button('Show bits').click();
  };

  async function writeBack() {
    await button('Write Back').click();
    await becomes(() => button('Write Back').isDisabled(), true);
    await code.tabs.first().click();
    return code.text();
  }

  it('has an empty state that leads to the clipboard', async () => {
    await code.setClipboard('0x4869');
    await code.command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
    await button('Inspect Clipboard').click();
    await hex('4869');
  });

  it('selects bytes and bits by keyboard and by mouse, and copies what is shown', async () => {
    await inspect(IPV4);
    await becomes(() => grid().locator('.offset').allTextContents(), ['0000', '0010']);
    await showBits();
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
    await code.command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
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
    await shows(await details('Summary'), new RegExp(createHash('sha256').update(bytes).digest('hex')), 90_000);
  });

  it('shows each layer, and takes another reading', async () => {
    await inspect(gzipSync('{"a":1}').toString('base64'));
    await shows(field('Layers'), 'Base64 gzip JSON');
    await button('gzip').click();
    await hex(/^1f8b08/);
    await button('Base64').click();
    await button('Read as…').click();
    await code.pick('Read As', 'Nothing');
    await shows(field('Layers'), 'text');
  });

  it('links bytes to the source characters that carry them, both ways', async () => {
    await inspect(btoa('secret words'));
    await details('Source');
    await grid().locator('.hex [data-bit="8"]').click();
    await becomes(() => panel.locator('.source .selected').allTextContents(), ['2', 'V']);
    await panel.locator('.source .digit').nth(3).click();
    await selected('bits 18–23');
  });

  it('names the parts of known formats', async () => {
    await inspect('TX~QmVhdXRpZnVsEA');
    await rows(/Tag TX Payload 9 bytes Checksum 10/);
    await row('Payload').click();
    await selected('bytes 2–10');
    await code.page.keyboard.press('ControlOrMeta+1');
    await inspect('_S64___i16:AQD+/w==');
    await rows(/\[0\] 1 \[1\] -2/);
  });

  it('reads values at the cursor, and highlights their bytes', async () => {
    await inspect(IPV4);
    await enter('Go to offset', '2');
    await shows(await details('Values'), /uint16 84 21504 /);
    await (
      await details('Values')
    )
      .getByRole('row', { name: /^uint32/ })
      .getByRole('button')
      .first()
      .hover();
    await becomes(cells('.hex .highlighted'), '005414e9');
    await shows(
      await details('Summary'),
      /Size 20 bytes Type binary Entropy 3\.\d\d bits a byte CRC-32 \w{8} SHA-256 \w{64}/,
    );
  });

  it('reads an IPv4 header with a layout, edits it, and saves the layout', async () => {
    await inspect(IPV4);
    const form = await details('Layout');
    await field('Bit fields').fill('version:4 ihl:x');
    await shows(form, /"ihl:x" is not a field.*column 11/);
    await field('Bit fields').fill('head:152 tail:16');
    await rows(/The data ends in "tail": 8 of its 16 bits/);
    await field('Bit fields').fill(LAYOUT);
    await rows(/version 4 0100 ihl 5 0101 tos 0 0+ length 84 \d+ id 5353 \d+ flags 2 010 offset 0 /);
    await row('flags').click();
    await selected('bits 48–50');
    await enter('Value of flags', '8');
    await shows(panel.getByRole('alert'), /8 does not fit the 3 bits of "flags"/);
    await enter('Value of flags', '1');
    await showBits();
    await grid().locator('.bits [data-bit="15"]').dblclick();
    await becomes(() => field('Value of tos').inputValue(), '1');
    await button('Save layout…').click();
    await code.answer('Save Layout', 'IPv4');
    await becomes(() => JSON.parse(readFileSync(join(code.server.userFolder, 'settings.json')))['decant.layouts'], {
      IPv4: LAYOUT,
    });
    assert.equal(await writeBack(), `4501005414e920${IPV4.slice(14)}`);

    await inspect('0x6000');
    await button('Read as…').click();
    await code.pick('Read As', 'IPv4');
    await rows(/^IPv4 .* version 6 /);
  });

  it("changes a byte packet's payload, and writes it back with a valid checksum", async () => {
    await inspect(decant.encode('byte-packet', Buffer.from('abc'), { checksumSize: 4, flag: 5 }));
    await rows(/Checksum size 4 Flag 5 Payload 3 bytes/);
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
    await details('Operations');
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
    await code.openFile('mixed.txt', 'aA:bB:cC');
    await code.command('Select All');
    await code.command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
    await grid().press('f');
    await button('Write Back').click();
    const dialog = code.page.getByRole('dialog');
    await shows(dialog, /cannot be kept/);
    await dialog.getByRole('button', { name: 'Write Back' }).click();
    await code.tabs.first().click();
    await becomes(() => code.text(), '0f:bb:cc');
  });

  it('refuses to write back a value that is no longer text', async () => {
    await inspect(btoa('sample text'));
    await button('Base64').click();
    await hex(/^6332/);
    await grid().pressSequentially('f3');
    await hex(/^f332/);
    await button('Write Back').click();
    await shows(panel.getByRole('alert'), /binary now/);
  });

  it('asks before another value takes the place of unsaved changes', async () => {
    await inspect('0x01020304');
    await grid().press('f');
    await hex('0f020304');
    await code.setClipboard('0x4869');
    await code.command('Decant: Inspect Clipboard');
    await code.page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
    await hex('0f020304');
  });

  it('refuses to write back over a value that has changed', async () => {
    await inspect('0x01020304');
    await grid().press('f');
    await code.tabs.first().click();
    await keys('End', '5');
    await button('Write Back').click();
    await shows(panel.getByRole('alert'), /no longer in .* changed or removed/);
    await hex('0f020304');
  });

  for (const theme of ['Light Modern', 'Dark High Contrast', 'Dark Modern']) {
    it(`is accessible in ${theme}, and fits a narrow column`, async () => {
      await code.setTheme(theme);
      await inspect(decant.encode('tagged-base64', noise(40), { tag: 'KEY' }));
      await details('Layout');
      await field('Bit fields').fill('a:4 b:12 c:8*3 d:999');
      await rows(/The data ends/);
      await row('b').click();
      await assertAccessible(panel);
      await code.page.setViewportSize({ width: 700, height: 900 });
      await becomes(
        () =>
          panel
            .locator('.view, .details, .grid, .tree, .card')
            .evaluateAll((all) => [innerWidth < 350, all.filter((box) => box.scrollWidth > box.clientWidth).length]),
        [true, 0],
      );
      await code.page.setViewportSize({ width: 1400, height: 900 });
    });
  }
});
