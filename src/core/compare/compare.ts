import type { Options, Value } from '../codecs/model';
import { chainOf } from '../describe/layers';
import { valueOfText } from '../inspect/relayer';
import { valueBudget } from '../overview/bounds';
import { isSure } from '../recognise/ranking';
import { valueOf } from '../recognise/probe';
import { explore } from '../recognise/tree';
import { count, oneLine } from '../wording';
import { type Change, changesBetween } from './changes';
import { meaningOf, SecretNumbers } from './meaning';
import { printAlone, printPieces } from './print';
import { type Side, sideOf } from './side';

export interface Comparison {
  /** The old and the new side, decoded. Only if they were asked for. */
  texts?: [string, string];
  isSame: boolean;
  changes: Change[];
  /** What neither the texts nor the changes show. */
  notes: string[];
}

const NAMED_VALUES = 3;
const SHORTEST_DIGEST = 16;

export function compareDocuments(
  files: readonly [Uint8Array, Uint8Array],
  { reveal, formatOptions }: { reveal: boolean; formatOptions?: Options },
): Comparison {
  const secrets = new SecretNumbers();
  const [before, after] = files.map((file) => sideOf(file, secrets, formatOptions));
  const { changes, respelled } = changesBetween(before, after);
  const [oldEnd, newEnd] = [before.lineEnds, after.lineEnds];
  const hasOtherEnds = oldEnd !== '' && newEnd !== '' && oldEnd !== newEnd;
  const names = respelled.map(({ name, line }) => (name === undefined ? `line ${line}` : oneLine(name)));
  return {
    texts: reveal ? [textOf(before), textOf(after)] : undefined,
    isSame: changes.length === 0 && !hasOtherEnds,
    changes,
    notes: [
      ...(hasOtherEnds ? [`The line ends were ${oldEnd}, and are ${newEnd}.`] : []),
      ...(names.length > 0 ? [noteRespelled(names)] : []),
    ],
  };
}

function textOf({ pieces }: Side): string {
  return printPieces(pieces.map((piece) => (typeof piece === 'string' ? piece : piece.meaning)));
}

function noteRespelled(names: readonly string[]): string {
  const listed = names.slice(0, NAMED_VALUES).join(', ') + (names.length > NAMED_VALUES ? ', …' : '');
  return `${count(names.length, 'value holds', 'values hold')} the same as before, but encoded otherwise: ${listed}.`;
}

/** Text that the user points at is meant as something, so each side has its best reading, which `layers` names. */
export function compareValues(
  texts: readonly [string, string],
  formatOptions?: Options,
): { texts: [string, string]; isSame: boolean; layers: string[] } {
  const secrets = new SecretNumbers();
  const readings = texts.map((text) => valueOfText(text, formatOptions));
  const values = readings.map((value, i) =>
    explore(isLikelyIntended(value, readings[1 - i]) ? value : valueOf(texts[i], []), valueBudget()),
  );
  const [before, after] = values.map((value) => meaningOf(value, secrets));
  return {
    texts: [printAlone(before), printAlone(after)],
    isSame: JSON.stringify(before) === JSON.stringify(after),
    layers: values.map(chainOf),
  };
}

/** A plain word may be valid digits too. A doubtful reading counts if it is long, or if the other side is surely like it. */
function isLikelyIntended(value: Value, other: Value): boolean {
  const isAlike = isSure(other) && other.layers.at(0)?.id === value.layers.at(0)?.id;
  return isSure(value) || isAlike || value.bytes.length >= SHORTEST_DIGEST;
}
