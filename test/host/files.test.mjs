import { assert } from 'chai';
import { deflateSync, inflateSync, strFromU8, strToU8, zipSync } from 'fflate';
import { fromUint8Array, toUint8Array } from 'js-base64';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually.mjs';
import { execute, extension, insert, open, openDecoded, withFirstChoice, withSettings, writeFile } from './helpers.mjs';

const GIF = 'R0lGODlhAgADAIAAAAAAAAAAACwAAAAAAgADAAACAoRRADs=';
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==';

const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
const openedTab = () => eventually(() => tabs().find(({ input }) => input?.uri?.scheme === 'decant-file'));
const contentOf = async ({ input }) => fromUint8Array(await vscode.workspace.fs.readFile(input.uri));

async function hoverOf(marked) {
  const { document, selection } = await open(marked);
  const hovers = await execute('vscode.executeHoverProvider', document.uri, selection.start.translate(0, 2));
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value.replaceAll('\\', ''))).join('\n');
}

describe('Open Decoded', () => {
  it('shows a picture in the preview, from memory and read-only', async () => {
    const { document } = await open(`logo: ‸${GIF}`, 'yaml');
    await execute('decant.openDecoded');
    const tab = await openedTab();
    assert.deepEqual(
      [tab.label, tab.input.viewType, await contentOf(tab)],
      ['logo.gif', 'imagePreview.previewEditor', GIF],
    );
    assert.isFalse(vscode.workspace.fs.isWritableFileSystem('decant-file'));
    assert.notInclude(tab.input.uri.toString(true), GIF.slice(0, 12));

    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await execute('decant.openDecoded');
    assert.lengthOf(
      tabs().filter(({ label }) => label === 'logo.gif'),
      1,
    );
  });

  it('reads a closed tab from its source again, unless the value has changed', async () => {
    const { document } = await open(`logo: ‸${GIF}`, 'yaml');
    await execute('decant.openDecoded');
    const tab = await openedTab();
    await vscode.window.tabGroups.close(tab);
    await insert(document, 6, PNG, GIF.length);
    const failure = await eventually(() =>
      contentOf(tab).then(
        () => undefined,
        (error) => error,
      ),
    );
    assert.include(failure.message, 'has changed or moved');
    await insert(document, 6, GIF, PNG.length);
    assert.equal(await contentOf(tab), GIF);
  });

  it('opens an entry of a ZIP in a Secret, whose name is no path', async () => {
    const zip = zipSync({ '../../conf/app.json': strToU8('{"retries": 3}'), other: strToU8('Other.') });
    await open(`kind: Secret\ndata:\n  bundle.zip: ‸${fromUint8Array(zip)}\n`, 'yaml');
    await withFirstChoice('decant.openDecoded');
    const { input } = await openedTab();
    assert.match(input.uri.path, /^\/\d+\.yaml\/\w+\/app\.json$/);
    const document = await vscode.workspace.openTextDocument(input.uri);
    assert.deepEqual([document.getText(), document.languageId], ['{"retries": 3}', 'json']);
  });

  it('says why an entry does not open', async () => {
    const zip = zipSync({ 'a.txt': strToU8('Some words.') }, { level: 0 });
    zip[36] ^= 1;
    await open(`‸${fromUint8Array(zip)}`);
    assert.deepEqual(await withFirstChoice('decant.openDecoded'), {
      error: 'a.txt cannot be opened. Its checksum is wrong, so it is damaged.',
    });
  });

  it('falls back on the inspector for a file without a viewer, and leaves no tab of it', async () => {
    for (const content of ['%PDF-1.7\n1 0 obj\n%%EOF\n', '\0asm\x01\0\0\0\0\0\0\0']) {
      await open(`‸${btoa(content)}`);
      await execute('decant.openDecoded');
      await eventually(() => tabs().some(({ input }) => input instanceof vscode.TabInputWebview));
      assert.isEmpty(tabs().filter(({ input }) => input?.uri?.scheme === 'decant-file' || input === undefined));
      await execute('workbench.action.closeAllEditors');
    }
  });

  it('uses the viewer that the user has for a PDF, and the built-in one for a video', async () => {
    const viewers = {
      '%PDF-1.7\n1 0 obj\n%%EOF\n': 'decant.file',
      '\x1aE\xdf\xa3\x9fB\x86\x81\x01webm': 'vscode.videoPreview',
    };
    await withSettings({ 'workbench.editorAssociations': { '*.pdf': 'decant.file' } }, async () => {
      for (const [content, viewType] of Object.entries(viewers)) {
        await open(`‸${btoa(content)}`);
        await execute('decant.openDecoded');
        assert.equal((await openedTab()).input.viewType, viewType);
        await execute('workbench.action.closeAllEditors');
      }
    });
  });

  it('opens text for editing', async () => {
    const { decoded } = await openDecoded(`‸${btoa('Only some words.')}`, 'txt', 'decant.openDecoded');
    assert.equal(decoded.getText(), 'Only some words.');
  });
});

describe('Replace with File', () => {
  it('keeps the media type of a data URI true, in one undo step', async () => {
    const file = await writeFile('other.gif', toUint8Array(GIF));
    const { document } = await open(`a { b: url(data:image/png;base64,‸${PNG}); }`, 'css');
    await execute('decant.replaceWithFile', { file });
    assert.equal(document.getText(), `a { b: url(data:image/gif;base64,${GIF}); }`);
    await execute('undo');
    await eventually(() => document.getText().includes(`image/png;base64,${PNG}`));
  });
});

describe('a diagram', () => {
  it('of draw.io is edited as XML, and written back through all of its layers', async () => {
    const xml = '<mxGraphModel><root><mxCell id="0" value="Shop"/></root></mxGraphModel>';
    const digits = fromUint8Array(deflateSync(strToU8(encodeURIComponent(xml))));
    const { source, decoded } = await openDecoded(`<diagram>‸${digits}</diagram>`, 'xml');
    assert.equal(decoded.getText(), xml);
    await insert(decoded, xml.indexOf('Shop'), 'Café ');
    await decoded.save();
    const saved = inflateSync(toUint8Array(source.getText().slice(9, -10)));
    assert.equal(strFromU8(saved), encodeURIComponent(xml.replace('Shop', 'Café Shop')));
  });

  it('of PlantUML is edited as its source', async () => {
    const { source, decoded } = await openDecoded('![](https://example.com/svg/2yx8‸Br3GjLDmIIt8Bx5Io3ky4W00)', 'md');
    await insert(decoded, 0, 'Big');
    await decoded.save();
    const [{ reading }] = extension().exports.scan(source.getText());
    assert.equal(reading.text, 'BigShop -> Depot: né');
  });
});

describe('the hover', () => {
  it('offers Open and Save As on a file, and not on text', async () => {
    assert.match(await hoverOf(`‸${GIF}`), /GIF image · 2 × 3.*\[Open\].*\[Save As…\].*\[Replace with File…\]/s);
    assert.notMatch(await hoverOf(`‸${btoa('Only some words.')}`), /\[Open\]|Save As/);
  });

  it('names a digest once it is selected', async () => {
    const digest = 'sha1-AAECAwQFBgcICQoLDA0ODxAREhM=';
    assert.equal(await hoverOf(`"‸${digest}"`), '');
    assert.match(await hoverOf(`"«${digest}»"`), /Integrity digest · SHA-1.*000102030405060708090a0b0c0d0e0f10111213/s);
  });
});
