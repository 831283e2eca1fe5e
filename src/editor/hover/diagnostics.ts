import * as vscode from 'vscode';
import { limits } from '../../core/limits';
import type { Verdict } from '../../core/overview/checks/check';
import { isDecodedView } from '../decoded/address';
import { expiringDays } from '../overview/settings';
import { quietly } from '../shared/background';
import { rangeOf, textOf } from '../shared/documents';
import { formatOptions, isEnabled } from '../shared/settings';

const DEBOUNCE = 400;
/** The editor may wrap one line of an archive over the whole screen. */
const LONGEST_UNDERLINE = 256;

export interface Mark {
  verdict: Verdict;
  diagnostic: vscode.Diagnostic;
}

const latest = new WeakMap<vscode.TextDocument, { version: number; marks: Mark[] }>();

/** Nothing once the document has changed, since the offsets of a fix then point elsewhere. */
export function marksAt(document: vscode.TextDocument, range: vscode.Range): Mark[] {
  const { version, marks = [] } = latest.get(document) ?? {};
  const isThere = ({ verdict }: Mark): boolean =>
    rangeOf(document, verdict.start, verdict.end).intersection(range) !== undefined;
  return version === document.version ? marks.filter(isThere) : [];
}

/** Marks what the checks find in documents that are open in an editor. */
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
    if (!isWanted) latest.delete(document);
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
  const isCutOff = ({ end }: Verdict): boolean => end === head.length && head.length < whole.length;
  if (document.version !== version) return undefined;
  const verdicts = found.filter((verdict) => !verdict.isConfirmation && !isCutOff(verdict));
  const marks = verdicts.flatMap((verdict) =>
    (verdict.details ?? [verdict.message]).map((message) => ({
      verdict,
      diagnostic: diagnosticFor(document, verdict, message),
    })),
  );
  latest.set(document, { version, marks });
  return marks.map(({ diagnostic }) => diagnostic);
}

function diagnosticFor(
  document: vscode.TextDocument,
  { start, end, code, level, culprit }: Verdict,
  sentence: string,
): vscode.Diagnostic {
  const place = culprit === undefined ? undefined : rangeOf(document, culprit, culprit + 1);
  const message = place ? `${sentence.slice(0, -1)} at position ${culprit! - start + 1}.` : sentence;
  const value = rangeOf(document, start, Math.min(end, start + LONGEST_UNDERLINE));
  // A wavy line under every row of a certificate would drown it.
  const firstLine = value.intersection(document.lineAt(value.start).range)!;
  const { Hint, Warning } = vscode.DiagnosticSeverity;
  const warning = new vscode.Diagnostic(firstLine, message, level === 'hint' ? Hint : Warning);
  Object.assign(warning, { source: 'Decant', code });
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
