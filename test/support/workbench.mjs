// Drives a real VS Code in a browser, the way a person would.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchBrowser } from '../../scripts/browser.mjs';
import { vsix } from '../../scripts/package.mjs';
import { root, urlPath } from '../../scripts/processes.mjs';
import { startServer } from '../../scripts/server.mjs';
import { eventually, untilItPasses } from './eventually.mjs';
import { lean } from './lean.mjs';

export const TEST_SERVER_FLAGS = ['--without-connection-token', '--disable-workspace-trust'];

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'editor.hover.delay': 100,
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.quickSuggestions': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'extensions.ignoreRecommendations': true,
  // Or a terminal that has the focus would keep the keys below for its shell.
  'terminal.integrated.commandsToSkipShell': ['runCommands'],
};

const inTurn = (...commands) => ({ command: 'runCommands', args: { commands } });
/** Keys for what every test does on its way, since the palette is slow to list all its commands. */
const KEYS = {
  quickOpen: { key: 'Shift+F1', command: 'workbench.action.quickOpen', args: '?' },
  closeEditor: { key: 'Shift+F2', ...inTurn('workbench.action.revertAndCloseActiveEditor') },
  closeTheRest: {
    key: 'Shift+F4',
    ...inTurn('workbench.action.closeQuickOpen', 'notifications.clearAll', 'workbench.action.closeAllGroups'),
  },
  closeSideBar: { key: 'Shift+F7', command: 'workbench.action.closeSidebar' },
};

/** VS Code starts some of its parts, such as those that rewrite text on save, only once it has time to spare. */
const hasStarted = (page) =>
  eventually(
    () => page.evaluate(() => performance.getEntriesByName('code/didCreateWorkbenchContributions/3').length > 0),
    90_000,
  );

export class Workbench {
  /** VS Code with the packaged extension installed, on a copy of the examples. */
  static async open({
    viewport = { width: 1400, height: 900 },
    settings,
    flags = TEST_SERVER_FLAGS,
    hasTerminal,
    prepare,
  } = {}) {
    const parent = mkdtempSync(join(tmpdir(), 'decant-ui-'));
    const folder = join(parent, 'examples');
    mkdirSync(folder);
    cpSync(join(root, 'examples'), folder, { recursive: true });
    prepare?.(folder);
    const server = await startServer(
      lean({ vsix, settings: { ...SETTINGS, ...settings }, keybindings: Object.values(KEYS), flags, hasTerminal }),
    );
    const browser = await launchBrowser();
    const page = await browser.newPage({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
    page.setDefaultTimeout(20_000);
    await page.goto(`${server.url.origin}/?folder=${encodeURIComponent(urlPath(folder))}`);
    const example = page.locator('.explorer-item', { hasText: 'values.md' });
    await example.waitFor({ timeout: 90_000 });
    await untilItPasses(async () => {
      await page.keyboard.press(KEYS.closeSideBar.key);
      await example.waitFor({ state: 'hidden', timeout: 2000 });
    });
    await hasStarted(page);
    return Object.assign(new Workbench(), { parent, folder, server, browser, page });
  }

  async close() {
    await this.browser.close();
    this.server.stop();
    rmSync(this.parent, { recursive: true, force: true });
  }

  /** @param meanwhile Runs once the old window has gone, and before the new one has started. */
  async reload(meanwhile = () => {}) {
    const gone = this.page.waitForEvent('framenavigated', (frame) => frame === this.page.mainFrame());
    await Promise.all([gone.then(meanwhile), this.command('Developer: Reload Window')]);
    await this.tabs.first().waitFor({ timeout: 90_000 });
    await hasStarted(this.page);
  }

  /** Leaves no editor, picker or notification open. */
  async reset() {
    await untilItPasses(async () => {
      // Each time, since an edit that comes between reverting and closing brings up a dialog.
      await this.page.keyboard.press('Escape');
      for (let open; (open = await this.tabs.count()) > 0;) {
        await this.page.keyboard.press(KEYS.closeEditor.key);
        await eventually(async () => (await this.tabs.count()) < open, 2000);
      }
      await this.page.keyboard.press(KEYS.closeTheRest.key);
      const rest = this.page.locator('.quick-input-widget:visible, .notification-toast, .editor-group-container');
      // One empty group always stays.
      await eventually(async () => (await rest.count()) === 1, 2000);
    }, 60_000);
  }

  get tabs() {
    return this.page.locator('.tabs-container .tab');
  }

  get panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  get rows() {
    return this.page.locator('.quick-input-list .monaco-list-row:visible');
  }

  get input() {
    return this.page.locator('.quick-input-box input');
  }

  get editor() {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  path(name) {
    return join(this.folder, name);
  }

  read(name) {
    return readFileSync(this.path(name));
  }

  async command(title) {
    await untilItPasses(async () => {
      // This resets the text too, so that each try lists the commands anew. Some come a moment after the cursor moves.
      await this.page.keyboard.press(KEYS.quickOpen.key);
      await this.input.fill(`>${title}`, { timeout: 2000 });
      // What was typed is highlighted as an element of its own, in a longer title too.
      const whole = new RegExp(`^${title.replace(/\W/g, '\\$&')}$`);
      await this.rows.locator('.label-name', { hasText: whole }).first().click({ timeout: 2000 });
    });
  }

  row(label) {
    return this.rows.filter({ has: this.page.locator('.label-name').getByText(label, { exact: true }) }).first();
  }

  /** Waits for the picker with that placeholder or title, and picks from it. */
  async pick(heading, label) {
    await this.prompt(heading);
    await this.input.fill(label);
    await this.row(label).click();
  }

  async answer(heading, text) {
    await this.prompt(heading);
    await this.input.fill(text);
    await this.input.press('Enter');
  }

  async prompt(heading) {
    const widget = this.page.locator('.quick-input-widget:visible');
    await widget
      .locator('.quick-input-title', { hasText: heading })
      .or(widget.getByPlaceholder(heading))
      .first()
      .waitFor();
  }

  /** Answers a file dialog, and gives the name that it suggested. */
  async chooseFile(name) {
    // The dialog fills in its folder first, and the name a moment later.
    const suggested = await eventually(async () => {
      const path = await this.input.inputValue();
      await this.page.waitForTimeout(500);
      return (await this.row('..').isVisible()) && path === (await this.input.inputValue()) && path;
    }, 90_000);
    await untilItPasses(async () => {
      if (!(await this.input.isVisible())) return;
      await this.input.fill(urlPath(this.path(name)));
      await this.page.waitForTimeout(300);
      await this.input.press('Enter');
      await this.input.waitFor({ state: 'hidden', timeout: 2000 });
    });
    return suggested.split('/').at(-1);
  }

  async openFile(name, content) {
    if (content !== undefined) writeFileSync(this.path(name), content);
    await this.page.keyboard.press(KEYS.quickOpen.key);
    // By its whole path, since searching needs a binary that this server lacks.
    await this.input.fill(urlPath(this.path(name)));
    await this.row(name).click();
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
    if (typeof content === 'string' || content === undefined) await this.editor.locator('.view-line').first().waitFor();
  }

  /** Runs an entry of Decant's submenu on a file in the explorer. */
  async fromExplorer(name, entry) {
    if (!(await this.page.getByRole('tree', { name: 'Files Explorer' }).isVisible()))
      await this.command('View: Show Explorer');
    await this.page.getByRole('treeitem').first().hover();
    await this.page.getByRole('button', { name: 'Refresh Explorer' }).click();
    await untilItPasses(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.getByRole('treeitem', { name }).click({ button: 'right' });
      await this.page.getByRole('menuitem', { name: 'Decant' }).hover({ timeout: 2000 });
      await this.page.getByRole('menuitem', { name: entry }).hover({ timeout: 2000 });
    });
    await this.page.keyboard.press('Enter');
  }

  async text() {
    const lines = await this.editor
      .locator('.view-line')
      .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
    return lines.join('\n').replaceAll('\u00a0', ' ');
  }

  /** Where on screen a piece of the active editor's text is. */
  locate(text) {
    const search = (editor, wanted) => {
      for (const line of editor.querySelectorAll('.view-line')) {
        let rest = line.textContent.replaceAll('\u00a0', ' ').indexOf(wanted) + 2;
        const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        while (rest >= 2 && nodes.nextNode() && rest > nodes.currentNode.length + 1) rest -= nodes.currentNode.length;
        if (rest < 2) continue;
        const range = new Range();
        range.setStart(nodes.currentNode, rest - 2);
        const { x, y, height } = range.getBoundingClientRect();
        return [x + 10, y + height / 2];
      }
      return null;
    };
    return eventually(() => this.editor.evaluate(search, text));
  }

  async clickOn(text) {
    await this.page.mouse.click(...(await this.locate(text)));
  }

  /** Rests the pointer on the text, and gives the hover that may come. */
  async pointAt(text) {
    const [x, y] = await this.locate(text);
    await this.page.mouse.move(700, 5);
    await this.page.locator('.monaco-editor .monaco-hover:visible').waitFor({ state: 'hidden' });
    await this.page.mouse.move(x, y, { steps: 2 });
    return this.page.locator('.monaco-editor .monaco-hover:visible');
  }

  hover(text, expected = 'Inspect') {
    return eventually(async () => {
      const hover = await this.pointAt(text);
      await hover.getByText(expected).first().waitFor({ timeout: 2000 });
      return hover;
    });
  }

  async notification(text) {
    const toast = this.page.locator('.notification-toast', { hasText: text }).first();
    await toast.waitFor();
    return toast;
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  setClipboard(text) {
    return this.page.evaluate((value) => navigator.clipboard.writeText(value), text);
  }

  async setTheme(name) {
    await this.command('Preferences: Color Theme');
    await this.pick('Select Color Theme', name);
    await this.page.waitForTimeout(700);
  }
}
