import { bytesToText } from '../bytes/charsets';
import type { BitRange, Value } from '../codecs/model';
import type { Source } from '../codecs/text/input/source';
import { read } from '../codecs/text/shared/read-write';
import { formatOfLayer } from '../recognise/layer';
import { bytesAt } from './relayer';
import { payloadStartOf } from './stages';

/** A character of the source, or the packaging between two. */
export interface SourcePiece {
  text: string;
  /** The bits of the stage that it carries. */
  bits?: BitRange;
}

const WINDOW_DIGITS = 240;
const LONGEST_PACKAGING = 48;

/** For a bit-packed stage, gives the source characters around any bit. */
export function sourceWindows(stage: Value): ((bit: number) => SourcePiece[]) | undefined {
  const layer = stage.layers.at(-1);
  if (!layer?.packing) return undefined;
  const { start: firstDigit, bits } = layer.packing;
  const shift = 8 * (payloadStartOf(stage) ?? 0);
  const digitCount = Math.ceil((8 * stage.bytes.length - shift) / bits);
  let cached: Source | undefined;

  return (bit) => {
    const text = (): string => bytesToText(bytesAt(stage, stage.layers.length - 1));
    const source = (cached ??= read(formatOfLayer(layer.id), text(), layer.options).source);
    const { original } = source;
    const from =
      WINDOW_DIGITS * Math.floor(Math.max(0, Math.min(digitCount - 1, (bit - shift) / bits)) / WINDOW_DIGITS);
    const to = Math.min(digitCount, from + WINDOW_DIGITS);

    const pieces: SourcePiece[] = [];
    let end = source.startOf(firstDigit + from);
    pieces.push({ text: from > 0 || end > LONGEST_PACKAGING ? '…' : original.slice(0, end) });
    for (let digit = from; digit < to; digit++) {
      const start = source.startOf(firstDigit + digit);
      pieces.push({ text: original.slice(end, start) });
      end = Math.max(start, source.endOf(firstDigit + digit));
      pieces.push({ text: original.slice(start, end), bits: { start: shift + digit * bits, length: bits } });
    }
    pieces.push({ text: to < digitCount || original.length - end > LONGEST_PACKAGING ? '…' : original.slice(end) });
    return pieces.filter((piece) => piece.text !== '');
  };
}
