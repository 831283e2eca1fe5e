import * as vscode from 'vscode';
import { messageOf } from '../../core/codecs/structure/protobuf/schema/model';
import { couldBeMessage } from '../../core/convert/message-types';
import { nameContent } from '../../core/describe/layers';
import { confirm, UserError } from '../shared/messages';
import { encodedValue } from '../shared/pointed-value';
import { rememberChoice } from './choices';
import { namedType, siteOf } from './named-type';
import { pickType, typingNamed } from './type-picker';

/** A key binding can name the type, as `{ "type": "shop.Order" }`. */
export async function readAsMessageType(argument: unknown): Promise<void> {
  const { type: given } = (argument ?? {}) as { type?: unknown };
  const { targets, value } = await encodedValue(argument);
  const [{ editor }, [{ range }]] = [targets, targets.items];
  if (!couldBeMessage(value))
    throw new UserError(
      `This decodes to ${nameContent(value.content, value.bytes.length)}, which is no protobuf message.`,
    );
  const site = siteOf(editor.document, range);
  const named = namedType(site);
  if (named?.by === 'comment')
    throw new UserError(
      `The comment "proto-message: ${named.name}" names the type of this value. Change or remove it first.`,
    );

  const typing = typeof given === 'string' ? await typingNamed(given) : await pickType(value, site);
  if (typeof given === 'string') await rememberChoice(site, typing!.type);
  const subject = site.key === undefined ? 'messages without a key' : site.key;
  if (typing) confirm(`Reading ${subject} in this file as ${messageOf(typing.schema, typing.type).name}.`);
  if (vscode.window.activeTextEditor !== editor) return;
  if (!range.contains(editor.selection)) editor.selection = new vscode.Selection(range.start, range.start);
  await vscode.commands.executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
}
