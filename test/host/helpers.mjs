import * as vscode from 'vscode';
import { eventually } from '../support/eventually.mjs';

export const execute = vscode.commands.executeCommand;
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let files = 0;

export async function writeFile(name, content) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  await vscode.workspace.fs.writeFile(uri, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  return uri;
}

/** Opens a new file. In its text, «marks» a selection and ‸ a bare cursor. */
export async function open(marked, extension = 'txt') {
  const spans = [];
  let removed = 0;
  const text = marked.replace(/«([^»]*)»|‸/g, (match, inner = '', index) => {
    spans.push([index - removed, index - removed + inner.length]);
    removed += match.length - inner.length;
    return inner;
  });
  const editor = await vscode.window.showTextDocument(await writeFile(`${++files}.${extension}`, text), {
    preview: false,
  });
  const at = (offset) => editor.document.positionAt(offset);
  if (spans.length > 0) editor.selections = spans.map(([start, end]) => new vscode.Selection(at(start), at(end)));
  return editor;
}

/** Opens a new file, and the decoded tab that the command gives for it. */
export async function openDecoded(marked, extension, command = 'decant.editDecoded') {
  const { document: source } = await open(marked, extension);
  await execute(command);
  const editor = await eventually(
    () => vscode.window.activeTextEditor?.document.uri.scheme === 'decant-decoded' && vscode.window.activeTextEditor,
  );
  return { source, decoded: editor.document, editor };
}

export const selectedTexts = ({ document, selections }) => selections.map((selection) => document.getText(selection));

export function insert(document, offset, text, replacedLength = 0) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(offset), document.positionAt(offset + replacedLength)),
    text,
  );
  return vscode.workspace.applyEdit(edit);
}

export async function withSettings(settings, body) {
  const configuration = vscode.workspace.getConfiguration();
  const apply = async (entries) => {
    for (const [key, value] of entries) await configuration.update(key, value, vscode.ConfigurationTarget.Global);
  };
  const before = Object.keys(settings).map((key) => [key, configuration.inspect(key).globalValue]);
  await apply(Object.entries(settings));
  try {
    await body();
  } finally {
    await apply(before);
  }
}

export async function using(disposable, body) {
  try {
    await body();
  } finally {
    disposable.dispose();
  }
}

export async function closeAll() {
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  for (let tries = 0; tabs().length > 0 && tries < 20; tries++)
    await execute('workbench.action.revertAndCloseActiveEditor');
  await execute('notifications.clearAll');
}

/** By its name, since its publisher is the owner's to choose. */
export const extension = () => vscode.extensions.all.find(({ packageJSON }) => packageJSON.name === 'decant');
export const activate = () => extension().activate();

/** A picker takes a moment to open, and accepting before then does nothing. */
export async function withFirstChoice(command, ...args) {
  let outcome;
  execute(command, ...args).then((result) => (outcome = { result }));
  await eventually(async () => outcome ?? void (await execute('workbench.action.acceptSelectedQuickOpenItem')));
  return outcome.result;
}
