import assert from 'node:assert/strict';
import { becomes, shows, useWorkbench } from './shared.mjs';

describe('finding a command or a format', () => {
  let code;
  // Without a history, the palette is ordered as in a fresh profile.
  useWorkbench((opened) => (code = opened), {
    viewport: { width: 1280, height: 1600 },
    settings: { 'workbench.commandPalette.history': 0 },
  });

  async function search(words) {
    await code.page.keyboard.press('F1');
    await code.input.fill(`>${words}`);
  }
  async function inSight() {
    await search('Decant: ');
    const labels = await code.rows.locator('.label-name').allInnerTexts();
    await code.page.keyboard.press('Escape');
    return labels.flatMap((label) => /^Decant: (?!Focus on)(.*)/.exec(label)?.[1] ?? []).sort();
  }

  const FIRST_ROWS = {
    'decode base64': 'Decode Base64, Hex or Any Format',
    'base64 decode': 'Decode Base64, Hex or Any Format',
    'base64 encode': 'Base64 Encode',
    'encode base64': 'Base64 Encode',
    'decode jwt': 'Inspect and Decode a JWT, Certificate or Any Value',
    jwt: 'Inspect and Decode a JWT, Certificate or Any Value',
    certificate: 'Inspect and Decode a JWT, Certificate or Any Value',
    'qr code': 'Send File as QR Codes',
  };
  for (const [place, text] of [['with no editor'], ['in a token', 'eyJhbGci'], ['in a word', 'pointer']]) {
    it(`puts the right one first ${place}`, async () => {
      if (text) await code.openFile('values.md').then(() => code.clickOn(text));
      for (const [words, title] of Object.entries(FIRST_ROWS)) {
        await search(words);
        await shows(code.rows.first().locator('.label-name'), `Decant: ${title}`);
        await code.page.keyboard.press('Escape');
      }
    });
  }

  it('keeps about a dozen in sight, and adds others where they apply', async () => {
    await code.openFile('values.md');
    await code.clickOn('pointer');
    const usual = await inSight();
    assert.ok(usual.length >= 10 && usual.length <= 13, usual.join(', '));
    const further = async () => (await inSight()).filter((title) => !usual.includes(title));
    const forAnyValue = [
      'Compare Values',
      'Copy As…',
      'Decode to File…',
      'Save Decoded As…',
      'Toggle Inline Values',
      'Unpack Bits…',
    ];
    for (const [text, titles] of [
      ['eyJhbGci', [...forAnyValue, 'Edit Decoded Value', 'Sign JWT…', 'Verify JWT Signature…']],
      ['data:image', [...forAnyValue, 'Open Decoded', 'Replace with File…']],
      ['endsWith', []],
    ]) {
      await code.clickOn(text);
      await becomes(further, titles.sort());
    }
  });

  it("has seven entries in the editor's submenu", async () => {
    await code.openFile('values.md');
    await code.clickOn('eyJhbGci');
    const entries = async () => {
      await code.page.keyboard.press('Escape');
      await code.page.keyboard.press('Shift+F10');
      await code.page.getByRole('menuitem', { name: 'Decant' }).hover({ timeout: 2000 });
      await code.page.locator('.monaco-submenu').getByRole('menuitem').first().waitFor({ timeout: 2000 });
      return code.page.locator('.monaco-submenu').getByRole('menuitem').count();
    };
    await becomes(entries, 7);
    await code.page.keyboard.press('Escape');
  });

  it('leaves the keys with the tree that a command opens', async () => {
    await code.command('Decant: List Certificates in Workspace');
    await code.page.getByText(/^\d+ certificates, from/).waitFor();
    await code.page.keyboard.press('Home');
    await shows(code.page.locator('.sidebar .monaco-list:focus .focused'), /^2024-04-01 old.shop/);
    await code.openFile('messages.md');
    await code.clickOn('CIGAgI');
    await code.command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
    await code.panel.locator('#tree:focus').waitFor();
  });

  let files = 0;
  for (const [input, answers, result] of [
    ['Home', ['base58'], '2rPY52'],
    ['AADAPwAAAMA=', ['base64', 'float32'], '[1.5, -2]'],
    ['YWRtaW4=', ['uint8'], '[97, 100, 109, 105, 110]'],
    ['Hi', ['rust'], 'Vec::<u8>::from([72, 105])'],
    ['[104, 109]', ['base64'], 'aG0='],
    ['[1.5, -2]', ['float32', 'serialize64'], '_S64___f32:AADAPwAAAMA='],
    ['_S64___i16:AQD+/w==', ['array'], '[1, -2]'],
    ['_S64___i16:AQD+/w==', ['uint8'], '[1, 0, 254, 255]'],
    ['new Uint16Array([1])', ['little'], '1'],
    ['3.14', ['float32', 'hex'], 'c3f54840'],
    ['255', ['number', 'hex'], 'ff'],
    ['a b&c', ['url encode'], 'a%20b%26c'],
    ['300', ['leb128', 'hex'], 'ac02'],
    ['hi', ['multibase base32'], 'bnbuq'],
    ['hi', ['baid64 with prefix', 'demo'], 'demo:aGk'],
  ]) {
    it(`converts ${input} by typing ${answers.join(' and ')}`, async () => {
      await code.openFile(`${++files}.txt`, input);
      await code.page.keyboard.press('ControlOrMeta+a');
      await code.command('Decant: Convert Selection…');
      for (const answer of answers) {
        await becomes(async () => (await code.input.isVisible()) && code.input.inputValue(), '');
        await code.input.fill(answer);
        await code.input.press('Enter');
      }
      await becomes(() => code.text(), result);
    });
  }
});
