import * as vscode from 'vscode';
import { limits } from '../../core/limits';
import { type Broken, findBroken } from '../../core/recognise/broken';
import { formatOptions, isEnabled } from '../shared/settings';
import { rangeOf, textOf } from '../shared/value-at';

const DEBOUNCE = 400;
const MOST_WARNINGS = 200;
/** The host gets a turn between pieces of this size. */
const PIECE_LENGTH = 32 * 1024;

/** Warns of broken identifiers in documents that are open in an editor. VS Code shows the reason on hover. */
export function watchForBrokenIdentifiers(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('decant');
  const timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  const schedule = (document: vscode.TextDocument): void => {
    clearTimeout(timers.get(document));
    timers.set(
      document,
      setTimeout(() => void check(document), DEBOUNCE),
    );
  };
  const check = async (document: vscode.TextDocument): Promise<void> => {
    timers.delete(document);
    const isWanted = isEnabled('diagnostics', document) && !['output', 'git'].includes(document.uri.scheme);
    const warnings = isWanted ? await warningsFor(document) : [];
    if (warnings && !document.isClosed) collection.set(document.uri, warnings);
  };
  const scheduleVisible = (): void => vscode.window.visibleTextEditors.forEach(({ document }) => schedule(document));
  const isWatched = (document: vscode.TextDocument): boolean =>
    collection.has(document.uri) || vscode.window.visibleTextEditors.some((editor) => editor.document === document);

  scheduleVisible();
  return vscode.Disposable.from(
    collection,
    vscode.window.onDidChangeVisibleTextEditors(scheduleVisible),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isWatched(document) && schedule(document)),
    // A change of language closes and opens the document, and settings may differ by language.
    vscode.workspace.onDidOpenTextDocument((document) => isWatched(document) && schedule(document)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => collection.delete(uri)),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('decant')) vscode.workspace.textDocuments.filter(isWatched).forEach(schedule);
    }),
    { dispose: () => timers.forEach((timer) => clearTimeout(timer)) },
  );
}

/** Nothing if the document changed meanwhile, since another check is then due. */
async function warningsFor(document: vscode.TextDocument): Promise<vscode.Diagnostic[] | undefined> {
  const { version } = document;
  const whole = textOf(document);
  const head = whole.slice(0, Math.min(whole.length, limits.diagnosedLength));
  // Pieces end at white space or a quote, so that no identifier is cut in two and reported for it.
  const pieceEnd = /[\s"']/g;
  const options = await formatOptions();
  const warnings: vscode.Diagnostic[] = [];
  for (let start = 0, end; start < head.length && warnings.length < MOST_WARNINGS; start = end) {
    if (document.version !== version) return undefined;
    pieceEnd.lastIndex = start + PIECE_LENGTH;
    end = pieceEnd.exec(head)?.index ?? head.length;
    const isCutOff = ({ end: last }: Broken): boolean => start + last === head.length && head.length < whole.length;
    const found = findBroken(head.slice(start, end), options).filter((broken) => !isCutOff(broken));
    warnings.push(...found.map((broken) => warningFor(document, start, broken)));
    await new Promise((resolve) => setTimeout(resolve));
  }
  return document.version === version ? warnings.slice(0, MOST_WARNINGS) : undefined;
}

function warningFor(
  document: vscode.TextDocument,
  base: number,
  { start, end, reason, culprit }: Broken,
): vscode.Diagnostic {
  const place = culprit === undefined ? undefined : rangeOf(document, base + culprit, base + culprit + 1);
  const message = place ? `${reason} at position ${culprit! - start + 1}.` : `${reason}.`;
  const warning = new vscode.Diagnostic(
    rangeOf(document, base + start, base + end),
    message,
    vscode.DiagnosticSeverity.Warning,
  );
  warning.source = 'Decant';
  if (place) {
    const location = new vscode.Location(document.uri, place);
    warning.relatedInformation = [
      new vscode.DiagnosticRelatedInformation(
        location,
        `"${document.getText(place)}" is wrong. Copy the value again from its source.`,
      ),
    ];
  }
  return warning;
}
