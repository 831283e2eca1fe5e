import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually, untilItPasses } from '../support/eventually.mjs';
import { REWRITING_SETTINGS } from '../support/rewriting-settings.mjs';
import { closeAll, execute, extension, insert, openDecoded, using, withSettings, writeFile } from './helpers.mjs';

const SAMPLE = `‸${btoa('sample text')}`;
const KEYS = '12 45 78\n'.repeat(4);

async function type(text) {
  await execute('cursorBottom');
  await execute('type', { text });
}

const becomes = (source, payload) => untilItPasses(() => assert.equal(atob(source.getText()), payload), 8000);

/** A formatter for every language, which would be noticed. */
const formatter = () =>
  vscode.languages.registerDocumentFormattingEditProvider(
    { scheme: 'decant-decoded' },
    { provideDocumentFormattingEdits: () => [vscode.TextEdit.insert(new vscode.Position(0, 0), 'formatted ')] },
  );

describe('saving a decoded tab, with every setting on that rewrites text', () => {
  const triggers = {
    Save: [{}, () => execute('workbench.action.files.save')],
    'Save All': [{}, (source) => vscode.window.showTextDocument(source, 1).then(() => vscode.workspace.saveAll())],
    'a delay': [{ 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 }, () => {}],
    'a change of focus': [{ 'files.autoSave': 'onFocusChange' }, (source) => vscode.window.showTextDocument(source, 1)],
    closing: [{ 'files.autoSave': 'onFocusChange' }, () => execute('workbench.action.closeActiveEditor')],
  };
  for (const [trigger, [settings, save]] of Object.entries(triggers)) {
    it(`encodes just what was typed on ${trigger}`, () =>
      withSettings({ ...REWRITING_SETTINGS, ...settings }, () =>
        using(formatter(), async () => {
          const { source } = await openDecoded(SAMPLE);
          await type('! ');
          await save(source);
          await becomes(source, 'sample text! ');
        }),
      ));
  }

  it('keeps final line ends', () =>
    withSettings(REWRITING_SETTINGS, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('\n\n\n');
      await decoded.save();
      await becomes(source, 'sample text\n\n\n');
    }));

  it('keeps every key that is typed in the middle of an auto save', () =>
    withSettings({ ...REWRITING_SETTINGS, 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 50 }, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      const keys = [...KEYS];
      const typist = vscode.workspace.onWillSaveTextDocument(({ document }) => {
        if (document === decoded && keys.length > 0) void execute('type', { text: keys.shift() });
      });
      await using(typist, async () => {
        await type('0');
        await eventually(() => keys.length === 0 || void (decoded.isDirty || execute('type', { text: keys.shift() })));
        await eventually(() => !decoded.isDirty && decoded.getText() === `sample text0${KEYS}`);
        await becomes(source, `sample text0${KEYS}`);
      });
    }));

  const interruptions = {
    'before the source is written': (decoded, interrupt) =>
      vscode.workspace.onWillSaveTextDocument(({ document }) => document === decoded && interrupt()),
    'while the source is written': (decoded, interrupt) =>
      vscode.workspace.onDidChangeTextDocument(({ document }) => document !== decoded && interrupt()),
  };
  for (const [when, listen] of Object.entries(interruptions)) {
    it(`follows an Undo to the text it opened with, after a key that came ${when}`, async () => {
      const { source, decoded, editor } = await openDecoded(SAMPLE);
      await type('!');
      const listener = listen(decoded, () => {
        listener.dispose();
        void editor.edit((builder) => builder.insert(new vscode.Position(0, 0), '?'));
      });
      await decoded.save();
      assert.equal(decoded.getText(), '?sample text!');
      await execute('undo');
      await execute('undo');
      await eventually(() => decoded.getText() === 'sample text');
      // If the save did not count, VS Code takes this text for the saved one, and does nothing.
      await vscode.workspace.saveAll();
      await becomes(source, 'sample text');
      await type('.');
      assert.isTrue(await decoded.save());
      await becomes(source, 'sample text.');
    });
  }

  it('saves nothing on an Undo past a save that counted', async () => {
    const { source, decoded } = await openDecoded(SAMPLE);
    await type('!');
    await decoded.save();
    await execute('undo');
    await eventually(() => decoded.isDirty);
    await execute('workbench.action.files.revert');
    await eventually(() => !decoded.isDirty);
    assert.deepEqual([atob(source.getText()), decoded.getText()], ['sample text!', 'sample text!']);
  });

  it('encodes what another extension adds, since the tab shows it', () => {
    const signer = vscode.workspace.onWillSaveTextDocument((event) => {
      event.waitUntil(Promise.resolve([vscode.TextEdit.insert(event.document.lineAt(0).range.end, ' (signed)')]));
    });
    return using(signer, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('!');
      await decoded.save();
      assert.deepEqual([atob(source.getText()), decoded.getText()], Array(2).fill('sample text! (signed)'));
    });
  });

  it('gives a value of one line the line feeds that were typed, where new files get CRLF', () =>
    withSettings({ 'files.eol': '\r\n' }, async () => {
      const { source, decoded } = await openDecoded(SAMPLE);
      await type('\nmore');
      await decoded.save();
      await becomes(source, 'sample text\nmore');
    }));

  const openView = () => openDecoded(`a: ${btoa('sample text')}`, 'yaml', 'decant.openDecodedView');
  const AUTO_SAVE = { 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 1000 };

  it('waits while an error is marked, and goes on once it is mended', () =>
    withSettings(AUTO_SAVE, async () => {
      const { source, decoded } = await openView();
      // It is saved after the same delay, so its save shows that the view's turn has passed.
      const other = await vscode.workspace.openTextDocument(await writeFile('later.txt', ''));
      const tried = [];
      await using(
        vscode.workspace.onWillSaveTextDocument(({ document }) => tried.push(document)),
        async () => {
          await insert(decoded, 3, '"');
          await insert(other, 0, 'x');
          await eventually(() => tried.includes(other));
          assert.notInclude(tried, decoded);
        },
      );
      await insert(decoded, 15, '!"');
      await eventually(() => source.getText() === `a: ${btoa('sample text!')}`);
    }));

  it('goes on by itself after a save that was refused, once the error is mended', () =>
    withSettings(AUTO_SAVE, async () => {
      const { source, decoded } = await openView();
      await insert(decoded, 3, '"');
      assert.isFalse(await decoded.save());
      await insert(decoded, 15, '!"');
      await eventually(() => source.getText() === `a: ${btoa('sample text!')}`);
    }));
});

describe('the language of a decoded tab', () => {
  const { languages } = extension().packageJSON.contributes;
  const NAMES = ['txt', 'json', 'yaml', 'xml', 'html', 'env', 'sh', 'py', 'js', 'sql'].map((end) => `file.${end}`);

  it('is its own for every kind of file, with nothing on that rewrites text', () =>
    withSettings(REWRITING_SETTINGS, async () => {
      for (const [i, name] of NAMES.entries()) {
        const { decoded } = await openDecoded(`${name}: ${SAMPLE}`);
        assert.equal(decoded.languageId, languages[i].id);
        assert.equal(decoded.uri.path.split('/')[1], languages[i].filenamePatterns[0].split('/')[1]);
        const settings = vscode.workspace.getConfiguration(undefined, decoded);
        for (const setting of Object.keys(REWRITING_SETTINGS)) assert.isFalse(settings.get(setting), setting);
        await closeAll();
      }
    }));

  it("is its own despite the user's associations, and yields to one that the user picks", () =>
    withSettings({ 'files.associations': { '*.json': 'jsonc' } }, async () => {
      const { source, decoded } = await openDecoded(`‸${btoa('{"name":"one"}')}`);
      assert.equal(decoded.languageId, 'decant-json');
      await vscode.languages.setTextDocumentLanguage(decoded, 'plaintext');
      await type(' ');
      await decoded.save();
      await becomes(source, '{"name":"one"} ');
      assert.equal(decoded.languageId, 'plaintext');
    }));

  it('formats JSON on request, keeping numbers and escapes, whatever the usual formatter is', () =>
    withSettings({ 'editor.defaultFormatter': 'vscode.json-language-features' }, async () => {
      const { decoded } = await openDecoded(`‸${btoa('{"id":12345678901234567890,"a":["\\u00e9"]}')}`);
      await execute('editor.action.formatDocument');
      const formatted = '{\n    "id": 12345678901234567890,\n    "a": [\n        "\\u00e9"\n    ]\n}';
      await untilItPasses(() => assert.equal(decoded.getText(), formatted));
    }));

  const comments = { 'file.yaml': '# ', 'file.js': '// ', 'file.sql': '-- ', 'file.env': '# ' };
  for (const [name, mark] of Object.entries(comments)) {
    it(`has the comments and brackets of ${name}`, async () => {
      const { decoded } = await openDecoded(`${name}: ${SAMPLE}`);
      await untilItPasses(async () => {
        if (decoded.getText() === 'sample text') await execute('editor.action.addCommentLine');
        assert.equal(decoded.getText(), `${mark}sample text`);
      });
      await type('\n');
      // VS Code closes a bracket only once it has coloured the lines above.
      await untilItPasses(async () => {
        if (decoded.getText().endsWith('[')) await execute('deleteLeft');
        await type('[');
        assert.equal(decoded.getText(), `${mark}sample text\n[]`);
      });
    });
  }

  it('folds by indentation', async () => {
    const { editor } = await openDecoded(`‸${btoa('{\n  "a": 1,\n  "b": 2\n}')}`);
    await untilItPasses(async () => {
      await execute('editor.foldAll');
      assert.deepEqual(
        editor.visibleRanges.map(({ start }) => start.line),
        [0, 3],
      );
    });
  });
});

describe('the marks in a decoded tab, before any save', () => {
  const marked = (document, ...expected) =>
    untilItPasses(() => {
      const marks = vscode.languages.getDiagnostics(document.uri);
      assert.lengthOf(marks, expected.length);
      marks.forEach(({ severity, range, message }, i) =>
        assert.match(`${vscode.DiagnosticSeverity[severity]} ${range.start.line + 1}: ${message}`, expected[i]),
      );
    });

  const texts = { JSON: ['{\n"a": 1\n}', 8, ','], YAML: ['a: 1\nb: 2\nc: 3\n', 9, ': x'] };
  for (const [language, [text, offset, typed]] of Object.entries(texts)) {
    it(`warn where ${language} is no longer valid, which can still be saved`, async () => {
      const { decoded } = await openDecoded(`‸${btoa(text)}`);
      await insert(decoded, offset, typed);
      await marked(decoded, new RegExp(`^Warning [23]: Not valid ${language}`));
      assert.isTrue(await decoded.save());
      await insert(decoded, offset, '', typed.length);
      await marked(decoded);
    });
  }

  it('do not warn of text that never was valid', async () => {
    const { source, decoded } = await openDecoded(`a.json: ‸${btoa('{"a": 1, // why\n}')}`);
    await insert(source, 8, '!', 1);
    await marked(decoded, /^Error 1: .* no longer in/);
    await insert(decoded, 6, '2', 1);
    await insert(source, 8, 'e', 1);
    await marked(decoded);
  });

  it('show the line that a view would refuse, and a plain key beside encoded ones', async () => {
    const { decoded } = await openDecoded(`A=1\nB=${btoa('sample text')}\n`, 'env', 'decant.openDecodedView');
    await insert(decoded, decoded.getText().length, "C='sample text'");
    await marked(decoded, /^Error 3: This cannot be saved. "C" on line 3 would put decoded text/);
    await insert(decoded, decoded.getText().length - 1, '!');
    await marked(decoded, /^Warning 3: "C" is saved as plain text/);
    await decoded.save();
    await marked(decoded, /^Warning 3/);
    await closeAll();
    await marked(decoded);
  });
});
