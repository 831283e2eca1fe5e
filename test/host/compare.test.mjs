import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually.mjs';
import { execute, insert, open, using, writeFile } from './helpers.mjs';

const secret = (password) => `kind: Secret\ndata:\n  password: ${btoa(password)}\n`;
const decoded = (password) => `kind: Secret\ndata:\n  password: ‹${password}›\n`;

async function shownSides() {
  const { original, modified } = await eventually(() => {
    const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
    return input?.modified?.scheme === 'decant-shown' && input;
  });
  return Promise.all([original, modified].map((uri) => vscode.workspace.openTextDocument(uri)));
}
const shownTexts = async () => (await shownSides()).map((document) => document.getText());

describe('Open Decoded Diff', () => {
  it('decodes both sides of the active diff, and follows an edit of one', async () => {
    const [before, after] = await Promise.all(['old', 'new'].map((name) => writeFile(`${name}.yaml`, secret(name))));
    await execute('vscode.diff', before, after);
    await execute('decant.openDecodedDiff');
    assert.deepEqual(await shownTexts(), ['old', 'new'].map(decoded));

    const [, side] = await shownSides();
    assert.isFalse(vscode.workspace.getConfiguration('diffEditor', side).get('ignoreTrimWhitespace'));
    const source = await vscode.workspace.openTextDocument(after);
    await insert(source, 0, secret('edited'), source.getText().length);
    await eventually(() => side.getText() === decoded('edited'));
  });

  it('reads a side that another extension provides as text', async () => {
    const provider = { provideTextDocumentContent: ({ query }) => secret(query) };
    await using(vscode.workspace.registerTextDocumentContentProvider('review', provider), async () => {
      await execute('vscode.diff', ...['base', 'head'].map((side) => vscode.Uri.parse(`review:/secret.yaml?${side}`)));
      await execute('decant.openDecodedDiff');
      assert.deepEqual(await shownTexts(), ['base', 'head'].map(decoded));
    });
  });

  it('does not take a decoded Secret for one that is encoded', async () => {
    const files = ['old', 'new'].map((name) => writeFile(`${name}-user.yaml`, secret(name)));
    await execute('vscode.diff', ...(await Promise.all(files)));
    await execute('decant.openDecodedDiff');
    await shownSides();
    assert.equal((await execute('decant.openDecodedView')).error, 'This is a decoded view already.');
  });

  it('says what it needs', async () => {
    await open('text');
    assert.match((await execute('decant.openDecodedDiff')).error, /^Open a diff first/);
  });
});

describe('Compare Values', () => {
  it('takes two selections', async () => {
    await open(`«${btoa('first value')}» and «${btoa('second value')}»`);
    await execute('decant.compareValues');
    assert.deepEqual(await shownTexts(), ['first value', 'second value']);
  });

  it('takes the clipboard and the value under the cursor', async () => {
    await vscode.env.clipboard.writeText('636f706965642076616c7565');
    await open(`key: ‸${btoa('a value in the editor')}`);
    await execute('decant.compareValues');
    assert.deepEqual(await shownTexts(), ['copied value', 'a value in the editor']);
  });

  it('refuses three', async () => {
    await open('«a» «b» «c»');
    assert.match((await execute('decant.compareValues')).error, /^Select two values/);
  });
});
