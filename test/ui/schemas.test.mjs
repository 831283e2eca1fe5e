import { writeFileSync } from 'node:fs';
import { becomes, shows, useWorkbench } from './shared.mjs';

const SCHEMA = `syntax = "proto3";
package garden;
message Plant { string name = 1; sint32 depth = 2; repeated int32 rows = 3; }
message Tool { string label = 1; uint32 weight = 2; bytes mark = 3; }
message Hose { double length = 1; }`;
/** A name, and after it a padded number, an unknown field and a list that is not packed. */
const messageWith = (name) =>
  Buffer.concat([Buffer.of(0x0a, name.length), Buffer.from(name), Buffer.from('10830098060718011802', 'hex')]);

describe('protobuf with a schema', () => {
  let code;
  useWorkbench((opened) => {
    code = opened;
    writeFileSync(code.path('garden.proto'), SCHEMA);
    writeFileSync(code.path('broken.proto'), 'syntax = "proto3";\n\nmessage {}');
  });

  it('picks a type, edits a field, and leaves every other byte as it was, across a reload', async () => {
    const lineWith = (name) => `plant: ${messageWith(name).toString('base64')}`;
    await code.openFile('plants.yaml', lineWith('lavender hedge'));
    await (await code.hover('Cg5sYXZl')).getByText('Message Type…').click();
    await code.prompt('Protobuf Message Type');
    await shows(code.row('garden.Plant'), /1 unknown field · garden.proto.*name: "lavender hedge", depth: -2/);
    await code.row('garden.Plant').click();
    // The command shows the hover itself.
    await shows(code.editor.locator('.monaco-hover:visible'), /^garden.Plant · Protobuf message.*depth: -2/);

    await code.command('Decant: Edit Decoded Value');
    await becomes(() => code.text(), /"name": "lavender hedge"/);
    await code.reload();
    await code.page.mouse.dblclick(...(await code.locate('hedge')));
    await code.page.keyboard.type('border');
    await becomes(() => code.text(), /"lavender border"/);
    await code.page.keyboard.press('ControlOrMeta+s');
    await code.page.locator('.tab.dirty', { hasText: 'plants.yaml' }).click();
    await code.page.keyboard.press('ControlOrMeta+s');
    await becomes(() => code.read('plants.yaml').toString(), lineWith('lavender border'));
  });

  it('warns when a tab comes back under a schema that has changed', async () => {
    const declaring = (fields) =>
      writeFileSync(code.path('shed.proto'), `syntax = "proto3"; message Shed { ${fields} }`);
    await code.openFile('shed.yaml', `shed: ${messageWith('by the old oak').toString('base64')} # proto-message: Shed`);
    await code.reload(() => declaring('string name = 1;'));
    await code.clickOn('Cg5ieSB0');
    await code.command('Decant: Edit Decoded Value');
    await becomes(() => code.text(), /by the old oak/);
    await code.reload(() => declaring('string name = 1; sint32 depth = 2;'));
    await code.notification('The schema of shed.json has changed');
  });

  it('leads from the list to the fault of a schema', async () => {
    await code.openFile('other.txt', messageWith('climbing rose').toString('base64'));
    await code.command('Decant: Read as Protobuf Message Type…');
    await code.prompt('Protobuf Message Type');
    await code.rows.filter({ hasText: 'broken.proto:3' }).click();
    await code.page.locator('.tab.active', { hasText: 'broken.proto' }).waitFor();
    await shows(code.page.locator('.statusbar'), /Ln 3/);
  });

  it('gives a binary file its type in the inspector', async () => {
    writeFileSync(code.path('plant.bin'), messageWith('lavender hedge'));
    await code.fromExplorer('plant.bin', 'Inspect File');
    await code.panel.getByRole('button', { name: /Read As/i }).click();
    await code.pick('Read As', 'Protobuf Message Type…');
    await code.pick('Protobuf Message Type', 'garden.Plant');
    await shows(code.panel.getByRole('tree'), /name.*lavender hedge.*depth.*-2/);
  });
});
