import assert from 'node:assert/strict';
import { becomes, shows, useWorkbench } from './shared.mjs';

describe('the hover', () => {
  let code;
  useWorkbench((opened) => (code = opened), { settings: { 'files.insertFinalNewline': true } });
  const follow = async (value, link) => (await code.hover(value)).getByText(link, { exact: true }).click();

  const examples = {
    'TX~QmVh': /Tagged Base64 › text · 9 bytes · ✓ checksum valid.*Beautiful.*Tag: TX/,
    _S64_: /Int16Array \[1, -2\]/,
    eyJhbGci:
      /^JWT · HS256 · expired 2025-01-01, (?!.*[Ee]xpire).*signature is not verified.*"id": 9007199254740993.*Issued: /,
    s3EsLcnI: /deflate › XML.*<AuthnRequest/,
    '0193e4b2': /UUID.*Time: 2024-12-20T/,
  };
  it('says what the example values hold', async () => {
    await code.openFile('values.md');
    for (const [value, expected] of Object.entries(examples)) await shows(await code.hover(value), expected);
    const image = (await code.hover('data:image')).locator('img');
    await becomes(() => image.evaluate(({ naturalWidth }) => naturalWidth), 48);
  });

  it("has a token, a certificate and a Secret in the walkthrough's sample", async () => {
    await code.command('Welcome: Open Walkthrough...');
    await code.pick('Select a walkthrough', 'Get Started with Decant');
    await code.page.getByRole('button', { name: 'Open a Sample' }).click();
    await shows(await code.hover('eyJhbGci'), /^JWT/);
    await shows(await code.hover('LS0tLS1C'), /^Certificate for shop.example.com/);
    await shows(await code.hover('YWRtaW4='), /Move to stringData.*admin/);
  });

  it('answers for a certificate in a Secret', async () => {
    await code.openFile('tls-secret.yaml');
    await shows(await code.hover('LS0tLS1C'), /^Certificate for shop.example.com · expires .*Base64 › PEM.*Issuer: /);
  });

  it('keeps the end of each line clear of the scroll bar', async () => {
    const digits = btoa(`${'0123456789'.repeat(20)}\n`.repeat(6));
    await code.openFile('tall.txt', digits);
    const hover = await code.hover(digits.slice(0, 8), '0123456789');
    const overlap = await hover.evaluate((element) => {
      const range = new Range();
      const texts = document.createTreeWalker(element.querySelector('.monaco-tokenized-source'), NodeFilter.SHOW_TEXT);
      let right = 0;
      while (texts.nextNode()) {
        range.setStart(texts.currentNode, 0);
        range.setEnd(texts.currentNode, texts.currentNode.data.trimEnd().length);
        right = Math.max(right, range.getBoundingClientRect().right);
      }
      return right - element.querySelector('.scrollbar.vertical').getBoundingClientRect().left;
    });
    assert.ok(overlap <= 0, `${overlap} pixels`);
  });

  it('shows decoded markup as text', async () => {
    const markup = '``` **b** <img src="https://a.example/x"> [a link](command:workbench.action.quit) $(zap)';
    await code.openFile('markup.txt', btoa(markup));
    const hover = await code.hover(btoa(markup).slice(0, 8), 'a link');
    assert.ok((await hover.innerText()).replace(/\s+/g, ' ').includes(markup));
    assert.deepEqual(await hover.locator('a, img').allInnerTexts(), ['Copy', 'Replace', 'Edit Decoded', 'Inspect']);
  });

  it('copies, inspects and replaces through its links', async () => {
    await code.openFile('100% (odd) name.txt', `a = ${btoa('secret words')};`);
    await follow('c2Vj', 'Copy');
    await becomes(() => code.clipboard(), 'secret words');
    await follow('c2Vj', 'Replace');
    await becomes(() => code.text(), 'a = secret words;');
    await code.page.keyboard.press('ControlOrMeta+z');
    await follow('c2Vj', 'Inspect');
    await shows(code.panel.getByRole('navigation', { name: 'Layers' }), 'Base64 text');
  });

  it('takes a Kubernetes Secret on a round trip, with no line feed slipping in', async () => {
    const before = String(code.read('secret.yaml'));
    await code.openFile('secret.yaml');
    await shows(await code.hover('c2FtcGxl'), /ends with a line feed/);
    await follow('NDA3', 'Edit Decoded');
    await becomes(() => code.text(), '407');
    await code.page.keyboard.press('End');
    await code.page.keyboard.type('1');
    await code.page.keyboard.press('ControlOrMeta+s');
    await code.page.getByText(btoa('4071')).waitFor();
    await code.command('File: Save All Files');
    await becomes(() => String(code.read('secret.yaml')), before.replace('NDA3', btoa('4071')));
  });

  it('warns before a signed token is edited', async () => {
    await code.openFile('values.md');
    await follow('eyJhbGci', 'Edit Decoded');
    await code.notification('its signature no longer holds');
  });

  it('refuses a save over a changed value, and says why', async () => {
    await code.openFile('changed.txt', btoa('secret words'));
    await code.command('Decant: Edit Decoded Value');
    await becomes(() => code.text(), 'secret words');
    await code.page.keyboard.type('my ');
    await code.page.keyboard.press('ControlOrMeta+1');
    await code.page.keyboard.press('Delete');
    await code.command('File: Save All Files');
    await code.notification('This value is no longer in changed.txt');
  });

  it('underlines the damaged address alone, and names the wrong character', async () => {
    await code.openFile('values.md');
    await becomes(() => code.editor.locator('.squiggly-warning').count(), 1);
    await shows(await code.hover('qyqlv6', 'Not Bech32'), /the checksum shows a wrong character at position 21/);
  });
});
