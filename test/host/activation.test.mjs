/* global EXPECTED_HOST */
import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually.mjs';
import { activate, execute, extension, open, writeFile } from './helpers.mjs';

describe('activation', () => {
  it('happens in the host that was asked for', () => {
    assert.equal(typeof Buffer === 'undefined' ? 'web' : 'node', EXPECTED_HOST);
  });

  it('gives other extensions the library', async () => {
    const { encode, decode } = await activate();
    assert.equal(encode('tagged-base64', decode('text', 'Home').bytes, { tag: 'LA' }), 'LA~SG9tZbo');
    assert.throws(() => decode('base64', 'SG k!'), 'Not Base64: "!" at line 1, column 5.');
  });

  it('registers every command of the manifest', async () => {
    const { commands } = extension().packageJSON.contributes;
    assert.includeMembers(
      await vscode.commands.getCommands(),
      commands.map(({ command }) => command),
    );
  });

  it('opens any file in the inspector on request, and none by default', async () => {
    const uri = await writeFile('message.cbor', Uint8Array.of(0x82, 1, 2));
    const viewType = () => vscode.window.tabGroups.activeTabGroup.activeTab?.input?.viewType;
    await execute('vscode.open', uri);
    assert.isUndefined(viewType());
    await execute('vscode.openWith', uri, 'decant.file');
    await eventually(() => viewType() === 'decant.file');
  });

  it('opens one panel for any view', async () => {
    const panels = () =>
      vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter(({ label }) => label === 'Decant');
    await execute('decant.sendFile', await writeFile('binary.bin', Uint8Array.of(0, 255, 1)));
    await eventually(() => panels().length === 1);
    await open('SGVs‸bG8=');
    await execute('decant.inspect');
    await execute('decant.receive');
    assert.lengthOf(panels(), 1);
  });
});
