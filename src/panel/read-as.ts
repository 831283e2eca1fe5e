import { compressions, listedFormats, structures } from '../core/codecs/registry';
import { text } from '../core/codecs/text/text';
import { structuresOf } from '../core/recognise/structures';
import { type Item, pick, separator } from '../editor/convert/pick';
import { asPlainText } from '../editor/shared/messages';
import { savedLayouts } from '../editor/shared/settings';
import type { Inspection } from './inspection';
import type { Choice } from './protocol';

/** Asks how the stage on show should be read: as a structure, with a saved layout, or as a further layer. */
export function pickReading(inspection: Inspection): Promise<void> {
  const { bytes, payloadStart } = inspection.stage;
  const likely = structuresOf(bytes).map(({ codec }) => codec);
  const asStructure = ({ id, label }: Choice): Item<void> => ({
    label,
    choose: () => inspection.setView({ structure: id }),
  });
  const asLayer = ({ id, label }: Choice): Item<void> => ({ label, choose: () => inspection.peel(id) });
  const layouts = Object.entries(savedLayouts()).map(([name, layout]) => ({
    label: asPlainText(name),
    description: asPlainText(layout),
    choose: () => inspection.setView({ layout: { name, text: layout, start: 0 } }),
  }));
  const layers: Item<void>[] = [
    separator('encodings'),
    { label: 'Nothing', description: 'Take no further layer off', choose: () => inspection.peel(undefined) },
    ...[...compressions(), ...listedFormats().filter((format) => format !== text)].map(asLayer),
  ];
  return pick('Read As', 'Read these bytes as', [
    separator('fits these bytes'),
    ...likely.map(asStructure),
    separator('saved layouts'),
    ...layouts,
    separator('structures'),
    { label: 'Automatic', description: 'Whatever the bytes surely are', choose: () => inspection.setView({}) },
    ...structures()
      .filter((codec) => !likely.includes(codec))
      .map(asStructure),
    ...(payloadStart === undefined ? layers : []),
  ]);
}
