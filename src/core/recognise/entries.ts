import type { Budget } from '../codecs/field';
import type { Entry, Field } from '../codecs/model';
import { DecodeError } from '../errors';
import { limits } from '../limits';
import { formatSize } from '../wording';

// An entry is unpacked only when someone looks into it, and on the same budget as all else in its value.

/** The fields whose entries a descent looks into. */
export function entriesToOpen(fields: readonly Field[], { opens }: Budget): Field[] {
  const readable = opens === 'none' ? [] : fields.filter(({ entry }) => entry && !entry.obstacle);
  if (opens !== 'cheap') return readable;
  const inflatedSize = readable.reduce((sum, { entry }) => sum + (entry!.isPacked ? entry!.size : 0), 0);
  return inflatedSize <= limits.smallArchiveBytes ? readable : readable.filter(({ entry }) => !entry!.isPacked);
}

/** A bomb is refused by the size that it declares, before any of it is inflated. */
export function unpack({ size, obstacle, read }: Entry, budget: Budget, depth = 0): Uint8Array {
  if (obstacle) throw new DecodeError(`It is ${obstacle}`);
  if (depth >= limits.layers)
    throw new DecodeError(`It lies deeper than the limit of ${limits.layers} levels`).as('limit');
  if (size > budget.bytes) {
    const limit = `${limits.bytes / 2 ** 20} MiB`;
    throw new DecodeError(`Its ${formatSize(size)} would take the value over the limit of ${limit}`).as('limit');
  }
  budget.bytes -= size;
  return read();
}
