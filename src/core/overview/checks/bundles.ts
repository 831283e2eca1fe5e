import { bytesToText, textToBytes } from '../../bytes/charsets';
import { walk } from '../../codecs/field';
import type { Value } from '../../codecs/model';
import type { Replacement, Span } from '../../codecs/recognition';
import { areInOneFile } from '../../codecs/text/armour/surroundings';
import { attempt } from '../../errors';
import { withBytesAt } from '../../inspect/relayer';
import { type Named, ownCredentials } from '../../crypto/credentials';
import { nameBefore } from '../../recognise/name-before';
import type { CheckedDocument } from './check';

// Which keys and certificates belong together: those of one PEM file, and those under names like tls.crt and tls.key.

export interface Member extends Named {
  /** In the document. Members of one value share it. */
  place: Span;
  /** In the text that it stands in as a block of its own, if it does. */
  block?: Span;
}

/** The keys and certificates that follow one another with nothing but a PEM file's comments between them. */
export interface Bundle extends Span {
  members: Member[];
  /** The key that it stands under. */
  name?: string;
  /** The bundle that this one's name points to, such as the key of a certificate. */
  partner?: Bundle;
  /** The text that its blocks stand in. */
  text: string;
  /** Turns changes of that text into changes of the document. Nothing, if they cannot be written back. */
  carry: (edits: Replacement[]) => Replacement[] | undefined;
}

type Placed = Span & { value: Value };

const LONGEST_GAP = 16 * 1024;
/** The last word of its kind in a name. */
const ROLE = /^(?<before>.*)(?:certificate|cert|crt|(?<key>private[_.-]?key|(?<!private[_.-]?)key))(?<after>.*)$/i;

const found = new WeakMap<CheckedDocument, Bundle[]>();

/** Those of the document, and those of any document inside one of its values. */
export function bundlesOf(document: CheckedDocument): Bundle[] {
  const known = found.get(document);
  if (known) return known;
  const placed = document.values.flatMap(({ start, end, value }) => (value ? { start, end, value } : []));
  const bundles = bundlesIn(document.text, placed, (edits) => edits);
  found.set(document, bundles);
  return bundles;
}

/** @param outer The place of the outermost value, if `text` lies inside one. */
function bundlesIn(text: string, values: readonly Placed[], carry: Bundle['carry'], outer?: Span): Bundle[] {
  const [own, nested]: Bundle[][] = [[], []];
  for (const { start, end, value } of values) {
    const place = outer ?? { start, end };
    const credentials = ownCredentials(value).filter(
      ({ kind, isInSet }) => (kind === 'certificate' && !isInSet) || kind === 'private key',
    );
    const last = own.at(-1);
    if (credentials.length > 0) {
      const members = credentials.map((one) => ({
        ...one,
        place,
        block: credentials.length === 1 ? { start, end } : undefined,
      }));
      const goesOn = last?.text === text && start - last.end < LONGEST_GAP && areInOneFile(text, last.end, start);
      if (goesOn) Object.assign(last, { end, members: [...last.members, ...members] });
      else own.push({ start, end, members, name: nameBefore(text, start), text, carry });
      continue;
    }
    const inside = bundlesInside({ start, end, value }, carry, place);
    // A value that is one PEM file stands for that file, under its own name.
    if (inside.length === 1 && value.content.text !== undefined)
      own.push({ ...inside[0], start, end, name: nameBefore(text, start) });
    else nested.push(...inside);
  }
  pairByName(text, own);
  return [...own, ...nested];
}

function bundlesInside({ start, end, value }: Placed, carry: Bundle['carry'], place: Span): Bundle[] {
  const { tree, bytes, layers, content } = value;
  const fields = tree ? [...walk(tree)].filter(({ inner }) => inner) : [];
  if (content.charset !== 'utf-8') {
    // Each entry of an archive or a message is a file of its own.
    return fields.flatMap(({ inner }) => bundlesIn('', [{ start: 0, end: 0, value: inner! }], () => undefined, place));
  }
  // One character for each byte, since a tree counts in bytes.
  const text = bytesToText(bytes, 'latin1');
  const carryOut: Bundle['carry'] = (edits) => {
    const changed = edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text);
    const source = attempt(() => withBytesAt(value, layers.length, textToBytes(changed, 'latin1')).source);
    return source && carry([{ start, end, text: bytesToText(source) }]);
  };
  return bundlesIn(
    text,
    fields.map((field) => ({ ...(field.innerAt ?? field), value: field.inner! })),
    carryOut,
    place,
  );
}

const holds = ({ members }: Bundle, wanted: Member['kind']): boolean => members.every(({ kind }) => kind === wanted);

export const isNamedAsKey = ({ name = '' }: Bundle): boolean => ROLE.exec(name)?.groups!.key !== undefined;

/** Names that differ only in "key" and "certificate", in one mapping. */
function pairByName(text: string, bundles: readonly Bundle[]): void {
  const waiting = new Map<string, Bundle>();
  for (const bundle of bundles) {
    const role = ROLE.exec(bundle.name ?? '')?.groups;
    if (!role) continue;
    const stem = `${role.before}|${role.after}`.toLowerCase();
    const earlier = waiting.get(stem);
    const areHalves = (a: Bundle, b: Bundle): boolean => holds(a, 'certificate') && holds(b, 'private key');
    const isPair =
      earlier && (areHalves(earlier, bundle) || areHalves(bundle, earlier)) && areSiblings(text, earlier, bundle);
    if (!isPair) waiting.set(stem, bundle);
    else {
      [earlier.partner, bundle.partner] = [bundle, earlier];
      waiting.delete(stem);
    }
  }
}

/** No bracket, no new document or section, and no line that is indented less stands between them. */
function areSiblings(text: string, first: Bundle, second: Bundle): boolean {
  const [from, to] = [first, second].map(({ name, start }) => text.lastIndexOf(name!, start));
  const lead = /[ \t-]*/.exec(text.slice(text.lastIndexOf('\n', from) + 1, from))![0];
  const between = text.slice(first.end, to + 1).replace(/^\s*#.*/gm, '');
  if (/[{}]|^(?:---|\[)/m.test(between)) return false;
  return between
    .split('\n')
    .slice(1)
    .every((line) => line.trim() === '' || line.search(/\S/) >= lead.length);
}
