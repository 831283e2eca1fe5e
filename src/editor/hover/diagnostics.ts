import * as vscode from 'vscode';
import { limits } from '../../core/limits';
import type { Warning } from '../../core/overview/problems';
import { isDecodedView } from '../decoded/address';
import { expiringDays } from '../overview/settings';
import { quietly } from '../shared/background';
import { rangeOf, textOf } from '../shared/documents';
import { formatOptions, isEnabled } from '../shared/settings';

const DEBOUNCE = 400;
/** The editor may wrap one line of an archive over the whole screen. */
const LONGEST_UNDERLINE = 256;

/** Warns of broken identifiers and expiring certificates in documents that are open in an editor. */
export function watchForProblems(): vscode.Disposable {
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
    const isCopy = ['output', 'git'].includes(document.uri.scheme) || isDecodedView(document.uri);
    const isWanted = !isCopy && isEnabled('diagnostics', document);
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
  const options = await formatOptions();
  const { version } = document;
  const whole = textOf(document);
  const head = whole.slice(0, Math.min(whole.length, limits.diagnosedLength));
  const found = await quietly(head.length).findProblems(head, expiringDays(document.uri), options);
  const isCutOff = ({ end }: Warning): boolean => end === head.length && head.length < whole.length;
  if (document.version !== version) return undefined;
  return found.filter((warning) => !isCutOff(warning)).map((warning) => diagnosticFor(document, warning));
}

function diagnosticFor(document: vscode.TextDocument, { start, end, reason, culprit }: Warning): vscode.Diagnostic {
  const place = culprit === undefined ? undefined : rangeOf(document, culprit, culprit + 1);
  const message = place ? `${reason} at position ${culprit! - start + 1}.` : `${reason}.`;
  const value = rangeOf(document, start, Math.min(end, start + LONGEST_UNDERLINE));
  // A wavy line under every row of a certificate would drown it.
  const firstLine = value.intersection(document.lineAt(value.start).range)!;
  const warning = new vscode.Diagnostic(firstLine, message, vscode.DiagnosticSeverity.Warning);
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
