import { assert } from 'chai';
import * as vscode from 'vscode';
import { eventually, untilItPasses } from '../support/eventually.mjs';
import { execute, insert, open, openDecoded, withFirstChoice, withSettings, writeFile } from './helpers.mjs';

const SCHEMA = `syntax = "proto3";
package garden;
message Plant { string name = 1; sint32 depth = 2; }
message Tool { string label = 1; uint32 weight = 2; }
message Bed { string title = 1; repeated Plant plants = 3; bool is_shaded = 4; double area = 5; Plant tallest = 6; }`;
// {1: "lavender hedge", 2: 3}, which fits both Plant and Tool, and then field 99.
const SHORT = '0a0e6c6176656e6465722068656467651003';
const UNKNOWN = '980607';
const BED = `0a0a736f7574682077616c6c1a12${SHORT}20012900000000000004403212${SHORT}`;

async function hoverText({ document, selection }) {
  const hovers = await execute('vscode.executeHoverProvider', document.uri, selection.active);
  const markdown = hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
  return markdown
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replaceAll('\\', '')
    .replaceAll('&nbsp;', ' ');
}
const hoverBecomes = (editor, pattern) => untilItPasses(async () => assert.match(await hoverText(editor), pattern));

describe("protobuf with the workspace's schemas", () => {
  let folder;
  before(async () => {
    folder = vscode.Uri.joinPath(await writeFile('schemas/garden.proto', SCHEMA), '..');
    await hoverBecomes(await open(`‸${BED}`), /garden.Bed/);
  });
  after(async () => {
    await vscode.workspace.fs.delete(folder, { recursive: true });
    await hoverBecomes(await open(`‸${BED}`), /1: "south wall"/);
  });

  it('guesses a type only where one leads clearly, and says so', async () => {
    assert.match(await hoverText(await open(`‸${BED}`)), /Guessed as garden.Bed[^]*is_shaded: true/);
    assert.match(await hoverText(await open(`‸${SHORT}`)), /\[Message Type…[^]*1: "lavender hedge"/);
  });

  it('copies a descriptor without asking, as a key binding of the older command expects', async () => {
    await open(`«${btoa('\n\x09pin.proto"\x05\n\x03Pinb\x06proto3')}»`);
    await execute('decant.copyStructure');
    assert.deepEqual(JSON.parse(await vscode.env.clipboard.readText()), {
      1: 'pin.proto',
      4: { 1: 'Pin' },
      12: 'proto3',
    });
  });

  it('remembers a choice for its file and key alone', async () => {
    const editor = await open(`one: ‸${SHORT}\ntwo: ${SHORT}\none: 1005`);
    await execute('decant.readAsMessageType', { type: 'Plant' });
    assert.match(await hoverText(editor), /^\*\*garden.Plant[^]*depth: -2/);
    const onLine = (line) =>
      hoverText({ document: editor.document, selection: { active: new vscode.Position(line, 6) } });
    assert.match(await onLine(1), /2: 3/);
    assert.match(await onLine(2), /depth: -3/);
    assert.match(await hoverText(await open(`one: ‸${SHORT}`)), /2: 3/);
  });

  it('takes the type from a comment or a setting', async () => {
    assert.match(await hoverText(await open(`a: 1\n// proto-message: garden.Tool\nb: ‸${SHORT}`)), /weight: 3/);
    assert.match(await hoverText(await open(`# proto-message: Plant\n\na: 1\nb: ‸${SHORT}`)), /depth: -2/);
    assert.equal(await hoverText(await open(`‸3803: ${SHORT} # proto-message: Plant`)), '');
    const words = await open(`# proto-message: Plant\nkind: Secret\ndata:\n  word: ‸${btoa('hi')}`, 'yaml');
    assert.match(await hoverText(words), /^\*\*Base64 › text/);
    await withSettings(
      { 'decant.protobuf.types': [{ files: '*.yaml', key: 'tool', type: 'garden.Tool' }] },
      async () => {
        assert.match(await hoverText(await open(`tool: ‸${SHORT}`, 'yaml')), /weight: 3/);
        assert.match(await hoverText(await open(`tool: ‸${SHORT}`, 'txt')), /2: 3/);
        assert.match(await hoverText(await open(`other: ‸${SHORT}`, 'yaml')), /2: 3/);
      },
    );
  });

  it('lists the near names of an unknown type, and follows a schema that comes and changes', async () => {
    const editor = await open(`‸${SHORT} # proto-message: garden.Plank`);
    assert.match(await hoverText(editor), /no message type "garden.Plank" \(nearest: garden.Plant\)/);
    const source = (name) => `syntax = "proto3"; package garden; message Plank { string ${name} = 1; }`;
    await writeFile('schemas/plank.proto', source('wood'));
    await hoverBecomes(editor, /wood: "lavender/);
    await writeFile('schemas/plank.proto', source('timber'));
    await hoverBecomes(editor, /timber: "lavender/);
  });

  it('reads an ignored folder if the setting names it', async () => {
    await writeFile('schemas/node_modules/seed.proto', 'syntax = "proto3"; message Seed { string sort = 1; }');
    const editor = await open(`‸${SHORT} # proto-message: Seed`);
    assert.match(await hoverText(editor), /no message type "Seed"/);
    await withSettings({ 'decant.protobuf.importPaths': ['schemas/node_modules'] }, () =>
      hoverBecomes(editor, /sort: "lavender/),
    );
  });

  it('marks a wrong name on its line, writes nothing, and then writes only the edit', async () => {
    const marked = `‸${UNKNOWN}${SHORT} # proto-message: Plant`;
    const { source, decoded } = await openDecoded(marked);
    assert.deepEqual(JSON.parse(decoded.getText()), { name: 'lavender hedge', depth: -2 });
    await insert(decoded, decoded.getText().indexOf('depth'), 'dept', 5);
    const [mark] = await eventually(
      () => vscode.languages.getDiagnostics(decoded.uri).length > 0 && vscode.languages.getDiagnostics(decoded.uri),
    );
    assert.deepEqual([mark.range.start.line, /no field "dept"/.test(mark.message)], [2, true]);
    assert.isFalse(await decoded.save());
    assert.equal(source.getText(), marked.slice(1));
    await insert(decoded, decoded.getText().indexOf('dept'), 'depth": 4', 'dept": -2'.length);
    // With auto save, a mended tab saves itself, and that save may be the one that counts.
    await decoded.save();
    await untilItPasses(() => assert.equal(source.getText(), marked.slice(1).replace('1003', '1008')));
  });

  it('keeps the unknown fields that the source has now, not those that it had', async () => {
    const { source, decoded } = await openDecoded(`‸${SHORT}${UNKNOWN} # proto-message: Plant`);
    await insert(source, SHORT.length - 2, '05980609', 8);
    await eventually(() => decoded.getText().includes('-3'));
    await insert(decoded, decoded.getText().indexOf('-3'), '1', 2);
    await decoded.save();
    assert.include(source.getText(), '1002980609 #');
  });

  it('opens a message that is large enough for a worker', async () => {
    const plants = `1a12${SHORT}`.repeat(2000);
    const { decoded } = await openDecoded(`‸${plants} # proto-message: Bed`);
    assert.lengthOf(JSON.parse(decoded.getText()).plants, 2000);
  });

  it('writes JSON as the type that is named, or else picked', async () => {
    const { document } = await open('«{"name": "lavender hedge", "depth": -2}»');
    await execute('decant.writeStructure', { structure: 'protobuf', type: 'Plant', to: 'hex' });
    assert.equal(document.getText(), SHORT);
    const editor = await open('«{"label": "lavender hedge", "weight": 3}»');
    await withFirstChoice('decant.writeStructure', { structure: 'protobuf', to: 'hex' });
    assert.equal(editor.document.getText(), SHORT);
  });

  it('refuses to give a type to what is no message', async () => {
    await open(`‸${btoa('{"only": "some JSON"}')}`);
    assert.match((await execute('decant.readAsMessageType')).error, /JSON .* which is no protobuf message/);
  });
});
