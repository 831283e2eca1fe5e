import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually.mjs';
import {
  activate,
  closeAll,
  execute,
  insert,
  open,
  pause,
  selectedTexts,
  withSettings,
  writeFile,
} from './helpers.mjs';

async function after(marked, command, argument) {
  const { document } = await open(marked);
  await execute(command, argument);
  return document.getText();
}

/** Runs a conversion that must leave its document alone, and gives the error that it showed, if any. */
async function errorOf(marked, argument) {
  const { document } = await open(marked);
  const { version } = document;
  const outcome = await execute('decant.convert', argument);
  assert.equal(document.version, version);
  return outcome?.error;
}

const newTab = () =>
  eventually(
    () => vscode.window.activeTextEditor?.document.isUntitled === true && vscode.window.activeTextEditor.document,
  );

describe('converting', () => {
  const cases = [
    ['«né 猫»', 'decant.encodeBase64', undefined, 'bsOpIOeMqw=='],
    ['«??>»', 'decant.encodeBase64url', undefined, 'Pz8-'],
    ['key=va‸lue;', 'decant.encodeHex', undefined, 'key=76616c7565;'],
    ['say("two w‸ords")', 'decant.encodeHex', undefined, 'say("74776f20776f726473")'],
    ['a: bsOp‸IOeMqw==, b', 'decant.decode', undefined, 'a: né 猫, b'],
    ['«TX~QmVhdXRpZnVsEA»', 'decant.decode', undefined, 'Beautiful'],
    ['«77u/eyJhIjoxfQ==»', 'decant.decode', undefined, '\ufeff{"a":1}'],
    ['«Home»', 'decant.convert', { from: 'text', to: 'tagged-base64', options: { tag: 'LA' } }, 'LA~SG9tZbo'],
    [
      '«[1, -2]»',
      'decant.convert',
      { from: 'array', to: 'serialize64', options: { type: 'Int16Array' } },
      '_S64___i16:AQD+/w==',
    ],
    ['«_S64___i16:AQD+/w==»', 'decant.convert', { from: 'auto', to: 'array' }, '[1, -2]'],
    ['«ls»', 'decant.convert', { from: 'text', to: 'base64', options: { charset: 'utf-16le' } }, 'bABzAA=='],
    ['«a\r\n\r\n  b»', 'decant.convert', { from: 'text', to: 'hex', perLine: true }, '61\r\n\r\n  62'],
    ['«a\r\nb»', 'decant.encodeBase64', undefined, 'YQ0KYg=='],
    ['«YQ0KYg==»\r\n', 'decant.decode', undefined, 'a\r\nb\r\n'],
    ['«4, 255, 1:4, 8»', 'decant.packBits', undefined, '9f e3 00'],
    ['«9f e3 00»', 'decant.unpackBits', { layout: 'a:3 b:8 c:4 d:4' }, 'a=4:3, b=255:8, c=1:4, d=8:4, rest=0x0:5'],
    [
      '{"a": "_S64___i16:AQD+/w==", "n": 1.0}',
      'decant.expandJson64',
      undefined,
      '{"a": {"$Int16Array": [1, -2]}, "n": 1.0}',
    ],
    [
      '{"a": {"$Int16Array": [1, -2]}, "n": 1.0}',
      'decant.packJson64',
      undefined,
      '{"a": "_S64___i16:AQD+/w==", "n": 1.0}',
    ],
  ];
  for (const [marked, command, argument, expected] of cases) {
    it(`${command} turns ${JSON.stringify(marked)} into ${JSON.stringify(expected)}`, async () => {
      assert.equal(await after(marked, command, argument), expected);
    });
  }

  it('converts all cursors in one undo step, and leaves the results selected', async () => {
    const editor = await open('«a» and\n«bc» d‸e');
    await execute('decant.encodeHex');
    assert.deepEqual(selectedTexts(editor), ['61', '6263', '6465']);
    await execute('undo');
    await eventually(() => editor.document.getText() === 'a and\nbc de');
  });

  it('takes all of a value under the cursor that is too long for a hover', async () => {
    const text = 'a row of plain text, '.repeat(100_000);
    assert.equal((await after(`‸${btoa(text)}`, 'decant.decode')) === text, true);
  });

  it('packs the whole document after expanding the whole document', async () => {
    const { document } = await open('["_S64___ui8:AQ==", {"$Uint8Array": [2]}]');
    await execute('decant.expandJson64');
    await execute('decant.packJson64');
    assert.equal(document.getText(), '["_S64___ui8:AQ==", "_S64___ui8:Ag=="]');
  });

  it('edits and converts a value on a virtual file system', async () => {
    const bytes = new TextEncoder().encode('a: c2FtcGxl');
    const files = vscode.workspace.registerFileSystemProvider('in-memory', {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => vscode.Disposable.from(),
      stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: bytes.length }),
      readFile: () => bytes,
      // VS Code insists on these. The test never saves the source.
      ...Object.fromEntries(
        ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, () => []]),
      ),
    });
    const selection = new vscode.Range(0, 5, 0, 5);
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('in-memory:/a.txt'), { selection });
    await execute('decant.editDecoded');
    const decoded = await eventually(
      () => vscode.workspace.textDocuments.find(({ uri }) => uri.path.includes('/a.txt/')) ?? null,
    );
    await insert(decoded, 6, 's');
    await decoded.save();
    assert.equal(document.getText(), 'a: c2FtcGxlcw==');
    await vscode.window.showTextDocument(document, { selection });
    await eventually(() => vscode.window.activeTextEditor?.document === document);
    await execute('decant.decode');
    assert.equal(document.getText(), 'a: samples');
    await closeAll();
    files.dispose();
  });

  it('takes all of an unquoted value in YAML', async () => {
    const { document } = await open('key: two w‸ords', 'yaml');
    await execute('decant.encodeBase64');
    assert.equal(document.getText(), 'key: dHdvIHdvcmRz');
  });

  it('changes nothing if one selection fails', async () => {
    assert.match(await errorOf('«61» «6g»', { from: 'hex', to: 'text' }), /Not Hex: "g" at line 1, column 5/i);
  });

  it('leaves the document alone when the result is binary, or has a lone carriage return', async () => {
    for (const marked of ['«/9j/4A==»', '«YQ1i»']) {
      assert.isUndefined(await errorOf(marked, { from: 'base64', to: 'text' }));
      assert.isFalse(vscode.window.activeTextEditor.document.isUntitled);
    }
    assert.equal(await after('«YQli»', 'decant.convert', { from: 'base64', to: 'text' }), 'a\tb');
  });

  it('opens a new tab rather than lose a carriage return', async () => {
    assert.equal(await after('«YQ0KYg==»\n', 'decant.decode'), 'YQ0KYg==\n');
    assert.equal((await newTab()).getText(), 'a\r\nb');
  });

  it('keeps a byte order mark in a new tab', async () => {
    await after('«77u/eyJhIjoxfQ==»', 'decant.convert', { from: 'base64', to: 'text', output: 'newTab' });
    assert.equal((await newTab()).getText(), '\ufeff{"a":1}');
  });

  it("opens a new tab rather than lose a character that the file's encoding lacks", async () => {
    const document = await vscode.workspace.openTextDocument(await writeFile('western.txt', 'bsOpIOeMqw=='), {
      encoding: 'windows1252',
    });
    await vscode.window.showTextDocument(document);
    await execute('decant.decode');
    assert.equal((await newTab()).getText(), 'né 猫');
  });

  for (const [meanwhile, expected] of [
    ['', 'SGk='],
    ['new ', 'new Hi'],
  ]) {
    it(`${meanwhile ? 'does not edit a document that changed' : 'edits one that did not change'} while a picker was open`, async () => {
      const { document } = await open('«Hi»');
      let isDone = false;
      const converting = execute('decant.convert').then(() => (isDone = true));
      await pause(500);
      await insert(document, 0, meanwhile);
      await eventually(() => execute('workbench.action.acceptSelectedQuickOpenItem').then(() => isDone));
      await converting;
      assert.equal(document.getText(), expected);
    });
  }

  it('writes to the clipboard', async () => {
    assert.equal(await after('«Hi»', 'decant.convert', { from: 'text', to: 'base32', output: 'clipboard' }), 'Hi');
    assert.equal(await vscode.env.clipboard.readText(), 'JBUQ====');
  });

  it('opens a new tab from a document that a provider serves', async () => {
    const provider = vscode.workspace.registerTextDocumentContentProvider('served', {
      provideTextDocumentContent: () => 'Hi',
    });
    await vscode.window.showTextDocument(vscode.Uri.parse('served:/a.txt'));
    await execute('decant.encodeHex');
    assert.equal((await newTab()).getText(), '4869');
    provider.dispose();
  });

  it('opens a new tab from a file that settings make read-only', () =>
    withSettings({ 'files.readonlyInclude': { '**/*.locked': true } }, async () => {
      const { document } = await open('«Hi»', 'locked');
      await execute('decant.encodeHex');
      assert.equal((await newTab()).getText(), '4869');
      assert.equal(document.getText(), 'Hi');
    }));

  it('repeats the last conversion with its options', async () => {
    await after('«x»', 'decant.convert', { from: 'text', to: 'hex', options: { upper: true, prefix: '0x' } });
    assert.equal(await after('«z»', 'decant.repeat'), '0x7A');
  });

  it('does nothing with an argument that it does not know', async () => {
    assert.match(await errorOf('«x»', { from: 'text', to: 'hex', ouput: 'clipboard' }), /has no argument "ouput"/);
  });

  it('compresses as a step', async () => {
    const packed = await after(`«${'ab'.repeat(200)}»`, 'decant.convert', {
      from: 'text',
      to: 'base64',
      compress: 'gzip',
    });
    assert.match(packed, /^H4sI.{20,60}$/);
    assert.equal(
      await after(`«${packed}»`, 'decant.convert', { from: 'base64', to: 'text', decompress: 'gzip' }),
      'ab'.repeat(200),
    );
  });

  const letters = (n) => [...n.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('');
  const wordList = Array.from({ length: 1626 }, (_, n) => `w${letters(n)}`).join('\r\n');
  const request = { from: 'text', to: 'baid64', options: { hri: 'myapp', prefix: true, mnemonic: true } };

  it('reads no word list of more than 1 MiB', async () => {
    await writeFile('long.txt', wordList.padEnd(2 ** 20 + 1));
    await withSettings({ 'decant.baid64.wordList': 'long.txt' }, async () =>
      assert.match(await errorOf('«Hello World»', request), /word list/),
    );
  });

  it('writes a Baid64 mnemonic with the word list that the setting names', async () => {
    await writeFile('words.txt', wordList.padEnd(2 ** 20));
    await withSettings({ 'decant.baid64.wordList': 'words.txt' }, async () => {
      const words = [663, 675, 229].map((n) => `w${letters(n)}`).join('-');
      assert.equal(await after('«Hello World»', 'decant.convert', request), `myapp:SGVsbG8gV29ybGQ#${words}`);
    });
  });

  it('converts a 20 MB selection in a worker', async () => {
    const { encode } = await activate();
    const text = `${'0123456789'.repeat(100)}\n`.repeat(20_000);
    const { document } = await open(`«${text}»`);
    await execute('decant.convert', { from: 'text', to: 'base64', options: { wrap: 1000 } });
    assert.isTrue(document.getText() === encode('base64', new TextEncoder().encode(text), { wrap: 1000 }));
  });
});
