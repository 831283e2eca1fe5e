import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { eventually } from '../support/eventually.mjs';
import { REWRITING_SETTINGS } from '../support/rewriting-settings.mjs';
import { becomes, useWorkbench } from './shared.mjs';

const secret = (...lines) => `kind: Secret\ndata:\n${lines.map((line) => `  ${line}\n`).join('')}`;

/** What both groups of tests do with a decoded tab. */
function helpersFor(code) {
  const { keyboard } = code.page;
  return {
    keyboard,
    async editDecoded(name, content, digits) {
      await code.openFile(name, content);
      await code.clickOn(digits);
      await code.command('Decant: Edit Decoded Value');
      await becomes(() => code.text(), atob(digits));
      await keyboard.press('ControlOrMeta+End');
    },
    /** What the file on disk holds under that key. */
    onDisk: (name, key) => atob(new RegExp(`${key}: "?([\\w+/=]*)`).exec(code.read(name))[1]),
    /** The files of VS Code's profile that hold the text. */
    holders: (text) =>
      readdirSync(dirname(code.server.userFolder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
        .filter((path) => readFileSync(path, 'latin1').includes(text)),
    unsaved: () => code.page.locator('.tabs-container .tab.dirty').count(),
  };
}

describe('a decoded tab with auto save, and every setting on that rewrites text', () => {
  let code, keyboard, editDecoded, onDisk, unsaved;
  const settings = { ...REWRITING_SETTINGS, 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 40 };
  useWorkbench((workbench) => ({ keyboard, editDecoded, onDisk, unsaved } = helpersFor((code = workbench))), {
    settings,
  });

  /** Keys, pastes and undos, at gaps on both sides of the auto save's delay. Gives what the tab must then show. */
  async function work(text, rounds) {
    for (let round = 0; round < rounds; round++) {
      const delay = (round * 13) % 130;
      await code.setClipboard(`paste ${round}  `);
      await keyboard.type(`k${round} `, { delay });
      text += `k${round} paste ${round}  `;
      // VS Code pastes a moment after the key, and an Undo before that would take back something else.
      for (const expected of [text, `${text}paste ${round}  `]) {
        await keyboard.press('ControlOrMeta+V', { delay });
        await becomes(() => code.text(), expected);
      }
      await keyboard.press('ControlOrMeta+Z', { delay });
      if (round % 4 !== 1) continue;
      await keyboard.press('Enter', { delay });
      text += '\n';
    }
    return text;
  }

  it('leaves in the source exactly what the tab showed, before and after a reload', async () => {
    const digits = btoa('first words');
    await editDecoded('typed.yaml', secret('user: YWRtaW4=', `note: ${digits}`), digits);
    let expected = await work('first words', 16);
    await becomes(() => code.text(), expected);
    await becomes(() => onDisk('typed.yaml', 'note'), expected);
    await becomes(unsaved, 0);

    await code.reload();
    await becomes(() => code.text(), expected);
    await code.editor.click();
    await keyboard.press('ControlOrMeta+End');
    expected = await work(expected, 16);
    await becomes(() => code.text(), expected);
    await becomes(() => code.read('typed.yaml').toString(), secret('user: YWRtaW4=', `note: ${btoa(expected)}`));
  });

  it('finds a value that is too short to recognise, after its file has moved it', async () => {
    const digits = btoa('a long password');
    await editDecoded('moved.txt', `password: ${digits}\n`, digits);
    await keyboard.press('ControlOrMeta+A');
    await keyboard.type('ab');
    await becomes(() => onDisk('moved.txt', 'password'), 'ab');
    await becomes(unsaved, 0);
    await code.reload(() => writeFileSync(code.path('moved.txt'), 'other: YWI=\npassword: YWI=\n'));
    await becomes(() => code.text(), 'ab');
    await code.editor.click();
    await keyboard.type('c');
    await becomes(() => code.read('moved.txt').toString(), 'other: YWI=\npassword: YWJj\n');
  });

  it('says so when the value has gone', async () => {
    const digits = btoa('soon to be gone');
    await editDecoded('gone.txt', `word: ${digits}\n`, digits);
    await code.reload(() => writeFileSync(code.path('gone.txt'), `word: ${btoa('something other')}\n`));
    await code.notification('word.txt was closed. This value is no longer in gone.txt');
    await becomes(() => code.tabs.allInnerTexts(), ['gone.txt']);
  });
});

describe('a decoded tab that is saved by hand', () => {
  let code, keyboard, editDecoded, holders;
  const settings = { 'files.insertFinalNewline': true, 'files.hotExit': 'onExitAndWindowClose' };
  useWorkbench((workbench) => ({ keyboard, editDecoded, holders } = helpersFor((code = workbench))), { settings });
  const sourceShows = (text) => code.page.locator('.view-line', { hasText: text }).first().waitFor();
  const backedUp = (text) => eventually(() => holders(text)[0]);

  it('says once that a value gained a final line feed, and removes it on request', async () => {
    await editDecoded('word.txt', btoa('sample text'), btoa('sample text'));
    await code.command('Change Language Mode');
    await code.pick('Select Language Mode', 'Plain Text');
    await code.page.locator('.statusbar').getByText('Plain Text').waitFor();
    await keyboard.type('!');
    await keyboard.press('ControlOrMeta+S');
    await sourceShows(btoa('sample text!\n'));
    const toast = await code.notification('The value gained a final line feed');
    await toast.getByRole('button', { name: 'Remove the Line Feed' }).click();
    await sourceShows(btoa('sample text!'));
    await becomes(() => code.text(), 'sample text!');
  });

  it('says the same in a view, and not again for a line feed that was left', async () => {
    await code.openFile('view.yaml', secret('user: YWRtaW4='));
    await code.command('Decant: Open Decoded View of a Secret or File');
    await becomes(() => code.text(), /user: admin/);
    const saveAs = async (spelling, value) => {
      await code.setClipboard(secret(`user: ${spelling}`));
      for (const key of ['A', 'V']) await keyboard.press(`ControlOrMeta+${key}`);
      await becomes(() => code.text(), new RegExp(value.trim()));
      await keyboard.press('ControlOrMeta+S');
      await sourceShows(`user: ${btoa(value)}`);
    };
    await saveAs('|\n    root', 'root\n');
    const gained = '"user" gained a final line feed';
    await (await code.notification(gained)).getByRole('button', { name: 'Remove the Line Feed' }).click();
    await sourceShows(`user: ${btoa('root')}`);
    await saveAs('|\n    again', 'again\n');
    await code.notification(gained);
    await code.command('Notifications: Clear All Notifications');
    await saveAs('one', 'one');
    await saveAs('|\n    two', 'two\n');
    await saveAs('three', 'three');
    assert.equal(await code.page.locator('.notification-toast').count(), 0);
  });

  it('keeps unsaved text through a reload, and then saves it', async () => {
    const digits = btoa('{"name":"one"}');
    await editDecoded('unsaved.yaml', secret(`config: ${digits}`), digits);
    await keyboard.type(' beacon');
    await backedUp('beacon');
    await code.reload();
    await becomes(() => code.text(), '{"name":"one"} beacon');
    await code.editor.click();
    await keyboard.press('ControlOrMeta+S');
    await sourceShows(btoa('{"name":"one"} beacon'));
  });

  it('keeps unsaved text whose value has gone, and saves it once that is back', async () => {
    const digits = btoa('soon to be gone');
    await editDecoded('lost.txt', `word: ${digits}\n`, digits);
    await keyboard.type(' buoy');
    await backedUp('buoy');
    await code.reload(() => writeFileSync(code.path('lost.txt'), `word: ${btoa('something other')}\n`));
    await code.notification('This value is no longer in lost.txt');
    await code.editor.click();
    await keyboard.press('ControlOrMeta+S');
    await code.notification('Failed to save');
    assert.equal(await code.text(), 'soon to be gone buoy');
    writeFileSync(code.path('lost.txt'), `# back\nword: ${digits}\n`);
    await code.tabs.filter({ hasText: 'lost.txt' }).first().click();
    await sourceShows('# back');
    await code.tabs.filter({ hasText: 'word.txt' }).click();
    await keyboard.press('ControlOrMeta+S');
    await sourceShows(btoa('soon to be gone buoy'));
  });

  const fates = {
    'saves it': [() => {}, () => sourceShows(btoa('admin!harbour'))],
    'refuses it if the source has changed': [
      (name) => writeFileSync(code.path(name), secret('user: YWRtaW4=', 'new: eA==')),
      () => code.notification('has changed since this view showed it'),
    ],
  };
  for (const [fate, [meanwhile, outcome]] of Object.entries(fates)) {
    it(`keeps the unsaved text of a view through a reload, and ${fate}`, async () => {
      const name = `${fate.split(' ')[0]}.yaml`;
      await code.openFile(name, secret('user: YWRtaW4='));
      await code.command('Decant: Open Decoded View of a Secret or File');
      await code.clickOn('admin');
      await keyboard.press('End');
      await keyboard.type('!harbour');
      await backedUp('!harbour');
      await code.reload(() => meanwhile(name));
      await becomes(() => code.text(), /admin!harbour/);
      await code.clickOn('admin');
      await keyboard.press('ControlOrMeta+S');
      await outcome();
    });
  }

  it('refuses unsaved text of a view once a reload has lost which values are encoded', async () => {
    await code.openFile('short.yaml', `word: ${btoa('a long password')}\n`);
    await code.command('Decant: Open Decoded View of a Secret or File');
    await becomes(() => code.text(), /a long password/);
    await code.setClipboard('word: xyz');
    for (const key of ['A', 'V']) await keyboard.press(`ControlOrMeta+${key}`);
    await becomes(() => code.text(), 'word: xyz');
    await code.command('File: Save');
    await sourceShows('word: eHl6');
    await keyboard.type('jetty');
    await backedUp('xyzjetty');
    await backedUp('word: eHl6');
    await code.reload();
    await code.clickOn('xyzjetty');
    await keyboard.press('ControlOrMeta+S');
    await code.notification('Failed to save');
    await sourceShows('word: eHl6');
  });

  // What docs/editor.md says under Privacy.
  it("leaves decoded text in VS Code's backups only while a tab has unsaved edits", async () => {
    await code.openFile('kept.yaml', `word: ${btoa('the old lighthouse')}\n`);
    await code.command('Decant: Open Decoded View of a Secret or File');
    await becomes(() => code.text(), /the old lighthouse/);
    // Once a later edit has been backed up, the view would have been too.
    await code.command('File: New Untitled Text File');
    await keyboard.type('a later edit');
    await backedUp('a later edit');
    assert.deepEqual(holders('lighthouse'), []);
    await code.tabs.filter({ hasText: '(decoded)' }).click();
    await keyboard.press('End');
    await keyboard.type('!');
    assert.match(await backedUp('lighthouse'), /Backups.*decant-decoded/);
    await keyboard.press('ControlOrMeta+S');
    await becomes(() => holders('lighthouse'), []);
  });
});
