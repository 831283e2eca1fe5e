import { limits } from '../../../../limits';
import { faultOf } from '../../message/item';
import { type Framing, framingsOf } from '../framing';
import { typeEndingIn } from '../kubernetes';
import { type MessageType, messageOf, type Schema, type Typing } from '../schema/model';
import { bodiesOf } from './bodies';
import { Sample, totalBits, type TypeFit } from './fit';

export interface RankedType extends TypeFit {
  type: MessageType;
  framing: Framing;
  /** With what the unknown fields and the conflicts cost. */
  total: number;
}

const JUDGED_MESSAGES = 8;
/** For the type that an envelope names. */
const NAMED_BITS = 32;
/** For a framing that is cut short or malformed. */
const BROKEN_BITS = -20;
/** A guess is shown unasked only if it explains so much, and leads by so much. */
const CLEAR_BITS = 16;
const CLEAR_MARGIN = 8;

/** Gives how well the bytes fit a type, in the framing that suits it best. What all types share is done once. */
function judgeOf(bytes: Uint8Array, schema: Schema, framings: Framing[]): (type: MessageType) => RankedType {
  const readings = framings.map((framing) => {
    const { bodies, root } = bodiesOf(framing, bytes, { bytes: limits.hoverInflatedBytes, fields: JUDGED_MESSAGES });
    const isBroken = (faultOf(root)?.code ?? 'limit') !== 'limit';
    return { framing, samples: bodies.map(({ message }) => new Sample(message)), isBroken, ending: typeEndingIn(root) };
  });
  return (type) => {
    let best: RankedType | undefined;
    for (const { framing, samples, isBroken, ending } of readings) {
      const bits = (isBroken ? BROKEN_BITS : 0) + (ending && type.name.endsWith(ending) ? NAMED_BITS : 0);
      const ranked = { type, framing, bits, unknown: 0, conflicts: 0, total: 0 };
      for (const sample of samples) {
        const fit = sample.fitTo(type, schema);
        ranked.bits += fit.bits;
        ranked.unknown += fit.unknown;
        ranked.conflicts += fit.conflicts;
      }
      ranked.total = totalBits(ranked);
      if (!best || ranked.total > best.total) best = ranked;
    }
    return best!;
  };
}

/** The types that files define, best fit first. The well-known ones fit too much to be guessed. */
export function rankTypes(bytes: Uint8Array, schema: Schema): RankedType[] {
  const judge = judgeOf(bytes, schema, framingsOf(bytes));
  const ranking: RankedType[] = [];
  for (const type of schema.messages.values()) if (!type.isBuiltIn && !type.isMapEntry) ranking.push(judge(type));
  return ranking.sort((a, b) => b.total - a.total);
}

/** The best type of another name. A copy of a type in another file is no rival. */
export const rivalIn = (ranking: readonly RankedType[]): RankedType | undefined =>
  ranking.find(({ type }) => type.name !== ranking[0].type.name);

export function hasClearLead(ranking: readonly RankedType[]): boolean {
  const best = ranking.at(0);
  if (!best || best.unknown + best.conflicts > 0 || best.total < CLEAR_BITS) return false;
  return best.total - (rivalIn(ranking)?.total ?? -Infinity) >= CLEAR_MARGIN;
}

export function fitsWholly(bytes: Uint8Array, { schema, type }: Typing): boolean {
  const { unknown, conflicts } = judgeOf(bytes, schema, framingsOf(bytes))(messageOf(schema, type));
  return unknown + conflicts === 0;
}

/** A type can tell a size from a tag where the bytes alone cannot. */
export function framingFor(bytes: Uint8Array, { schema, type }: Typing): Framing {
  const framings = framingsOf(bytes);
  return framings.length === 1 ? framings[0] : judgeOf(bytes, schema, framings)(messageOf(schema, type)).framing;
}
