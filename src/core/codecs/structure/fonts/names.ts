import { viewOf } from '../../../bytes/arrays';
import { textOrNothing } from '../../../bytes/charsets';

export interface FontNames {
  family?: string;
  style?: string;
  version?: string;
}

const RECORD_SIZE = 12;
const MACINTOSH = 1;
const US_ENGLISH = 0x409;
/** The typographic names come first, since the older ones squeeze a family into four styles. */
const IDS = { family: [16, 1], style: [17, 2], version: [5] };

/** Reads OpenType's `name` table. A font that was cut down for a page may have no names left. */
export function namesIn(table: Uint8Array): FontNames {
  if (table.length < 6) return {};
  const view = viewOf(table);
  const count = Math.min(view.getUint16(2), Math.floor((table.length - 6) / RECORD_SIZE));
  const records = Array.from({ length: count }, (_, i) => {
    const [platform, , language, id, size, offset] = [0, 2, 4, 6, 8, 10].map((at) =>
      view.getUint16(6 + RECORD_SIZE * i + at),
    );
    const start = view.getUint16(4) + offset;
    return { platform, language, id, bytes: table.subarray(start, start + size) };
  });
  const nameWith = (ids: number[]): string | undefined => {
    for (const id of ids) {
      const spellings = records.filter((record) => record.id === id);
      const best = spellings.find(({ language }) => language === US_ENGLISH) ?? spellings.at(0);
      const name = best && textOrNothing(best.bytes, best.platform === MACINTOSH ? 'macintosh' : 'utf-16be')?.trim();
      if (name) return name;
    }
    return undefined;
  };
  return { family: nameWith(IDS.family), style: nameWith(IDS.style), version: nameWith(IDS.version) };
}
