import { crc32 } from '../bytes/checksums';
import { walk } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import { formatDuration, oneLine } from '../wording';
import { layerNotesOf } from './layers';

// What an explored value holds at any depth.

export interface DatedCertificate {
  /** The same for every copy of it, however that is encoded. */
  id: string;
  summary: string;
  holder?: string;
  /** Milliseconds since 1970. */
  expires: number;
}

const DAY = 86_400_000;

/** The value and all those inside it, outermost first. */
export function levelsOf(value: Value): Value[] {
  const inside = value.tree ? [...walk(value.tree)].flatMap(({ inner }) => inner ?? []) : [];
  return [value, ...inside.flatMap(levelsOf)];
}

/** A value's tree has the fields of the formats around its bytes, and the root that the bytes themselves gave. */
export function branchesOf({ layers, tree }: Value): { around: Field[]; root?: Field } {
  const children = tree?.children ?? [];
  if (!tree?.isContent)
    return {
      around: children.filter(({ isContent }) => !isContent),
      root: children.find(({ isContent }) => isContent),
    };
  const own = children.length - layers.flatMap(({ fields }) => fields ?? []).length;
  if (own === children.length) return { around: [], root: tree };
  return { around: children.slice(own), root: { ...tree, children: own > 0 ? children.slice(0, own) : undefined } };
}

export function certificatesIn(levels: readonly Value[]): DatedCertificate[] {
  return levels.flatMap(({ tree, bytes }) =>
    (tree ? [...walk(tree)] : []).flatMap(({ expires, holder, name, summary = name, start, end }) =>
      expires === undefined
        ? []
        : { id: `${expires} ${holder} ${crc32(bytes.subarray(start, end))}`, summary, holder, expires },
    ),
  );
}

export const isDue = ({ expires }: DatedCertificate, days: number): boolean => expires < Date.now() + days * DAY;

/** "expired 3 days ago" */
export function describeExpiry({ expires }: DatedCertificate): string {
  const distance = formatDuration(Math.abs(expires - Date.now()) / 1000);
  return expires < Date.now() ? `expired ${distance} ago` : `expires in ${distance}`;
}

/** Whether a limit kept some of it from being inflated, or an entry of it cannot be read. */
export function isCut({ layers, tree }: Value): boolean {
  const isUnread = ({ entry, problem }: Field): boolean =>
    entry !== undefined && (entry.obstacle !== undefined || problem?.code === 'limit');
  return layers.some(({ cut }) => cut) || (tree?.children?.some(isUnread) ?? false);
}

/** Away from its field, the problem of an entry must say which one it is. */
export const problemOf = ({ entry, problem }: Field): string =>
  (entry ? `${oneLine(entry.name)}: ` : '') + problem!.message;

/** Damage, as against age: a token that has expired is as it should be. */
export function damageIn(levels: readonly Value[]): string | undefined {
  for (const level of levels) {
    const { tree, content } = level;
    const note = layerNotesOf(level).find(({ code }) => code === 'invalid');
    if (note) return note.message;
    // Text that breaks off is everyday in a log.
    for (const field of tree && content.text === undefined ? walk(tree) : []) {
      if (field.problem && field.problem.code !== 'expired' && field.problem.code !== 'limit') return problemOf(field);
    }
  }
  return undefined;
}
