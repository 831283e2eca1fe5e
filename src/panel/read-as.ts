import type { Codec } from '../core/codecs/codec';
import { compressions, listedFormats, structures } from '../core/codecs/registry';
import { text } from '../core/codecs/text/text';
import { payloadStartOf } from '../core/inspect/stages';
import { structuresOf } from '../core/recognise/structures';
import { inGroups, type Item, namesOf, pick, section } from '../editor/convert/pick';
import { pickType } from '../editor/schemas/type-picker';
import { asPlainText } from '../editor/shared/messages';
import { savedLayouts } from '../editor/shared/settings';
import type { Inspection } from './inspection';

/** Asks how the stage on show should be read: as a structure, with a saved layout, or as a further layer. */
export function pickReading(inspection: Inspection): Promise<void> {
  const { stage } = inspection;
  const likely = structuresOf(stage.bytes).map(({ codec }) => codec);
  const item = (codec: Codec): Item<void> => ({
    label: codec.kind === 'structure' ? codec.label[0].toUpperCase() + codec.label.slice(1) : codec.label,
    isCalled: namesOf(codec),
    choose: () =>
      codec.kind === 'structure' ? inspection.setView({ structure: codec.id }) : inspection.peel(codec.id),
  });
  const layouts = Object.entries(savedLayouts()).map(([name, layout]) => ({
    label: asPlainText(name),
    description: asPlainText(layout),
    choose: () => inspection.setView({ layout: { name, text: layout, start: 0 } }),
  }));
  const typed = likely
    .filter(({ typedNotations }) => typedNotations)
    .map(({ id, label }) => ({
      label: `${label} Message Type…`,
      description: "By the workspace's schemas",
      choose: async () =>
        inspection.setView({ structure: id, typing: await pickType(stage, inspection.subject.place) }),
    }));
  const formats = listedFormats().filter((format) => format !== text);
  const layers = [
    ...section('layers', [
      { label: 'Nothing', description: 'Take no further layer off', choose: () => inspection.peel(undefined) },
      ...compressions().map(item),
    ]),
    ...inGroups(formats.map((format) => ({ format, item: item(format) }))),
  ];
  return pick('Read As', 'Read these bytes as', [
    ...section('fits these bytes', [...likely.map(item), ...typed]),
    ...section('saved layouts', layouts),
    ...section('structures', [
      { label: 'Automatic', description: 'Whatever the bytes surely are', choose: () => inspection.setView({}) },
      ...structures()
        .filter((codec) => !likely.includes(codec))
        .map(item),
    ]),
    ...(payloadStartOf(stage) === undefined ? layers : []),
  ]);
}
