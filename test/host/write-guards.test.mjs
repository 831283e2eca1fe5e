// Each of these fails without one of the checks that stand between a decoded tab and its source.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { execute, insert, open, openDecoded, withSettings, writeFile } from './helpers.mjs';

const COMMANDS = { 'the tab of a value': 'decant.editDecoded', 'a decoded view': 'decant.openDecodedView' };
const SOURCE = `a: ‸${btoa('secret words')}\n`;

async function assertRefused({ source, decoded }, reason) {
  const before = [source.getText(), decoded.getText()];
  assert.match(await vscode.workspace.fs.writeFile(decoded.uri, new Uint8Array()).then(() => 'saved', String), reason);
  assert.deepEqual([source.getText(), decoded.getText()], before);
}

describe('nothing is written', () => {
  for (const [tab, command] of Object.entries(COMMANDS)) {
    it(`from ${tab} into an editor that has become read-only`, async () => {
      const opened = await openDecoded(SOURCE, 'yaml', command);
      await insert(opened.decoded, opened.decoded.getText().indexOf('words'), 'new ');
      await vscode.window.showTextDocument(opened.source, vscode.ViewColumn.One);
      await execute('workbench.action.files.setActiveEditorReadonlyInSession');
      await assertRefused(opened, /is read-only/);
    });

    it(`from ${tab} that is read-only`, () =>
      withSettings({ 'files.readonlyInclude': { '*.yaml': true } }, async () => {
        const { decoded } = await openDecoded(SOURCE, 'yaml', command);
        assert.match(
          await vscode.workspace.fs.writeFile(decoded.uri, new Uint8Array()).then(() => 'saved', String),
          /read-?only/i,
        );
      }));
  }

  it("from a view if the source's encoding lacks a character", async () => {
    const uri = await writeFile('latin.yaml', `a: ${btoa('secret words')}\nb: plain\n`);
    const source = await vscode.workspace.openTextDocument(uri, { encoding: 'windows1252' });
    await execute('decant.openDecodedView', uri);
    const decoded = vscode.window.activeTextEditor.document;
    await insert(decoded, decoded.getText().indexOf('plain'), 'π');
    await assertRefused({ source, decoded }, /encoding, windows1252, lacks/);
  });

  it("from a value if the source's encoding lacks a character", async () => {
    const uri = await writeFile('latin.txt', 'Tom &amp; Jerry &lt;3');
    const source = await vscode.workspace.openTextDocument(uri, { encoding: 'windows1252' });
    await vscode.window.showTextDocument(source, { selection: new vscode.Range(0, 0, 1, 0) });
    await execute('decant.editDecoded');
    const decoded = vscode.window.activeTextEditor.document;
    await insert(decoded, 0, 'π');
    await assertRefused({ source, decoded }, /encoding, windows1252, lacks/);
  });

  it('from a value if an editor would not keep a character', async () => {
    const opened = await openDecoded('«Tom &amp; Jerry &lt;3»');
    await insert(opened.decoded, 0, '\0');
    await assertRefused(opened, /control characters/);
  });

  it('from a tab that would have changed the line ends of its value, since none is opened', async () => {
    await open(`‸${btoa('one line\r\nand another\n')}`);
    assert.match((await execute('decant.editDecoded')).error, /line ends that an editor would rewrite/);
  });

  it('by Move to stringData where that would change the bytes', async () => {
    const { document } = await open('kind: Secret\ndata:\n  a: ‸AAEC/w==\n', 'yaml');
    assert.match((await execute('decant.moveToPlainKey')).error, /only UTF-8 text/);
    assert.equal(document.version, 1);
  });
});
