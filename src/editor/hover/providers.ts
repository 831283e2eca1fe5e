import * as vscode from 'vscode';
import { fitsItsType } from '../../core/convert/message-types';
import { type Action, actionsFor } from '../../core/describe/describe';
import { hexOf } from '../../core/wording';
import { demandedText, moveTitle } from '../convert/demands';
import { siteOf } from '../schemas/named-type';
import { withType } from '../schemas/typed-value';
import { hoverTarget, type Pointer, pointerTo } from '../shared/pointed-value';
import { formatOptions, isEnabled } from '../shared/settings';
import { type FoundValue, valueAt } from '../shared/value-at';
import { confirmationsOf } from './confirmations';
import { hoverTextOf } from './markdown';
import { escape } from './markup';

interface Link {
  title: string;
  command: string;
  needs?: Action;
}

const REPLACE = 'decant.replaceWithDecoded';

const LINKS: readonly Link[] = [
  { title: 'Open', command: 'decant.openDecoded', needs: 'open' },
  { title: 'Save As…', command: 'decant.saveDecoded', needs: 'save' },
  { title: 'Copy', command: 'decant.copyDecoded' },
  { title: 'Replace', command: REPLACE, needs: 'replace' },
  { title: 'Replace with File…', command: 'decant.replaceWithFile', needs: 'replaceFile' },
  { title: 'Edit Decoded', command: 'decant.editDecoded', needs: 'edit' },
  { title: 'Open As…', command: 'decant.openStructureAs', needs: 'export' },
  { title: 'Verify Signature…', command: 'decant.verifySignature', needs: 'verify' },
  { title: 'Inspect', command: 'decant.inspect' },
];

const CHOOSE_TYPE: Link = { title: 'Message Type…', command: 'decant.readAsMessageType' };

const ACTIONS: readonly Link[] = [
  { title: 'Decode', command: REPLACE },
  { title: 'Edit Decoded Value', command: 'decant.editDecoded', needs: 'edit' },
  { title: 'Open Decoded', command: 'decant.openDecoded', needs: 'open' },
  { title: 'Replace with File…', command: 'decant.replaceWithFile', needs: 'replaceFile' },
];

export async function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Hover | undefined> {
  const target = isEnabled('hover', document) ? hoverTarget(document, position, await formatOptions()) : undefined;
  if (!target) return undefined;
  const pointer = pointerTo(document, position);
  const { value, hasChoice, note } = await withType(target.value, siteOf(document, target.range));
  // Any other word on the line of a comment could pass for a message too.
  if (target.isOnlyNamed && !fitsItsType(value)) return undefined;
  const found = { ...target, value };
  // One Replace is enough for an SVG, which is both text and a file.
  const isFile = actionsFor(found.value).includes('replaceFile');
  const { answer, heading, body, hasKeys } = hoverTextOf(found.value);
  const links = usable(LINKS, found, hasKeys ? ['export'] : []).filter(({ command }) => !isFile || command !== REPLACE);
  if (hasChoice) links.splice(-1, 0, CHOOSE_TYPE);
  const remarks = [...(note ? [note] : []), ...(hasKeys ? await confirmationsOf(document, found.range) : [])];
  const head = new vscode.MarkdownString(`${heading} &emsp; ${linksTo(pointer, links)}`);
  head.isTrusted = { enabledCommands: links.map(({ command }) => command) };
  // Strings of their own, so that what holds decoded text is not trusted at all.
  const untrusted = (markdown?: string): vscode.MarkdownString[] =>
    markdown ? [new vscode.MarkdownString(markdown)] : [];
  return new vscode.Hover(
    [...untrusted(answer), head, ...untrusted(remarks.map(escape).join(' ')), ...untrusted(body)],
    found.range,
  );
}

function linksTo(pointer: Pointer, links: readonly Link[]): string {
  // VS Code decodes the query twice, and brackets in a file name would end the link.
  const json = JSON.stringify([pointer]).replace(/[%()]/g, (mark) => `\\u${hexOf(mark.charCodeAt(0), 4)}`);
  return links
    .map(({ title, command }) => `[${title}](command:${command}?${encodeURIComponent(json)} "${title}")`)
    .join(' · ');
}

export async function provideCodeActions(
  document: vscode.TextDocument,
  range: vscode.Range,
  kind: vscode.CodeActionKind,
): Promise<vscode.CodeAction[]> {
  const found = valueAt(document, range.start, await formatOptions());
  if (!found?.range.contains(range)) return [];
  return usable(ACTIONS, found).map(({ title, command }) =>
    Object.assign(new vscode.CodeAction(title, kind), {
      command: { title, command, arguments: [pointerTo(document, range.start)] },
    }),
  );
}

function usable(links: readonly Link[], { value, demand }: FoundValue, further: Action[] = []): Link[] {
  const actions = [...actionsFor(value), ...further];
  return links.flatMap((link) => {
    if (link.command !== REPLACE || !demand) return !link.needs || actions.includes(link.needs) ? [link] : [];
    // Plain text may not stay in that place.
    const canMove = actions.includes('replace') && demandedText(value.layers, demand) !== undefined;
    return canMove ? [{ title: moveTitle(demand), command: 'decant.moveToPlainKey' }] : [];
  });
}
