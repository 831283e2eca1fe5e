import { equal } from '../bytes/arrays';
import { walk } from '../codecs/field';
import type { Options, Value } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import { structureById } from '../codecs/registry';
import { attempt, DecodeError } from '../errors';
import { wholeBudget } from '../recognise/tree';
import { bytesAt, withBytesAt } from './relayer';

/** Whether the stage's codec can put that value back: unchanged, it must give the same bytes. */
export function canPutBack({ bytes, content }: Value, place: Span, nested: Value): boolean {
  const codec = content.structure === undefined ? undefined : structureById(content.structure);
  const same = attempt(() => codec?.putBack?.(bytes, place, bytesAt(nested, 0)));
  return same !== undefined && equal(same, bytes);
}

/** The value with another source for the value that is nested at `place` in its innermost bytes. */
export function withNested(value: Value, place: Span, held: Uint8Array, formatOptions?: Options): Value {
  const codec = structureById(value.content.structure!);
  const bytes = codec.putBack!(value.bytes, place, held);
  const faultsIn = (all: Uint8Array): number =>
    [...walk(codec.read(all, { budget: wholeBudget() }))].filter(({ problem }) => problem).length;
  if (faultsIn(bytes) > faultsIn(value.bytes)) throw new DecodeError(`This would break the ${codec.label} around it`);
  return withBytesAt(value, value.layers.length, bytes, formatOptions);
}
