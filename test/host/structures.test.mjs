import { assert } from 'chai';
import * as vscode from 'vscode';
import { execute, insert, open, openDecoded, pause } from './helpers.mjs';

// {"name": "lamp", "id": 9007199254740993, "ratio": 0.5}, with the float in 64 bits.
const CBOR = 'a3646e616d65646c616d706269641b002000000000000165726174696ffb3fe0000000000000';
const MSGPACK = '83a46e616d65a46c616d70a26964cf0020000000000001a5726174696fcb3fe0000000000000';
const JSON_TEXT = '{\n  "name": "lamp",\n  "id": 9007199254740993,\n  "ratio": 0.5\n}';
// {"name": "lamp", "raw": h'00ff'}
const WITH_BYTES = 'a2646e616d65646c616d70637261774200ff';
// {1: "lamp-shade", 2: 3}
const PROTOBUF = '0a0a6c616d702d73686164651003';

async function saveWith(decoded, from, to) {
  await insert(decoded, decoded.getText().indexOf(from), to, from.length);
  return decoded.save();
}

describe('a structure as text', () => {
  it('opens as JSON, with big integers exact', async () => {
    await open(`value: ‸${MSGPACK}`);
    await execute('decant.openStructure');
    const { document } = vscode.window.activeTextEditor;
    assert.deepEqual([document.languageId, document.getText()], ['json', `${JSON_TEXT}\n`]);
  });

  it('is copied in the notation that is picked', async () => {
    await open(`value: ‸${CBOR}`);
    const copying = execute('decant.copyStructure');
    await pause(1000);
    await execute('workbench.action.quickOpenSelectNext');
    await execute('workbench.action.acceptSelectedQuickOpenItem');
    await copying;
    assert.equal(await vscode.env.clipboard.readText(), '{"name": "lamp", "id": 9007199254740993, "ratio": 0.5_3}');
  });

  it("follows a hover's pointer rather than the cursor", async () => {
    const { document } = await open(`a: ‸${MSGPACK}\nb: ${PROTOBUF}`);
    const pointer = { uri: document.uri.toString(), version: document.version, offset: document.getText().length - 2 };
    await execute('decant.copyStructure', pointer);
    assert.deepEqual(JSON.parse(await vscode.env.clipboard.readText()), { 1: 'lamp-shade', 2: 3 });
  });

  it('refuses what is no structure, or only a part of one', async () => {
    await open(`‸${btoa('only some words')}`);
    assert.match((await execute('decant.openStructure')).error, /text \(15 bytes\), which is no binary structure/);
    await open(`‸${MSGPACK.slice(0, -4)}`);
    assert.match((await execute('decant.openStructure')).error, /MessagePack as JSON. Cut short at byte 36/);
  });
});

describe('Write JSON as Binary Message', () => {
  const write = (structure) => execute('decant.writeStructure', { structure, to: 'base64' });

  it('replaces each selection', async () => {
    const { document } = await open('a = «{"id": 9007199254740993}»; b = «[1.5]»;');
    await write('cbor');
    assert.equal(document.getText(), 'a = oWJpZBsAIAAAAAAAAQ==; b = gfk+AA==;');
  });

  it('puts a whole document in a new tab, and reads a large one back', async () => {
    // Long enough to need a worker, both ways.
    const text = JSON.stringify({ ratios: Array(9000).fill(0.5) });
    const { document } = await open(text, 'json');
    await write('msgpack');
    assert.equal(document.getText(), text);
    assert.match(vscode.window.activeTextEditor.document.getText(), /^gaZyYXRpb3PcIyjLP\+AA[\w+/=]+$/);

    await execute('decant.copyStructure');
    assert.equal(JSON.stringify(JSON.parse(await vscode.env.clipboard.readText())), text);
  });

  it('says where in the document the JSON is wrong, and changes nothing', async () => {
    const { document } = await open('first\nx = «{"a" 1}»');
    assert.equal((await write('cbor')).error, 'Not JSON: a colon is missing at line 2, column 10.');
    assert.match((await write('bson')).error, /must be cbor or msgpack/);
    assert.equal(document.version, 1);
  });
});

describe('Edit Decoded Value on a binary message', () => {
  for (const [label, hex] of Object.entries({ CBOR, MSGPACK })) {
    it(`edits ${label} as JSON, and changes no other byte`, async () => {
      const { source, decoded } = await openDecoded(`value: ‸${hex}\n`);
      assert.deepEqual([decoded.languageId, decoded.getText()], ['decant-json', `${JSON_TEXT}\n`]);
      assert.isTrue(await saveWith(decoded, 'lamp', 'lamb'));
      assert.equal(source.getText(), `value: ${hex.replace('6c616d70', '6c616d62')}\n`);
    });
  }

  it('does not save what is no JSON', async () => {
    const { source, decoded } = await openDecoded(`‸${CBOR}`);
    assert.isFalse(await saveWith(decoded, '"lamp"', 'lamp'));
    assert.equal(source.getText(), CBOR);
  });

  it('says why it cannot', async () => {
    await open(`‸${WITH_BYTES}`);
    assert.match(
      (await execute('decant.editDecoded')).error,
      /CBOR.*same bytes back: byte strings become Base64url text/,
    );
    await open(`‸${PROTOBUF}`);
    assert.match((await execute('decant.editDecoded')).error, /Protobuf.*cannot write that from text/);
  });
});
