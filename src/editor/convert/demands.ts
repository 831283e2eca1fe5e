import * as vscode from 'vscode';
import { textOrNothing } from '../../core/bytes/charsets';
import type { Layer } from '../../core/codecs/model';
import type { Declared, Demand } from '../../core/codecs/recognition';
import { kubernetesPlaces } from '../../core/codecs/text/base64/kubernetes';
import { text as plainText } from '../../core/codecs/text/text';
import { DecodeError } from '../../core/errors';
import type { PlainKeyMove } from '../../core/overview/plain-keys/move';
import { background } from '../shared/background';
import { differenceOf, replaceRange, textOf, whyItCannotHold } from '../shared/documents';
import { nameOf } from '../shared/files';
import { type Actions, confirm, UserError } from '../shared/messages';
import type { Targets } from '../shared/targets';
import { contextOf } from '../shared/value-at';

// Some places take only one encoding: Kubernetes reads whatever is under a Secret's `data` as Base64.

export const moveTitle = ({ plainKey }: Demand): string => `Move to ${plainKey}`;

/** What is under the demanded encoding, if that is text. */
export function demandedText([outer]: readonly Layer[], { format }: Demand): string | undefined {
  return outer?.id === format ? textOrNothing(outer.bytes) : undefined;
}

/** The place that each target is in, for those that are in such a place. */
export function placesOf({ editor: { document }, items }: Targets): (Declared | undefined)[] {
  const { start, end } = contextOf(document, document.offsetAt(items[0].range.start));
  const places = kubernetesPlaces(textOf(document).slice(start, end));
  return items.map(({ range }) => {
    const [from, to] = [document.offsetAt(range.start) - start, document.offsetAt(range.end) - start];
    const place = places.find((candidate) => candidate.start <= from && to <= candidate.end);
    return place && { ...place, start: start + place.start, end: start + place.end };
  });
}

/**
 * What to say once those texts have replaced the targets, if a place demands something else. Call it before they do.
 * The replacement is made all the same, since a key binding or the next command may rely on it.
 */
export function unmetDemand(
  targets: Targets,
  texts: readonly string[],
  format: string | undefined,
): { message: string; actions: Actions } | undefined {
  const { document } = targets.editor;
  const unmet = placesOf(targets).flatMap((place, i) => {
    const isMet = !place || (format === place.demand.format && place.demand.spelling.test(texts[i]));
    return isMet ? [] : [{ ...place, text: texts[i], isWhole: isAllOf(place, targets, i) }];
  });
  if (unmet.length === 0) return undefined;
  const { demand } = unmet[0];
  const message = `Kubernetes reads every value under a ${demand.kind}'s ${demand.key} as standard Base64, which this is not.`;
  if (format !== plainText.id || unmet.length < texts.length || !unmet.every(({ isWhole }) => isWhole))
    return { message, actions: {} };
  // Plain text may have broken the manifest, so the move starts from the text before it.
  const [before, version] = [document.getText(), document.version + 1];
  const moves = unmet.map(({ start, ...move }) => ({ ...move, offset: start }));
  return { message, actions: { [moveTitle(demand)]: () => moveToPlain(document, { before, version }, moves) } };
}

/** @param version That which the document must still have. */
export async function moveToPlain(
  document: vscode.TextDocument,
  { before, version }: { before: string; version: number },
  moves: readonly PlainKeyMove[],
): Promise<void> {
  const { plainKey } = moves[0].demand;
  const refusal = (reason: string): UserError => new UserError(`Nothing was moved to ${plainKey}. ${reason}`);
  const moving = background('Moving', before.length).moveToPlainKeys(before, moves);
  const after = await moving.catch((error: unknown) => {
    throw error instanceof DecodeError ? refusal(error.message) : error;
  });
  const edit = differenceOf(document, document.getText(), after)!;
  const obstacle = await whyItCannotHold(document, edit.newText);
  if (obstacle) throw refusal(`It cannot be written there, because ${obstacle}.`);
  if (document.isClosed || document.version !== version) throw refusal('The document has changed in the meantime.');
  if (!(await replaceRange(document, edit.range, edit.newText))) throw refusal(`${nameOf(document.uri)} is read-only.`);
  confirm(`Moved to ${plainKey}, as plain text.`);
}

function isAllOf({ start, end }: Declared, { editor: { document }, items }: Targets, index: number): boolean {
  const { range } = items[index];
  const before = document.getText(new vscode.Range(document.positionAt(start), range.start));
  const after = document.getText(new vscode.Range(range.end, document.positionAt(end)));
  return /^["'|>+\s-]*$/.test(before + after);
}
