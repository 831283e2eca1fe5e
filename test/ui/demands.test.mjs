import assert from 'node:assert/strict';
import { becomes, useWorkbench } from './shared.mjs';

const SECRET = 'kind: Secret\ndata:\n  user: YWRtaW4=\n  note: YTogYgpjCg==\n  word: plain!\n  none: \n';
const MOVED = SECRET.replace(/ {2}note.*\n/, '').replace(
  'none: \n',
  'none: \nstringData:\n  note: |\n    a: b\n    c\n',
);
const WARNING = "Kubernetes reads every value under a Secret's data as standard Base64";

describe("a value under a Secret's data", () => {
  let code;
  let files = 0;
  useWorkbench((workbench) => (code = workbench));

  async function run(command, text) {
    await code.openFile(`demand-${++files}.yaml`, SECRET);
    await code.clickOn(text);
    await code.command(`Decant: ${command}`);
  }

  it('is moved to stringData from the hover, in one undo step, and never replaced', async () => {
    await code.openFile('hover.yaml', SECRET);
    const hover = await code.hover('YTog');
    assert.deepEqual(await hover.locator('a').allInnerTexts(), [
      'Copy',
      'Move to stringData',
      'Edit Decoded',
      'Inspect',
    ]);
    await hover.getByText('Move to stringData').click();
    await becomes(() => code.text(), MOVED);
    await code.page.keyboard.press('ControlOrMeta+Z');
    await becomes(() => code.text(), SECRET);
  });

  it('is decoded from the palette with a warning, which offers the move', async () => {
    await run('Decode Base64, Hex or Any Format', 'YTog');
    await (await code.notification(WARNING)).getByRole('button', { name: 'Move to stringData' }).click();
    await becomes(() => code.text(), MOVED);
  });

  it('is not moved once the document has changed', async () => {
    await run('Decode Base64, Hex or Any Format', 'YWRt');
    const toast = await code.notification(WARNING);
    await code.page.keyboard.type('root');
    await toast.getByRole('button', { name: 'Move to stringData' }).click();
    await code.notification('Nothing was moved to stringData. The document has changed');
    assert.equal(await code.text(), SECRET.replace('YWRtaW4=', 'root'));
  });

  it('warns of another encoding, and not of Base64', async () => {
    await run('Base64 Encode', 'plain!');
    await becomes(() => code.text(), SECRET.replace('plain!', btoa('plain!')));
    assert.equal(await code.page.locator('.notification-toast').count(), 0);
    await run('Convert Selection…', 'plain!');
    await code.answer('Write it as', 'hex');
    await code.notification(WARNING);
  });

  it('warns of hex that is pasted as a new value', async () => {
    await code.openFile('pasted.yaml', SECRET);
    await code.clickOn('none');
    await code.page.keyboard.press('End');
    await code.setClipboard('hunter 2!');
    await code.command('Decant: Paste As…');
    await code.pick('Paste from Text', 'Hex');
    await code.notification(WARNING);
  });
});
