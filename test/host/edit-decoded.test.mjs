import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually.mjs';
import { activate, closeAll, execute, insert, openDecoded, using, withSettings } from './helpers.mjs';

// {"n":1} as Python's gzip module writes it, which differs from what Decant would write.
const GZIPPED = 'H4sIAAAAAAACA6tWylOyMqwFAH47S9QHAAAA';

async function saveWith(decoded, text) {
  await insert(decoded, 0, text, decoded.getText().length);
  return decoded.save();
}

describe('Edit Decoded Value', () => {
  const cases = [
    ['padding', 'a: c2VjcmV0‸IHdvcmRz # b', 'secret words', 'hi', 'a: aGk= # b'],
    ['the URL-safe alphabet', '?s=d2hhdCBpcyB0aGlzPz8_‸Pw&t', 'what is this????', '??>?', '?s=Pz8-Pw&t'],
    ['the tag, with a fresh checksum', 'LA~SG9‸tZbo', 'Home', 'Homer', 'LA~SG9tZXJv'],
    ['upper-case hex and its prefix', 'x = 0x48656C6C6F2C‸20776F726C64;', 'Hello, world', 'Jo', 'x = 0x4A6F;'],
    ['JSON escapes', '"d2hhdCBpcyB0aGlzPz8\\/‸Pw=="', 'what is this????', '???', '"Pz8\\/"'],
    ['line ends in the payload', 'b25lDQp0d28N‸Cg==\n', 'one\r\ntwo\r\n', 'one\r\n2\r\n', 'b25lDQoyDQo=\n'],
    ['a byte order mark', '77u/eyJh‸IjoxfQ==', '{"a":1}', '{"a":2}', '77u/eyJhIjoyfQ=='],
    ['UTF-16', 'ZQBjAGgAbwAg‸AGgAaQA=', 'echo hi', 'ls', 'bABzAA=='],
    [
      'wrap, indentation and CRLF',
      'k: |\r\n  dGhlIHF1aWNrIGJy\r\n  b3duIG‸ZveA==\r\nz: 1',
      'the quick brown fox',
      'the quick brown fox jumps',
      'k: |\r\n  dGhlIHF1aWNrIGJy\r\n  b3duIGZveCBqdW1w\r\n  cw==\r\nz: 1',
    ],
  ];
  for (const [what, marked, payload, edited, expected] of cases) {
    it(`keeps ${what}`, async () => {
      const { source, decoded } = await openDecoded(marked);
      assert.equal(decoded.getText(), payload);
      assert.isTrue(await saveWith(decoded, edited));
      assert.equal(source.getText(), expected);
    });
  }

  it('goes back through gzip, changing nothing while the content is the same', async () => {
    const { source, decoded } = await openDecoded(`‸${GZIPPED}`);
    assert.equal(decoded.languageId, 'decant-json');
    await insert(decoded, 0, ' ');
    await saveWith(decoded, '{"n":1}');
    assert.equal(source.version, 1);
    await saveWith(decoded, '{"n":2}');
    assert.deepInclude((await activate()).detect(source.getText())[0], { chain: ['base64', 'gzip'], text: '{"n":2}' });
  });

  it('follows edits above the value, saves twice, and makes one undo step of each save', async () => {
    const { source, decoded } = await openDecoded('a: c2VjcmV0‸IHdvcmRz\n');
    await insert(source, 0, '# note\n');
    await saveWith(decoded, 'one');
    await saveWith(decoded, 'three');
    assert.equal(source.getText(), '# note\na: dGhyZWU=\n');
    await vscode.window.showTextDocument(source, vscode.ViewColumn.One);
    await execute('undo');
    await eventually(() => source.getText() === '# note\na: b25l\n');
  });

  it('finds its own value again after the whole text was replaced', async () => {
    const twins = 'a: c2VjcmV0IHdvcmRz\n---\na: c2VjcmV0‸IHdvcmRz\n';
    const { source, decoded } = await openDecoded(twins);
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document === source);
    await editor.edit((edit) =>
      edit.replace(new vscode.Range(0, 0, 3, 0), `# top\n---\n${source.getText()}---\n# end\n`),
    );
    assert.isTrue(await saveWith(decoded, 'one'));
    assert.equal(source.getText(), '# top\n---\na: c2VjcmV0IHdvcmRz\n---\na: b25l\n---\n# end\n');
  });

  it('never saves to the same digits under another key, or in another Secret', async () => {
    const digits = btoa('change me, please');
    const [staging, prod] = ['staging', 'prod'].map((name) => `data:\n  word: ${digits}\nname: ${name}\n`);
    const saved = (text) => text.replace(digits, btoa('mine'));
    const fates = [
      [`DB=${digits}\nMQ=${digits}\n`, `MQ=${digits}\n`],
      [`${staging}---\n${prod}`, prod],
      [staging, `${prod}---\n${staging}`, `${prod}---\n${saved(staging)}`],
      [`${staging}---\n${prod}`, `${prod}---\n${staging}`, `${prod}---\n${saved(staging)}`],
    ];
    for (const [before, after, expected = after] of fates) {
      const { source, decoded } = await openDecoded(before.replace(digits, `‸${digits}`));
      await vscode.workspace.fs.writeFile(source.uri, new TextEncoder().encode(after));
      await vscode.window.showTextDocument(source, vscode.ViewColumn.One);
      await execute('workbench.action.files.revert');
      await eventually(() => source.getText() === after);
      await saveWith(decoded, 'mine');
      assert.equal(source.getText(), expected);
      await closeAll();
    }
  });

  it('keeps to its own twin through edits beside it', async () => {
    const { source, decoded } = await openDecoded('a: c2VjcmV0IHdvcmRz\n---\na: c2VjcmV0‸IHdvcmRz\n');
    await insert(source, 24, 'b: 1\n');
    await saveWith(decoded, 'one');
    assert.equal(source.getText(), 'a: c2VjcmV0IHdvcmRz\n---\nb: 1\na: b25l\n');
  });

  it('can be emptied and filled again, though the source is trimmed in between', () =>
    withSettings({ 'files.trimTrailingWhitespace': true }, async () => {
      const { source, decoded } = await openDecoded('a: c2VjcmV0‸IHdvcmRz\nb: 1\n');
      await saveWith(decoded, '');
      await source.save();
      assert.equal(source.getText(), 'a:\nb: 1\n');
      await saveWith(decoded, 'one');
      assert.equal(source.getText(), 'a: b25l\nb: 1\n');
    }));

  it('follows an Undo in the source while it has no unsaved edits', async () => {
    const { source, decoded } = await openDecoded('a: c2VjcmV0‸IHdvcmRz\n');
    await saveWith(decoded, 'one');
    await vscode.window.showTextDocument(source, vscode.ViewColumn.One);
    await execute('undo');
    await eventually(() => decoded.getText() === 'secret words');
    assert.isTrue(await saveWith(decoded, 'three'));
    assert.equal(source.getText(), 'a: dGhyZWU=\n');
  });

  it('saves to a source whose tab was closed', async () => {
    const { source, decoded } = await openDecoded('a: c2VjcmV0‸IHdvcmRz\n');
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all[0].tabs);
    assert.isTrue(await saveWith(decoded, 'one'));
    assert.equal((await vscode.workspace.openTextDocument(source.uri)).getText(), 'a: b25l\n');
  });

  it('has one tab for a value, and another for one that takes its place', async () => {
    const { source, decoded } = await openDecoded('a: c2VjcmV0‸IHdvcmRz\n');
    const openLine = async (line) => {
      await vscode.window.showTextDocument(source, { viewColumn: 1, selection: new vscode.Range(line, 5, line, 5) });
      await execute('decant.editDecoded');
      return vscode.window.activeTextEditor.document;
    };
    await insert(source, 0, `a: ${btoa('other words')}\n`);
    assert.strictEqual(await openLine(1), decoded);
    assert.equal((await openLine(0)).getText(), 'other words');
  });

  it('has an address that names the source and the place, and opens the value that is there', async () => {
    const { source, decoded } = await openDecoded('# note\nword: c2VjcmV0‸IHdvcmRz\n');
    assert.equal(decoded.uri.query, `2:7@${source.uri}`);
    const at = (place, name = 'word.txt') =>
      vscode.workspace.fs
        .readFile(
          decoded.uri.with({ query: `${place}@${source.uri}`, path: decoded.uri.path.replace('word.txt', name) }),
        )
        .then((bytes) => new TextDecoder().decode(bytes), String);
    assert.equal(await at('2:7~2'), 'secret words');
    assert.match(await at('2:9', 'decoded.txt'), /no longer in/);
    assert.match(await at('2:7', 'other.txt'), /no longer in/);
  });

  const isReadOnly = async ({ uri }) =>
    (await vscode.workspace.fs.stat(uri)).permissions === vscode.FilePermission.Readonly;

  for (const command of ['decant.editDecoded', 'decant.openDecodedView']) {
    it(`is read-only from ${command} where the source cannot be written`, async () => {
      const provider = { provideTextDocumentContent: () => 'a: c2VjcmV0IHdvcmRz\n' };
      await using(vscode.workspace.registerTextDocumentContentProvider('old', provider), async () => {
        await vscode.window.showTextDocument(vscode.Uri.parse('old:/a.yaml'), {
          selection: new vscode.Range(0, 5, 0, 5),
        });
        await execute(command);
        assert.include(vscode.window.activeTextEditor.document.getText(), 'secret words');
        assert.isTrue(await isReadOnly(vscode.window.activeTextEditor.document));
      });
      await withSettings({ 'files.readonlyInclude': { '*.yaml': true } }, async () => {
        assert.isTrue(await isReadOnly((await openDecoded('a: c2VjcmV0‸IHdvcmRz\n', 'yaml', command)).decoded));
        await closeAll();
        assert.isFalse(await isReadOnly((await openDecoded('a: c2VjcmV0‸IHdvcmRz\n', 'yml', command)).decoded));
      });
    });
  }

  const disturbances = {
    'the value has changed': (source) => insert(source, 4, 'X', 1),
    'a digit was added to its end': (source) => insert(source, 19, 'AAAA'),
    'a digit was added to its start': (source) => insert(source, 3, 'A'),
    'it has gone, and only its twin is left': (source) => insert(source, 0, '', 20),
  };
  for (const [what, disturb] of Object.entries(disturbances)) {
    it(`refuses to save, and keeps the text, when ${what}`, async () => {
      const { source, decoded } = await openDecoded('a: c2VjcmV0‸IHdvcmRz\n---\na: c2VjcmV0IHdvcmRz\n');
      await insert(decoded, 0, 'mine', decoded.getText().length);
      await disturb(source);
      const before = source.getText();
      assert.isFalse(await decoded.save());
      assert.deepEqual([source.getText(), decoded.getText(), decoded.isDirty], [before, 'mine', true]);
    });
  }
});
