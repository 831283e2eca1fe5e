import { formatTime } from '../../../wording';
import { fact } from '../../field';
import type { Field } from '../../model';
import { isLikelyTime, itemsOf, type Kind, type MessageField } from '../message/item';
import { CLAIMS } from './cose-names';
import { entryOf, labelEntries, type Meaning, nameOf } from './labels';

// RFC 8392.

const TIME: readonly Kind[] = ['integer', 'float', 'tag'];
const KINDS: Readonly<Partial<Record<string, readonly Kind[]>>> = {
  1: ['text'],
  2: ['text'],
  3: ['text', 'array'],
  4: TIME,
  5: TIME,
  6: TIME,
  7: ['bytes', 'text'],
};
const EXPIRY = 4;

/**
 * Many maps have small integer keys. One counts as claims if each has its type, and if either a tag says
 * that it is a token, or it has several and a time is among them.
 */
export function explainClaims(map: MessageField, isToken: boolean): Meaning | undefined {
  if (map.kind !== 'map') return undefined;
  const claims = itemsOf(map).filter(({ key }) => key?.kind === 'integer' && KINDS[key.value!]);
  if (claims.length === 0 || !claims.every(({ name, kind }) => KINDS[name]!.includes(kind!))) return undefined;
  const times = claims.filter(({ name }) => KINDS[name] === TIME);
  const isLikely = claims.length > 1 && times.length > 0 && times.every((time) => isLikelyTime(secondsOf(time)));
  if (!isToken && !isLikely) return undefined;

  labelEntries(map, CLAIMS);
  const facts: Field[] = [];
  for (const claim of claims) {
    const name = nameOf(claim.key, CLAIMS)!;
    const time = times.includes(claim) ? formatTime(1000 * secondsOf(claim)) : undefined;
    if (time) claim.summary = `${name}: ${time}`;
    const value =
      time ??
      claim.value ??
      itemsOf(claim)
        .map((audience) => audience.value)
        .join(', ');
    facts.push(fact(name, value));
  }
  map.shape = 'CWT claims';
  return { words: [map.shape, explainExpiry(entryOf(map, EXPIRY))], facts };
}

const secondsOf = ({ kind, value, children }: MessageField): number =>
  Number(kind === 'tag' ? children?.[0].value : value);

function explainExpiry(claim: MessageField | undefined): string | undefined {
  const time = claim && formatTime(1000 * secondsOf(claim));
  if (!time) return undefined;
  const hasPassed = 1000 * secondsOf(claim) < Date.now();
  if (hasPassed) claim.problem ??= { code: 'expired', message: `The token expired at ${time}.` };
  return `${hasPassed ? 'expired' : 'expires'} ${time.split('T')[0]}`;
}
