import * as vscode from 'vscode';
import type { Fix } from '../../core/overview/checks/check';
import { waivableLine, WAIVER } from '../../core/overview/checks/waivers';
import { editsOf } from '../shared/documents';
import { type Mark, marksAt } from './diagnostics';

/** By the ids of languages. JSON has no comments, and a language that is not here gets no offer. */
const COMMENTS: readonly [languages: RegExp, comment: string][] = [
  [
    /^(?:yaml|dockercompose|helm|plaintext|pem|properties|ini|dotenv|toml|terraform|hcl|shellscript|powershell|dockerfile|makefile|python|ruby|perl|r|elixir)$/,
    `# ${WAIVER}`,
  ],
  [
    /^(?:(?:java|type)script(?:react)?|jsonc|go|rust|java|kotlin|scala|groovy|swift|c|cpp|csharp|php|dart)$/,
    `// ${WAIVER}`,
  ],
  [/^(?:xml|html|markdown)$/, `<!-- ${WAIVER} -->`],
];

/** The fixes for the marks in a range, and then the comment that waives them. */
export function provideFixes(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
  const marks = marksAt(document, range);
  const actionOf = ({ title, edits }: Fix, { diagnostic }: Mark): vscode.CodeAction => {
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, editsOf(document, edits));
    return Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), {
      edit,
      diagnostics: [diagnostic],
    });
  };
  const fixes = marks.flatMap((mark) => mark.verdict.fixes?.map((fix) => actionOf(fix, mark)) ?? []);
  const waiver = marks.length > 0 && waiverFor(document, marks[0]);
  return waiver ? [...fixes, actionOf(waiver, marks[0])] : fixes;
}

function waiverFor(document: vscode.TextDocument, { verdict }: Mark): Fix | undefined {
  const comment = COMMENTS.find(([languages]) => languages.test(document.languageId))?.[1];
  if (!comment) return undefined;
  const start = waivableLine(document.getText(), verdict.start);
  const { text, firstNonWhitespaceCharacterIndex } = document.lineAt(document.positionAt(start));
  const line = `${text.slice(0, firstNonWhitespaceCharacterIndex)}${comment}\n`;
  return { title: `Ignore it with a ${WAIVER} comment`, edits: [{ start, end: start, text: line }] };
}
