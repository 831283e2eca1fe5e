import { type Element, ELEMENTS, readElements } from '../../../bytes/elements';
import type { Replacement, Span } from '../../recognition';
import { type ArrayOptions, spellFloat } from './languages';
import { hasSignedBytes, type ListMeaning, meaningOf } from './meaning';
import { floatLike, integerLike, type Style } from './numbers';
import { isRustRepeat, type ListSyntax, parseList } from './syntax';

// A literal with other elements. Only the items that differ are touched, and the sizes if the length changes.

/** An item: a value as `readElements` gives it, and how often it stands. */
interface Run {
  value: string;
  times: number;
}

/** Writes a value in the spelling of the item at an index. */
type Speller = (value: string, index: number) => string;

/** gdb's own threshold. */
const FEWEST_REPEATS = 10;

export function respellList(text: string, old: Uint8Array, bytes: Uint8Array, options: ArrayOptions): string {
  const list = parseList(text);
  const meaning = meaningOf(list, { given: options, forgive() {}, note() {} });
  const element: Element = hasSignedBytes(list, meaning) ? ELEMENTS.Int8Array : ELEMENTS[meaning.type];
  const [before, after] = [old, bytes].map((memory) => readElements(memory, element, options.endian));
  const spell = spellerFor(list, meaning, element, options);
  const edits = isRustRepeat(list)
    ? repeatEdits(list, before, after, spell)
    : itemEdits(text, list, meaning, before, after, spell);
  const resized = list.sizes
    .filter(({ value }) => value === before.length && value !== after.length)
    .map(({ start, end }) => {
      const digits = text.startsWith('0x', start) ? `0x${after.length.toString(16)}` : String(after.length);
      return { start, end, text: digits };
    });
  return applied(text, [...edits, ...resized]);
}

function spellerFor(list: ListSyntax, meaning: ListMeaning, element: Element, { language }: ArrayOptions): Speller {
  const { items } = list;
  const { radix } = meaning;
  // Outside braces, only a list that is octal throughout can have C's leading zeros.
  const isZeroLed = radix === 'octal' && items.every((item) => item.startsWith('0'));
  const hasOctalZeros = meaning.hasOctalZeros || (isZeroLed && items.some((item) => item.length !== 3));
  const hasZeros = items.some((item) => /^0[\da-f]/i.test(item) && (radix === 'hex' || /^0\d/.test(item)));
  const isOfOneWidth = items.every((item) => item.length === items[0].length);
  const style: Style = {
    radix,
    hasOctalZeros,
    isPadded: !hasOctalZeros && isOfOneWidth && (hasZeros || radix !== 'decimal'),
    isUpper: items.some((item) => (radix === 'hex' ? /^[\dA-F]*[A-F]/ : /0[xX][\dA-F]*[A-F]/).test(item)),
    castsBytes: element.size === 1 && language === 'java',
  };
  const firstModel =
    language === 'javascript' && element.size === 8 ? '0n' : language === 'java' && element.size === 8 ? '0L' : '0';
  return (value, index) => {
    const model = items.at(Math.min(index, meaning.numbers.length - 1));
    return element.kind === 'float'
      ? floatLike(model ?? '', spellFloat(value, index, element, language))
      : integerLike(model ?? firstModel, BigInt(value), style);
  };
}

function repeatEdits(list: ListSyntax, before: string[], after: string[], spell: Speller): Replacement[] {
  const [value, times] = [spanOf(list, 0), spanOf(list, 1)];
  const spelled = (number: string): string => (number === before[0] ? list.items[0] : spell(number, 0));
  if (after.every((number) => number === after[0])) {
    const newTimes = after.length === before.length ? [] : [{ ...times, text: String(after.length) }];
    return after.length === 0 ? newTimes : [{ ...value, text: spelled(after[0]) }, ...newTimes];
  }
  const semicolon = list.code.indexOf(';', value.end);
  const rest =
    times.start - semicolon <= 2 ? [{ ...times, start: semicolon }] : [{ start: semicolon, end: semicolon + 1 }, times];
  return [{ ...value, text: after.map(spelled).join(', ') }, ...rest.map((span) => ({ ...span, text: '' }))];
}

function itemEdits(
  text: string,
  list: ListSyntax,
  { numbers, repeats }: ListMeaning,
  before: string[],
  after: string[],
  spell: Speller,
): Replacement[] {
  let listed = 0;
  const oldRuns = numbers.map((_, i): Run => {
    const run = { value: before[listed], times: repeats.get(i) ?? 1 };
    listed += run.times;
    return run;
  });
  // The zeros that fill a declared size stay unwritten.
  const written =
    listed < before.length ? Math.max(listed, after.findLastIndex((value) => value !== '0') + 1) : Infinity;
  const { head, tail, changed } = differenceOf(oldRuns, after.slice(0, written));
  const runs = repeats.size > 0 ? runsOf(changed) : changed.map((value) => ({ value, times: 1 }));
  const spellRun = ({ value, times }: Run, index: number): string =>
    spell(value, index) + (times > 1 ? ` <repeats ${times} times>` : '');

  const end = oldRuns.length - tail;
  const paired = head + Math.min(runs.length, end - head);
  const edits = runs.slice(0, paired - head).flatMap((run, i): Replacement[] => {
    const { value, times } = oldRuns[head + i];
    return run.value === value && run.times === times
      ? []
      : [{ ...spanOf(list, head + i), text: spellRun(run, head + i) }];
  });
  const added = runs.slice(paired - head).map((run) => spellRun(run, paired));
  return edits.concat(added.length > 0 ? insertion(text, list, paired, added) : removal(text, list, paired, end));
}

/** How many items at either end still hold, and the values that now stand between them. */
function differenceOf(runs: Run[], values: string[]): { head: number; tail: number; changed: string[] } {
  let [head, tail, from, to] = [0, 0, 0, values.length];
  const holds = ({ value, times }: Run, at: number): boolean =>
    times <= to - from && values.slice(at, at + times).every((other) => other === value);
  while (head < runs.length && holds(runs[head], from)) from += runs[head++].times;
  for (let run = runs.at(-1); head + tail < runs.length && holds(run!, to - run!.times); run = runs.at(-1 - ++tail))
    to -= run!.times;
  return { head, tail, changed: values.slice(from, to) };
}

function runsOf(values: string[]): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 0; start < values.length; start = end) {
    while (values[end] === values[start]) end++;
    const times = end - start >= FEWEST_REPEATS ? end - start : 1;
    for (let at = start; at < end; at += times) runs.push({ value: values[start], times });
  }
  return runs;
}

/** New items before the one at `index`, in rows as long as the first. */
function insertion(text: string, list: ListSyntax, index: number, added: string[]): Replacement {
  const { code, items, offsets } = list;
  const gapBefore = (i: number): string => text.slice(spanOf(list, i - 1).end, offsets[i]);
  const mark = items.length < 2 ? ',' : (/[,;]/.exec(code.slice(spanOf(list, 0).end, offsets[1]))?.[0] ?? '');
  const rowLength = items.findIndex((_, i) => i > 0 && gapBefore(i).includes('\n'));
  const lineGap =
    rowLength > 0
      ? mark +
        gapBefore(rowLength)
          .match(/\r?\n[ \t]*/g)!
          .at(-1)!
      : '';
  const gap = mark + (mark !== '' && items.length > 1 && gapBefore(1) === mark ? '' : ' ');
  const gapAt = (i: number): string => (rowLength > 0 && (index + i) % rowLength === 0 ? lineGap : gap);

  const isAtEnd = index === items.length;
  const at = !isAtEnd ? offsets[index] : index > 0 ? spanOf(list, index - 1).end : list.start;
  const pieces = added.map((item, i) => (!isAtEnd ? item + gapAt(i + 1) : index + i > 0 ? gapAt(i) + item : item));
  return { start: at, end: at, text: pieces.join('') };
}

/** Each item goes with one separator. The comments beside it stay. */
function removal(text: string, list: ListSyntax, from: number, to: number): Replacement[] {
  const { code, items, offsets } = list;
  const edits: Replacement[] = [];
  for (let i = from; i < to; i++) {
    const item = spanOf(list, i);
    const gap =
      to === items.length && from > 0
        ? { start: spanOf(list, i - 1).end, end: item.start }
        : { start: item.end, end: offsets.at(i + 1) ?? list.end };
    const [written, blanked] = [text, code].map((source) => source.slice(gap.start, gap.end));
    const mark = blanked.search(/[,;]/);
    const kept = written === blanked ? '' : mark < 0 ? written : written.slice(0, mark) + written.slice(mark + 1);
    edits.push({ ...item, text: '' }, { ...gap, text: kept });
  }
  return edits;
}

function spanOf({ items, offsets }: ListSyntax, index: number): Span {
  return { start: offsets[index], end: offsets[index] + items[index].length };
}

function applied(text: string, edits: Replacement[]): string {
  let done = 0;
  const pieces = edits
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .map((edit) => {
      const piece = text.slice(done, edit.start) + edit.text;
      done = edit.end;
      return piece;
    });
  return pieces.join('') + text.slice(done);
}
