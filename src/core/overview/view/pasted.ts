import type { Replacement } from '../../codecs/recognition';
import { DecodeError, outcomeOf } from '../../errors';
import { type Pasted, type Path, replaceAll, type Scalar, scalarsOf, type Syntax } from './syntax';

// People paste a PEM block as it is, with no indentation or escapes. No language allows that, but the block says
// itself where it ends, so it can be read all the same.

const BLOCK = String.raw`-----BEGIN [^-\r\n]+-----[ \t]*\r?\n[^-]*(?:-(?!----)[^-]*)*-----END [^-\r\n]+-----`;
const CHAIN = String.raw`${BLOCK}(?:\s+${BLOCK})*`;
const QUOTED_OR_BARE = new RegExp(String.raw`(["'])(${CHAIN}\s*)\1|${CHAIN}`, 'g');

/** A scalar as it was typed. Its range is in the typed text. */
export interface Typed extends Scalar {
  /** It in valid spelling, which differs only for a pasted block. */
  written: string;
}

/** A pasted block, the edit that makes it valid, and the refusal that it caused. */
interface Settled extends Replacement {
  block: Pasted;
  refusal: DecodeError;
}

/** Reads what was typed. Only a block that the language fails on is settled, so valid text keeps its meaning. */
export function readTyped(syntax: Syntax, typed: string, isDecoded: (path: Path) => boolean): Typed[] {
  const settled: Settled[] = [];
  for (;;) {
    const { text, ranges } = replaceAll(typed, settled);
    const asTyped = (offset: number): number => {
      const i = ranges.findLastIndex(({ start }) => start <= offset);
      return i < 0 ? offset : offset < ranges[i].end ? settled[i].start : settled[i].end + offset - ranges[i].end;
    };
    const read = outcomeOf(() => scalarsOf(syntax, text, isDecoded));
    if (!(read instanceof DecodeError)) {
      const spoiled = settled.find(({ block }) => !read.some(({ value }) => value.includes(block.value.trimEnd())));
      if (spoiled) throw spoiled.refusal;
      return read.map(({ start, end, ...scalar }) => {
        return { ...scalar, start: asTyped(start), end: asTyped(end), written: text.slice(start, end) };
      });
    }
    if (read.offset === undefined) throw read;

    const fault = asTyped(read.offset);
    const refusal = new DecodeError(read.reason, fault, typed);
    const block = blocksIn(typed).find(({ start, end }) => start <= fault && fault <= end);
    if (!block || block.start < (settled.at(-1)?.end ?? 0)) throw refusal;
    settled.push({ ...syntax.settle(typed, block), block, refusal });
  }
}

function blocksIn(text: string): Pasted[] {
  return Array.from(text.matchAll(QUOTED_OR_BARE), ({ 0: all, 2: quoted, index }) => ({
    start: index,
    end: index + all.length,
    // With no quote to end it, a block has the final line feed of the file that it came from.
    value: (quoted ?? `${all}\n`).replace(/[ \t]*\r?\n[ \t]*/g, '\n'),
    isQuoted: quoted !== undefined,
  }));
}
