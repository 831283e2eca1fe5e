import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually, untilItPasses } from '../support/eventually.mjs';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { execute, insert, open, openDecoded, selectedTexts, withSettings, writeFile } from './helpers.mjs';

const secret = (...lines) => `kind: Secret\ndata:\n${lines.map((line) => `  ${line}\n`).join('')}`;
const SECRET = secret('user: YWRtaW4= # who', 'pin: "NDA3"', 'key: AAEC/w==');
/** Too long to be worked on in the extension host itself. */
const FILLER = '# a remark\n'.repeat(4000);

const openView = (text, extension = 'yaml') => openDecoded(text, extension, 'decant.openDecodedView');
const replace = (document, old, text) => insert(document, document.getText().indexOf(old), text, old.length);

describe('Open Decoded View', () => {
  for (const [size, tail] of Object.entries({ small: '', large: FILLER })) {
    it(`encodes back what changed in a ${size} Secret, as one undo step`, async () => {
      const { source, decoded } = await openView(SECRET + tail);
      assert.equal(decoded.getText(), secret('user: admin # who', 'pin: "407"', 'key: AAEC/w==') + tail);
      assert.equal(decoded.languageId, 'decant-yaml');
      await replace(decoded, 'admin', 'root');
      await replace(decoded, '  key', '  note: |\n    a\n    b\n  key');
      assert.isTrue(await decoded.save());
      assert.equal(
        source.getText(),
        secret('user: cm9vdA== # who', 'pin: "NDA3"', 'note: YQpiCg==', 'key: AAEC/w==') + tail,
      );

      await vscode.window.showTextDocument(source, vscode.ViewColumn.One);
      await execute('undo');
      await eventually(() => source.getText() === SECRET + tail && decoded.getText().includes('user: admin'));
      await replace(decoded, '407', '408');
      assert.isTrue(await decoded.save());
      assert.equal(source.getText(), SECRET.replace('NDA3', 'NDA4') + tail);
    });
  }

  it('edits JSON and environment files', async () => {
    for (const [extension, frame] of [
      ['json', '{"a": "%"}'],
      ['env', 'A=% # b\n'],
    ]) {
      const { source, decoded } = await openView(frame.replace('%', btoa('one line\nand another')), extension);
      await replace(decoded, 'another', 'more');
      await decoded.save();
      assert.equal(source.getText(), frame.replace('%', btoa('one line\nand more')));
      await vscode.window.showTextDocument(source, vscode.ViewColumn.One);
    }
  });

  const obstacles = {
    'the source has changed': ({ source }) => insert(source, 0, '# new\n'),
    'the text is not valid': ({ decoded }) => replace(decoded, 'user: ', 'user: "'),
  };
  for (const [what, obstruct] of Object.entries(obstacles)) {
    it(`refuses to save, and keeps the text, when ${what}`, async () => {
      const { source, decoded } = await openView(SECRET);
      await replace(decoded, 'admin', 'mine');
      await obstruct({ source, decoded });
      const before = [source.getText(), decoded.getText()];
      assert.isFalse(await decoded.save());
      assert.deepEqual([source.getText(), decoded.getText(), decoded.isDirty], [...before, true]);
    });
  }

  it('lets no save setting into a value or the source', () =>
    withSettings({ 'files.trimTrailingWhitespace': true, 'files.insertFinalNewline': true }, async () => {
      const text = `${secret(`user: YWRtaW4=`, `conf: ${btoa('a \nb\n')}`)}type: Opaque`;
      const { source, decoded } = await openView(text);
      await replace(decoded, 'admin', 'root');
      await decoded.save();
      assert.equal(source.getText(), text.replace('YWRtaW4=', 'cm9vdA=='));
    }));

  it('is read-only for a log', async () => {
    const { decoded } = await openView(`got ${btoa('hello, world')} twice`, 'log');
    assert.equal(decoded.getText(), 'got hello, world twice');
    assert.equal((await vscode.workspace.fs.stat(decoded.uri)).permissions, vscode.FilePermission.Readonly);
  });
});

describe('inline values', () => {
  it('are off until they are toggled on', async () => {
    const { document } = await open(`${SECRET}  crt: ${btoa(certificateExpiringIn(99))}\n`, 'yaml');
    const hints = async () => {
      const all = await execute('vscode.executeInlayHintProvider', document.uri, new vscode.Range(0, 0, 6, 0));
      return all.map(({ position, label }) => `${position.line}:${position.character} ${label}`).join('\n');
    };
    assert.equal(await hints(), '');
    await execute('decant.toggleInlineValues');
    try {
      await untilItPasses(async () =>
        assert.match(await hints(), /^2:8 admin\n3:\d 407\n4:\d 4 bytes\n5:7 Certificate for/),
      );
      await execute('decant.openDecodedView');
      const view = vscode.window.activeTextEditor.document;
      assert.include(view.getText(), 'user: admin');
      assert.isEmpty(await execute('vscode.executeInlayHintProvider', view.uri, new vscode.Range(0, 0, 6, 0)));
    } finally {
      await execute('decant.toggleInlineValues');
    }
    await untilItPasses(async () => assert.equal(await hints(), ''));
  });
});

describe('certificates in open documents', () => {
  it('get a warning once they expire within the days that are set', async () => {
    const { document } = await open(
      FILLER + secret(...[-5, 20, 50].map((days, i) => `c${i}: ${btoa(certificateExpiringIn(days))}`)),
      'yaml',
    );
    const warned = (...keys) =>
      untilItPasses(() => {
        const lines = vscode.languages
          .getDiagnostics(document.uri)
          .map(({ range }) => document.lineAt(range.start).text);
        assert.deepEqual(
          lines.map((line) => line.slice(2, 4)),
          keys,
        );
      });
    await warned('c0', 'c1');
    assert.match(vscode.languages.getDiagnostics(document.uri)[0].message, /shop\.example.*expired/);
    await withSettings({ 'decant.diagnostics.expiringDays': 60 }, () => warned('c0', 'c1', 'c2'));
    await withSettings({ 'decant.diagnostics.enabled': false }, () => warned());
  });
});

describe('the Encoded Values view', () => {
  /** Clicks the row at that index, until that selects the text. */
  const rowLeadsTo = (index, text) =>
    untilItPasses(async () => {
      await execute('decant.values.focus');
      // An attempt that came before the rows may have hit a file's row, and so closed it.
      for (let row = 0; row <= index; row++) {
        await execute('list.focusFirst');
        if (row > 0) await execute('list.focusDown', row);
        await execute(row < index ? 'list.expand' : 'list.select');
      }
      await untilItPasses(() => assert.deepEqual(selectedTexts(vscode.window.activeTextEditor), [text]), 1500);
    });
  afterEach(() => execute('decant.values.closeResults'));

  it('lists the values of the active document as it changes', async () => {
    const { document } = await open(SECRET, 'yaml');
    await rowLeadsTo(1, 'NDA3');
    await replace(document, '  pin', '  new: eWVz\n  pin');
    await rowLeadsTo(1, 'eWVz');
  });

  it('shows what a search finds in saved and unsaved files, and not in ignored or excluded ones', async () => {
    const value = (words) => btoa(`the lighthouse ${words}`);
    await writeFile('.gitignore', 'a-ignored.txt');
    for (const name of ['a-ignored.txt', 'a-excluded.txt', 'b.txt']) await writeFile(name, value(`of ${name}`));
    const unsaved = await vscode.workspace.openTextDocument(await writeFile('c.txt', 'nothing yet'));
    await insert(unsaved, 0, `${value('that is unsaved')} `);
    await withSettings({ 'search.exclude': { '*-excluded.*': true } }, () => execute('decant.search', 'LightHouse'));
    await rowLeadsTo(1, value('of b.txt'));
    await rowLeadsTo(3, value('that is unsaved'));
  });

  it('lists certificates by their expiry', async () => {
    const [later, sooner] = [-400, -500].map((days) => btoa(certificateExpiringIn(days)));
    await writeFile('d.txt', `later: ${later}\nsooner: ${sooner}\n`);
    await execute('decant.listCertificates');
    await rowLeadsTo(0, sooner);
    await rowLeadsTo(1, later);
  });
});
