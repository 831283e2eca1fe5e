import * as vscode from 'vscode';
import type { Value } from '../../core/codecs/model';
import { readLiteral } from '../../core/debug/literal';
import type { Debuggee, Variable } from '../../core/debug/protocol';
import { completed, type Content, isPointer, readPointer, readVariable } from '../../core/debug/read-variable';
import { limits } from '../../core/limits';
import { oneLine } from '../../core/wording';
import { background } from '../shared/background';
import { answered, asPlainText, UserError } from '../shared/messages';
import { withLateProgress } from '../shared/progress';
import { formatOptions } from '../shared/settings';

/** What the menu of the Variables view passes. */
interface MenuArgument {
  sessionId: string;
  container: { variablesReference?: number };
  variable: Variable;
}

export async function variableAt(argument: unknown): Promise<{ name: string; value: Value; caution?: string }> {
  const { sessionId, container, variable: given } = (argument ?? {}) as Partial<MenuArgument>;
  const frame = vscode.debug.activeStackItem;
  if (!given) throw new UserError('Right-click a variable in the debugger, and choose Inspect with Decant.');
  if (!(frame instanceof vscode.DebugStackFrame) || frame.session.id !== sessionId)
    throw new UserError('The program is no longer paused there.');

  const name = oneLine(given.evaluateName ?? given.name);
  const reading = <T>(read: (debuggee: Debuggee) => Promise<T>): Promise<T> => whileReading(frame, name, read);
  const variable = await reading((debuggee) => completed(debuggee, given, container?.variablesReference ?? 0));
  const size = isPointer(variable) ? await askForSize(variable) : undefined;
  const content: Content = await reading((debuggee) =>
    size === undefined ? readVariable(debuggee, variable) : readPointer(debuggee, variable, size),
  );
  const value = await background('Reading', content.bytes.length).valueOfVariable(content, await formatOptions());
  return { name, value, caution: content.caution };
}

/** An adapter cannot be made to stop, so Cancel stops waiting for it. */
function whileReading<T>(
  { session, frameId }: vscode.DebugStackFrame,
  name: string,
  read: (debuggee: Debuggee) => Promise<T>,
): Promise<T> {
  return withLateProgress(`Reading ${asPlainText(name)}`, (onProgress, cancelled) =>
    read({
      frameId,
      onProgress,
      ask: (command, args) =>
        Promise.race([cancelled, session.customRequest(command, args).then(undefined, () => undefined)]),
    }),
  );
}

async function askForSize({ name, value, type }: Variable): Promise<number> {
  const shown = readLiteral(value, type);
  const isSize = (text: string): boolean => Number.isInteger(Number(text)) && Number(text) > 0;
  const answer = vscode.window.showInputBox({
    title: `Inspect ${asPlainText(oneLine(name))}`,
    prompt: 'A pointer does not say how long its data is. How many bytes should be read?',
    value: shown && !shown.isCut ? String(shown.bytes.length) : '',
    validateInput: (text) =>
      isSize(text) && Number(text) <= limits.variableBytes
        ? undefined
        : `Give a whole number from 1 to ${limits.variableBytes.toLocaleString('en')}.`,
  });
  return Number(await answered(answer));
}
