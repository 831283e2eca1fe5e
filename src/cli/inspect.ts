import { toHex } from '../core/bytes/digits/hex';
import { write } from '../core/codecs/text/shared/read-write';
import { hexdump } from '../core/codecs/text/hexdump/hexdump';
import { type Analysis, chainOf, innermost, isSure, notesOf, partsOf, toReading } from '../core/recognise/analysis';
import { analyse } from '../core/recognise/detect';
import { explainUnrecognised } from '../core/recognise/explain';
import { findValues } from '../core/recognise/scan';
import { formatSize, oneLine, revealInvisible, shorten } from '../core/wording';
import { type FlagSpecs, INPUT_FLAGS, parseFlags } from './arguments';
import { inputText, writeLine } from './io';

export const INSPECT_FLAGS = { ...INPUT_FLAGS, json: { type: 'boolean' } } as const satisfies FlagSpecs;

const SHOWN_CHARACTERS = 4000;
const SHOWN_BYTES = 256;

/** The readings of the whole input, or if none of those is sure, the sure values inside it. */
export async function inspectCommand(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, INSPECT_FLAGS, 1);
  const text = await inputText(positionals[0], flags);
  const whole = analyse(text).map((analysis) => ({ start: 0, end: text.length, analysis }));
  const sure = whole.filter(({ analysis }) => isSure(analysis));
  const inside = sure.length > 0 ? sure : findValues(text);
  const found = inside.length > 0 ? inside : whole;
  if (found.length === 0) throw explainUnrecognised(text);

  if (!flags.json) return writeLine(found.map(({ analysis }) => describe(analysis)).join('\n\n'), flags);
  const readings = found.map(({ start, end, analysis }) => {
    const { bytes, ...reading } = toReading(analysis);
    const parts = partsOf(analysis).map(({ name, value }) => ({ label: name, value }));
    return { start, end, sure: isSure(analysis), ...reading, hex: toHex(bytes), parts };
  });
  return writeLine(JSON.stringify(readings, null, 2), flags);
}

function describe(analysis: Analysis): string {
  const { bytes } = innermost(analysis);
  const { text } = analysis.content;
  const dump = (): string => write(hexdump, bytes.subarray(0, SHOWN_BYTES)) + (bytes.length > SHOWN_BYTES ? '\n…' : '');
  return [
    `${isSure(analysis) ? '' : 'Perhaps '}${chainOf(analysis)}, ${formatSize(bytes.length)}`,
    ...partsOf(analysis).map(({ name, value = '' }) => `  ${name}: ${oneLine(value, 200)}`),
    ...notesOf(analysis).map((note) => `  Note: ${revealInvisible(note)}`),
    text === undefined ? dump() : revealInvisible(shorten(text, SHOWN_CHARACTERS)),
  ].join('\n');
}
