import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { oneLine } from '../../core/wording';
import { isDecodedView } from '../decoded/address';
import { quietly } from '../shared/background';
import { textOf } from '../shared/documents';
import { nameOf } from '../shared/files';
import { MOST_ROWS, Results } from './results';
import { type Found, inPages, legibleRow, SEARCHING_ROW, valueRow, type ValuesRow } from './rows';
import { listOptions } from './settings';

const DEBOUNCE = 300;
/** A long document is listed anew only after a longer pause. */
const CHARACTERS_A_MILLISECOND = 2000;
/** Between two showings of results that stream in. */
const THROTTLE = 250;

const setContext = (key: string, value: unknown): unknown =>
  vscode.commands.executeCommand('setContext', `decant.values.${key}`, value);

/** The Encoded Values view: the active document's values, or in their place the results of a search. */
export class ValuesView implements vscode.Disposable {
  private document?: vscode.TextDocument;
  private listed?: { version: number; found: Found[]; lastRow?: ValuesRow; message?: string };
  /** Counts the changes of settings, so that a listing which one has overtaken is dropped. */
  private settingsVersion = 0;
  private results?: Results;
  private showsAllText = false;
  /** The values that are shown the other way than all the rest. */
  private readonly exceptions = new Set<Found['value']>();
  private timer?: ReturnType<typeof setTimeout>;
  private lastListing: Promise<void> = Promise.resolve();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly tree: vscode.TreeView<ValuesRow>,
    private readonly redraw: () => void,
  ) {
    const { window, workspace } = vscode;
    this.followEditor();
    this.listeners = vscode.Disposable.from(
      window.onDidChangeActiveTextEditor(() => this.followEditor()),
      window.onDidChangeVisibleTextEditors(() => this.followEditor()),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== this.document || this.results || contentChanges.length === 0) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.refresh(), DEBOUNCE + textOf(document).length / CHARACTERS_A_MILLISECOND);
      }),
      workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration('decant')) return;
        this.listed = undefined;
        this.settingsVersion++;
        this.refresh();
      }),
    );
  }

  /** VS Code asks only while the view is visible, so a hidden view costs nothing. */
  async rows(): Promise<ValuesRow[]> {
    const rowOf = (found: Found): ValuesRow => valueRow(found, this.showsAllText !== this.exceptions.has(found.value));
    if (!this.results) await (this.lastListing = this.lastListing.then(() => this.list()));
    const { results, listed, document } = this;
    const title = results && (results.find === undefined ? 'Certificates' : 'Search');
    this.tree.description = title ?? (document && oneLine(nameOf(document.uri)));
    this.tree.message = (results ?? listed)?.message;
    return results?.rows(rowOf) ?? inPages(listed?.found.map(rowOf) ?? []).concat(listed?.lastRow ?? []);
  }

  /** @param find Without it, certificates are listed. */
  async search(find?: string): Promise<void> {
    let shownCount = 0;
    // A click on a row is lost if the rows are being replaced, so that is done only for new ones.
    const showProgress = (): void => {
      this.timer = undefined;
      this.tree.message = results.message;
      if (results.valueCount > shownCount) this.refresh();
      shownCount = results.valueCount;
    };
    const results: Results = new Results(find, () => {
      if (results !== this.results) return;
      if (results.isRunning) this.timer ??= setTimeout(showProgress, THROTTLE);
      else this.refresh();
    });
    this.show(results);
    await this.tree.reveal(SEARCHING_ROW, { focus: true, select: false });
    await vscode.window.withProgress({ location: { viewId: 'decant.values' } }, () => results.run());
  }

  stopSearch(): void {
    this.results?.stop();
  }

  /** Shows those results, or the active document again. Whatever was unmasked is masked. */
  show(results?: Results): void {
    const old = this.results;
    this.results = results;
    old?.stop();
    this.showText(false);
  }

  /** Unmasks or masks one row, or all. */
  showText(isShown: boolean, row?: ValuesRow): void {
    if (!row?.found) {
      this.showsAllText = isShown;
      this.exceptions.clear();
    } else if (isShown === this.showsAllText) this.exceptions.delete(row.found.value);
    else this.exceptions.add(row.found.value);
    this.refresh();
  }

  dispose(): void {
    this.stopSearch();
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private refresh(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    setContext('hasResults', this.results !== undefined);
    setContext('isSearching', this.results?.isRunning === true);
    setContext('showsText', this.showsAllText);
    this.redraw();
  }

  /** The document stays while the focus is in its decoded view, the inspector or an output channel. */
  private followEditor(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const uri = activeTextEditor?.document.uri;
    const active = uri && uri.scheme !== 'output' && !isDecodedView(uri) ? activeTextEditor : undefined;
    const document = (active ?? visibleTextEditors.find((editor) => editor.document === this.document))?.document;
    if (document === this.document) return;
    [this.document, this.listed] = [document, undefined];
    if (!this.results) this.showText(false);
  }

  private async list(): Promise<void> {
    const { document, settingsVersion } = this;
    if (!document || this.listed?.version === document.version) return;
    const { version, uri } = document;
    const text = document.getText();
    const listed: typeof this.listed = { version, found: [] };
    try {
      const options = { ...(await listOptions(uri)), most: MOST_ROWS };
      const { values, hiddenCount, hasMore } = await quietly(Infinity).listAndCheck(text, options);
      listed.found = values.map((value) => ({ uri, value }));
      const legibleCount = hiddenCount + values.filter(({ isLegible }) => isLegible).length;
      if (legibleCount > 0) listed.lastRow = legibleRow(legibleCount, !options.hidesLegible);
      if (hasMore) listed.message = `These are the first ${MOST_ROWS.toLocaleString('en')} values.`;
    } catch (error) {
      listed.message = messageOf(error);
    }
    if (document !== this.document || settingsVersion !== this.settingsVersion) return;
    this.listed = listed;
    if (!this.results) this.exceptions.clear();
  }
}
