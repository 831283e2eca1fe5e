import type { JSX } from 'preact';
import { textColumn } from '../../src/core/codecs/text/hexdump/rows';
import { hexOf } from '../../src/core/wording';
import type { Column } from '../../src/panel/protocol';
import { byteOf, type Cursor, overlaps, rangeOf } from './cursor';
import type { Part } from '../../src/core/inspect/stages';
import type { BitRange } from '../../src/core/codecs/field';

export interface Marks {
  cursor: Cursor;
  /** What the pointer or the focus is on in a side table. */
  highlight?: BitRange;
  /** Only those that have a span. */
  parts: readonly Part[];
}

interface Props extends Marks {
  offset: number;
  offsetDigits: number;
  rowSize: number;
  /** Empty while they are being fetched. */
  bytes: Uint8Array;
}

export const PART_COLOURS = 5;

export function GridRow({ offset, offsetDigits, rowSize, bytes, cursor, highlight, ...marks }: Props): JSX.Element {
  const selection = rangeOf(cursor);
  const parts = [...marks.parts.entries()].filter(([, { span }]) => overlaps(span, 8 * offset, 8 * rowSize));

  const cell = (column: Column, bit: number, length: number, text: string): JSX.Element => {
    const [index, part] = parts.find(([, { span }]) => overlaps(span, bit, length)) ?? [];
    const isFocus = column === cursor.column && bit <= cursor.focus && cursor.focus < bit + length;
    const classes = [
      part && `part-${index! % PART_COLOURS}`,
      part?.span!.start === bit && 'part-start',
      overlaps(selection, bit, length) && 'selected',
      overlaps(highlight, bit, length) && 'highlighted',
      isFocus && 'cursor',
    ];
    return (
      <span key={bit} class={classes.filter(Boolean).join(' ')} data-bit={bit} title={part?.label}>
        {text}
      </span>
    );
  };
  const column = (name: Column, cellsOf: (byte: number, bit: number) => JSX.Element | JSX.Element[]): JSX.Element => (
    <div
      class={`column ${name}`}
      role="gridcell"
      data-column={name}
      id={
        name === cursor.column && byteOf(cursor.focus) - offset >= 0 && byteOf(cursor.focus) - offset < rowSize
          ? 'grid-cursor'
          : undefined
      }
    >
      {Array.from(bytes, (byte, i) => cellsOf(byte, 8 * (offset + i)))}
    </div>
  );

  return (
    <div class="grid-row" role="row" aria-rowindex={offset / rowSize + 1}>
      <div class="offset" role="rowheader">
        {hexOf(offset, offsetDigits)}
      </div>
      {column('hex', (byte, bit) => cell('hex', bit, 8, hexOf(byte, 2)))}
      {column('bits', (byte, bit) => (
        <span key={bit} class="byte">
          {[...byte.toString(2).padStart(8, '0')].map((digit, i) => cell('bits', bit + i, 1, digit))}
        </span>
      ))}
      {column('text', (byte, bit) => cell('text', bit, 8, textColumn(Uint8Array.of(byte))))}
    </div>
  );
}
