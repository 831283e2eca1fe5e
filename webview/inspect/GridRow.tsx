import type { JSX } from 'preact';
import type { BitRange } from '../../src/core/codecs/model';
import { textColumn } from '../../src/core/codecs/text/hexdump/rows';
import { type MaskedBytes, overlaps } from '../../src/core/inspect/mask';
import type { ColouredBits } from '../../src/core/inspect/rows';
import { hexOf } from '../../src/core/wording';
import type { Column } from '../../src/panel/protocol';
import { type GridCursor, rangeOf } from './cursor';

interface Shape {
  columns: readonly Column[];
  rowSize: number;
  offsetDigits: number;
}

interface Props extends Shape {
  offset: number;
  /** It may lack this row while another is being fetched. */
  chunk?: MaskedBytes & { start: number };
  spans: readonly ColouredBits[];
  cursor: GridCursor;
  column: Column;
  /** What the pointer or the focus is on in the tree or a table. */
  highlight?: BitRange;
}

const SPELLINGS: Readonly<Record<Column, (byte: number) => string>> = {
  hex: (byte) => hexOf(byte, 2),
  bits: (byte) => byte.toString(2).padStart(8, '0'),
  text: (byte) => textColumn(Uint8Array.of(byte)),
};

export function GridHeader({ columns, rowSize, offsetDigits }: Shape): JSX.Element {
  const places = Array.from({ length: rowSize }, (_, i) => hexOf(i, 1).padStart(2));
  return (
    <div class="grid-header grid-row code" style={{ '--row-size': rowSize }} aria-hidden="true">
      <div>{' '.repeat(offsetDigits)}</div>
      {columns.map((name) => (
        <div key={name} class={`column ${name}`}>
          {name === 'hex' ? places.map((place) => <span key={place}>{place}</span>) : name === 'bits' ? ' bits' : name}
        </div>
      ))}
    </div>
  );
}

export function GridRow({
  offset,
  columns,
  rowSize,
  offsetDigits,
  chunk,
  cursor,
  highlight,
  ...marks
}: Props): JSX.Element {
  const selection = rangeOf(cursor);
  const spans = marks.spans.filter((span) => overlaps(span, 8 * offset, 8 * rowSize));
  const from = offset - (chunk?.start ?? Infinity);
  const bytes = chunk && from >= 0 ? [...chunk.bytes.subarray(from, from + rowSize)] : [];
  const hasCursor = (name: Column, bit: number, length: number): boolean =>
    name === marks.column && overlaps({ start: cursor.focus, length: 1 }, bit, length);

  const cell = (name: Column, bit: number, length: number, text: string): JSX.Element => {
    const span = spans.findLast((candidate) => overlaps(candidate, bit, length));
    const classes = [
      span && `part-${span.colour}`,
      span?.start === bit && name !== 'text' && 'part-start',
      overlaps(selection, bit, length) && 'selected',
      overlaps(highlight, bit, length) && 'highlighted',
      hasCursor(name, bit, length) && 'cursor',
    ];
    return (
      <span key={bit} class={classes.filter(Boolean).join(' ')} data-bit={bit} title={span?.name}>
        {text}
      </span>
    );
  };
  const cellsOf = (name: Column, byte: number, i: number): JSX.Element => {
    const [bit, spelled] = [8 * (offset + i), SPELLINGS[name](byte)];
    const text = chunk!.isMasked[from + i] ? '•'.repeat(spelled.length) : spelled;
    if (name !== 'bits') return cell(name, bit, 8, text);
    return (
      <span key={bit} class="byte">
        {[...text].map((digit, place) => cell(name, bit + place, 1, digit))}
      </span>
    );
  };

  return (
    <div class="grid-row" style={{ '--row-size': rowSize }} role="row" aria-rowindex={offset / rowSize + 1}>
      <div class="offset" role="rowheader">
        {hexOf(offset, offsetDigits)}
      </div>
      {columns.map((name) => (
        <div
          key={name}
          id={hasCursor(name, 8 * offset, 8 * rowSize) ? 'grid-cursor' : undefined}
          class={`column ${name}`}
          role="gridcell"
          data-column={name}
        >
          {bytes.map((byte, i) => cellsOf(name, byte, i))}
        </div>
      ))}
    </div>
  );
}
