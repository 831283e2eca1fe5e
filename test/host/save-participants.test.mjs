import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually, untilItPasses } from '../support/eventually.mjs';
import { execute, insert, openDecoded, pause, withSettings } from './helpers.mjs';

const DECODED = { scheme: 'decant-decoded' };
const FINAL_NEWLINE = { 'files.insertFinalNewline': true };
const KEYS = '123456789'.repeat(4);
const SAMPLE = `‸${btoa('sample text')}`;

async function type(text) {
  await execute('cursorBottom');
  await execute('type', { text });
}

async function using(disposable, body) {
  try {
    await body();
  } finally {
    disposable.dispose();
  }
}

const becomes = (source, payload) => untilItPasses(() => assert.equal(atob(source.getText()), payload), 8000);

describe('saving a decoded tab', () => {
  const triggers = {
    Save: [{}, () => execute('workbench.action.files.save')],
    'Save All': [{}, (source) => vscode.window.showTextDocument(source, 1).then(() => vscode.workspace.saveAll())],
    'a delay': [{ 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 }, () => {}],
    'a change of focus': [{ 'files.autoSave': 'onFocusChange' }, (source) => vscode.window.showTextDocument(source, 1)],
    closing: [{ 'files.autoSave': 'onFocusChange' }, () => execute('workbench.action.closeActiveEditor')],
  };
  for (const [trigger, [settings, save]] of Object.entries(triggers)) {
    it(`adds no line end on ${trigger}`, () =>
      withSettings({ ...FINAL_NEWLINE, ...settings }, async () => {
        const { source } = await openDecoded(SAMPLE);
        await type('!');
        await save(source);
        await becomes(source, 'sample text!');
      }));
  }

  it('adds no line end when typing goes on through auto saves', () =>
    withSettings({ ...FINAL_NEWLINE, 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 50 }, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('0');
      // The source is saved as well, so keys come both between saves and in the middle of one.
      for (const key of KEYS) {
        await new Promise((resolve) => {
          const listener = vscode.workspace.onDidSaveTextDocument(() => resolve(listener.dispose()));
        });
        await execute('type', { text: key });
      }
      await becomes(source, `sample text0${KEYS}`);
      await eventually(() => !decoded.isDirty && decoded.getText() === `sample text0${KEYS}`);
    }));

  it('adds no line end that a refused save left behind', () =>
    withSettings(FINAL_NEWLINE, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('!');
      await insert(source, 0, 'X', 1);
      assert.isFalse(await decoded.save());
      await insert(source, 0, 'c', 1);
      await insert(decoded, 0, 'S', 1);
      await decoded.save();
      await becomes(source, 'Sample text!');
    }));

  it('keeps a line end that was typed just before', () =>
    withSettings(FINAL_NEWLINE, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('\n');
      await decoded.save();
      await becomes(source, 'sample text\n');
    }));

  it('trims nothing', () =>
    withSettings({ ...FINAL_NEWLINE, 'files.trimTrailingWhitespace': true }, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type(' ');
      await decoded.save();
      await becomes(source, 'sample text ');
      await eventually(() => decoded.getText() === 'sample text ');
    }));

  it('leaves out what a formatter and a code action do', () =>
    withSettings({ 'editor.formatOnSave': true, 'editor.codeActionsOnSave': { 'source.fixAll': 'explicit' } }, () => {
      const ran = [];
      const start = new vscode.Position(0, 0);
      const formatter = vscode.languages.registerDocumentFormattingEditProvider(DECODED, {
        provideDocumentFormattingEdits: () =>
          pause(600).then(() => ran.push('format') && [vscode.TextEdit.insert(start, '<a/>')]),
      });
      const fixer = vscode.languages.registerCodeActionsProvider(DECODED, {
        provideCodeActions({ uri }, _, { only }) {
          const fix = new vscode.CodeAction('Fix', vscode.CodeActionKind.SourceFixAll);
          fix.edit = new vscode.WorkspaceEdit();
          fix.edit.insert(uri, start, '<b/>');
          return only && ran.push('fix') ? [fix] : [];
        },
      });
      return using(vscode.Disposable.from(formatter, fixer), async () => {
        const { source, decoded } = await openDecoded(`‸${btoa('<note>first</note>')}`);
        await insert(decoded, 6, 'other', 5);
        // Nobody saves this soon after a paste. Where extensions hear of a save first, it would pass for the formatter's.
        await pause(450);
        await decoded.save();
        assert.deepEqual(ran, ['fix', 'format']);
        await becomes(source, '<note>other</note>');
      });
    }));

  it('leaves out a line end that a formatter adds at the cursor', () =>
    withSettings({ 'editor.formatOnSave': true }, () => {
      const formatter = vscode.languages.registerDocumentFormattingEditProvider(DECODED, {
        provideDocumentFormattingEdits: (document) => [vscode.TextEdit.insert(document.lineAt(0).range.end, '\n')],
      });
      return using(formatter, async () => {
        const { source, decoded } = await openDecoded(SAMPLE);
        await type('!');
        await decoded.save();
        await becomes(source, 'sample text!');
      });
    }));

  it('leaves out what another extension adds, even when Undo brings it back', () => {
    const signer = vscode.workspace.onWillSaveTextDocument((event) => {
      const { end } = event.document.lineAt(0).range;
      event.waitUntil(Promise.resolve([vscode.TextEdit.insert(end, ' (signed)')]));
    });
    return using(signer, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('!');
      await decoded.save();
      await becomes(source, 'sample text!');
      signer.dispose();
      await eventually(() => decoded.getText() === 'sample text!');
      await execute('undo');
      await eventually(() => decoded.getText() === 'sample text! (signed)');
      await insert(decoded, 0, 'S', 1);
      await decoded.save();
      await becomes(source, 'Sample text!');
    });
  });
});
