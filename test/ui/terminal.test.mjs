import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { issue } from '../support/certificates.mjs';
import { untilItPasses } from '../support/eventually.mjs';
import { inspectorOf } from './inspector.mjs';
import { becomes, shows, useWorkbench } from './shared.mjs';

const VALUE = btoa('{"user":"orders","role":"admin"}');

let code;
const { rows } = inspectorOf(() => code);

function useTerminal(settings) {
  useWorkbench((opened) => (code = opened), {
    hasTerminal: true,
    settings: {
      'terminal.integrated.gpuAcceleration': 'off',
      'terminal.integrated.profiles.linux': { plain: { path: '/bin/sh', env: { PS1: '$ ' } } },
      'terminal.integrated.defaultProfile.linux': 'plain',
      'workbench.hover.delay': 100,
      ...settings,
    },
  });
}

const screen = () => code.page.locator('.terminal-wrapper.active .xterm-rows');
const tooltip = () => code.page.locator('.workbench-hover:visible');
async function print(text) {
  writeFileSync(code.path('printed.txt'), `${text}\nDone.\n`);
  await code.command('Terminal: Create New Terminal');
  await shows(screen(), '$', 60_000);
  await code.page.keyboard.type('clear; cat printed.txt\n');
  await shows(screen(), /Done\. \$$/);
}
async function pointAt(text) {
  const { x, y, height } = await screen().getByText(text).first().boundingBox();
  await code.page.mouse.move(x + 400, y + 30);
  await code.page.mouse.move(x + 60, y + height / 2, { steps: 3 });
}
async function followLink() {
  await code.page.keyboard.down('Control');
  await code.page.mouse.down();
  await code.page.mouse.up();
  await code.page.keyboard.up('Control');
}
const tooltipAt = (text, expected) =>
  untilItPasses(async () => {
    await pointAt(text);
    await tooltip().waitFor({ timeout: 3000 });
    await shows(tooltip(), expected, 3000);
  });

describe('a value in the terminal, the Output panel or a notebook', () => {
  useTerminal();

  it('is a link that answers in its tooltip and opens the inspector, with no editor open', async () => {
    await print(VALUE);
    await tooltipAt(VALUE, /Base64 › JSON: \{"user":"orders","role":"admin"\}/);
    await followLink();
    await rows(/role.*admin/);
  });

  it('keeps its text as text in the tooltip', async () => {
    const text = '**bold** [link](command:x) <b>$(eye)</b>';
    await print(btoa(text));
    await tooltipAt(btoa(text), `Base64 › text: ${text} (ctrl + click)`);
  });

  it('says above one line of a wrapped value that there may be more', async () => {
    const line = btoa('A longer text, which base64 wraps after 76 digits, and goes on.').slice(0, 76);
    await print(line);
    await tooltipAt(line, /may be one line of a longer value/);
    await followLink();
    await code.panel.getByText('This may be one line of a longer value.').waitFor();
  });

  it('inspects a selection of many lines, and leaves the clipboard as it was', async () => {
    const { crt } = await issue('shop.example');
    await print(crt.trim());
    await code.setClipboard('kept text');
    const [first, last] = await Promise.all(
      ['BEGIN', 'END'].map((word) => screen().getByText(`-----${word}`).boundingBox()),
    );
    await code.page.mouse.move(first.x + 1, first.y + 5);
    await code.page.mouse.down();
    await code.page.mouse.move(last.x + last.width + 40, last.y + 5, { steps: 4 });
    await code.page.mouse.up();
    await code.page.mouse.click(first.x + 60, first.y + 25, { button: 'right' });
    await code.page.getByRole('menuitem', { name: 'Inspect Selection with Decant' }).hover();
    await code.page.keyboard.press('Enter');
    await rows(/Certificate for shop\.example/);
    assert.equal(await code.clipboard(), 'kept text');
  });

  it('has a hover in the Output panel', async () => {
    writeFileSync(code.path('app.log'), `2026-01-01 10:00:00.000 [info] ${btoa('a value in a log')}\n`);
    await code.command('Output: Focus on Output View');
    await code.page.locator('.part.panel .title-actions .codicon-toolbar-more').first().click();
    await code.page.getByRole('menuitem', { name: 'Import Log...' }).hover();
    await code.page.keyboard.press('Enter');
    await code.chooseFile('app.log');
    await untilItPasses(async () => {
      await code.page.mouse.move(700, 5);
      await code.page
        .locator('.output-view .view-line')
        .first()
        .hover({ position: { x: 340, y: 8 }, timeout: 2000 });
      await code.page.locator('.monaco-hover:visible').getByText('a value in a log').waitFor({ timeout: 2000 });
    });
  });

  it('has a hover in a cell, and opens the cell’s output decoded', async () => {
    const output = { output_type: 'stream', name: 'stdout', text: [`token: \x1b[32m${VALUE}\x1b[0m\n`] };
    const cell = {
      cell_type: 'code',
      metadata: {},
      execution_count: 1,
      source: [`secret = "${btoa('a password in a cell')}"`],
      outputs: [output],
    };
    await code.openFile(
      'book.ipynb',
      Buffer.from(JSON.stringify({ nbformat: 4, nbformat_minor: 2, metadata: {}, cells: [cell] })),
    );
    const source = code.page.locator('.cell-editor-part .view-line').first();
    await untilItPasses(async () => {
      await code.page.mouse.move(700, 5);
      await source.hover({ position: { x: 150, y: 8 } });
      await code.page.locator('.monaco-hover:visible').getByText('a password in a cell').waitFor({ timeout: 2000 });
    });
    await untilItPasses(async () => {
      await code.page.keyboard.press('Escape');
      await source.click();
      await code.page.locator('.execution-count-label').first().click({ button: 'right', timeout: 2000 });
      await code.page.getByRole('menuitem', { name: 'Open Decoded Output' }).hover({ timeout: 2000 });
    });
    await code.page.keyboard.press('Enter');
    await becomes(() => code.text(), 'token: {"user":"orders","role":"admin"}\n');
  });
});

describe('a value in the terminal, with links turned off', () => {
  useTerminal({ 'decant.terminalLinks.enabled': false });

  it('is no link of Decant’s', async () => {
    await print(VALUE);
    // What is left is VS Code's own link for any word, which searches the workspace.
    await untilItPasses(async () => {
      await pointAt(VALUE);
      await followLink();
      await code.input.waitFor({ timeout: 2000 });
    });
  });
});
