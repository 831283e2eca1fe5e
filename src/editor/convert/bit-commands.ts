import * as vscode from 'vscode';
import { readFields } from '../../core/bytes/bit-fields';
import { parseLayout } from '../../core/bytes/layout';
import { listFields, packBits } from '../../core/bytes/pack-bits';
import { toSpacedHex } from '../../core/bytes/digits/hex';
import { DecodeError, outcomeOf } from '../../core/errors';
import { count } from '../../core/wording';
import { answered, asPlainText } from '../shared/messages';
import { savedLayouts } from '../shared/settings';
import { refusalAt, selectedTargets } from '../shared/targets';
import { deliver } from './deliver';
import { pick } from './pick';
import { readTargets } from './read-targets';

export async function packSelectedBits(): Promise<void> {
  const targets = await selectedTargets();
  const packed = targets.items.map(({ text }, index) => {
    const outcome = outcomeOf(() => packBits(text));
    if (outcome instanceof DecodeError) throw refusalAt(targets, index, outcome);
    return outcome;
  });
  const results = packed.map(({ bytes }) => ({ bytes, text: toSpacedHex(bytes), carried: {}, notes: [] }));
  const bits = packed.reduce((sum, { bitLength }) => sum + bitLength, 0);
  await deliver(targets, results, {
    destination: 'replace',
    done: `Packed ${count(bits, 'bit')}.`,
  });
}

/** The result is in the form that Pack Bits reads, with each field's name: `version=4:4, ihl=5:4`. */
export async function unpackSelectedBits(argument?: { layout?: unknown }): Promise<void> {
  const targets = await selectedTargets();
  const payloads = await readTargets(targets);
  const given = typeof argument?.layout === 'string' ? argument.layout : await askForLayout();
  const layout = parseLayout(new Map(Object.entries(savedLayouts())).get(given) ?? given);
  const results = payloads.map((payload, index) => {
    const { fields, stopped } = readFields(payload.bytes, layout);
    if (stopped) throw refusalAt(targets, index, { reason: stopped.replace(/\.$/, '') });
    return { ...payload, text: listFields(payload.bytes, fields) };
  });
  await deliver(targets, results, { destination: 'replace', done: 'Unpacked the bits.' });
}

async function askForLayout(): Promise<string> {
  const type = (): Promise<string> =>
    answered(
      vscode.window.showInputBox({
        title: 'Unpack Bits',
        prompt: 'Fields as name:width. s12 is signed, 16le little-endian, and 8*4 repeats.',
        placeHolder: 'version:4 ihl:4 tos:8 length:16',
        validateInput(text) {
          const outcome = outcomeOf(() => parseLayout(text));
          return outcome instanceof DecodeError ? asPlainText(outcome.message) : undefined;
        },
      }),
    );
  const saved = Object.entries(savedLayouts()).map(([name, layout]) => ({
    label: asPlainText(name),
    description: asPlainText(layout),
    choose: () => layout,
  }));
  return saved.length === 0
    ? type()
    : pick('Unpack Bits', 'Layout', [...saved, { label: '$(edit) Type a layout…', choose: type }]);
}
