import { viewOf } from '../bytes/arrays';
import { type ArrayType, ELEMENTS, writeElement } from '../bytes/elements';
import { declaredType } from '../codecs/text/array/declared-type';
import { attempt } from '../errors';
import type { Debuggee, Variable } from './protocol';

// A list of numbers, read through the children that an adapter gives it.

const PAGE = 5000;
/** `7`, `007` or `[7]`. */
const INDEX = /^\[?(\d+)\]?$/;
/** debugpy folds the rest of a long list into a child called `more`, and that into some such as `[100:1100]`. */
const RANGE = /^(?:more|\[\d+:\d+\])\s*$/;
/** Without what follows it, as in `65 'A'` and `65 = 0x41`. */
const NUMBER = /^[-+]?(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e[-+]?\d+)?|Inf(?:inity)?|NaN)(?=n?(?:\s|$))/i;

export const indexOf = ({ name }: Variable): number | undefined =>
  INDEX.test(name) ? Number(INDEX.exec(name)![1]) : undefined;

/** Nothing for bytes, and for a type that does not say. */
export function elementTypeOf({ type = '' }: Variable): ArrayType | undefined {
  const declared = declaredType({ opening: type, closing: '', items: [] });
  return declared && 'type' in declared && widthOf(declared.type) > 1 ? declared.type : undefined;
}

export const widthOf = (type: ArrayType = 'Uint8Array'): number => ELEMENTS[type].size;

/** The first elements, as far as the adapter gives them. Nothing, if one is no number of that type. */
export async function elementsOf(
  debuggee: Debuggee,
  list: Variable,
  type: ArrayType | undefined,
  most: number,
): Promise<Uint8Array | undefined> {
  const numbers: string[] = [];
  let hasOthers = false;
  const add = async (children: readonly Variable[] = []): Promise<void> => {
    for (const child of children) {
      if (numbers.length >= most) return;
      const number = indexOf(child) === numbers.length && NUMBER.exec(child.value)?.[0];
      hasOthers ||= number === undefined;
      if (number) numbers.push(number.replace(/^\+?(-?)inf\w*/i, '$1Infinity').replace(/^[-+]?nan/i, 'NaN'));
      else if (RANGE.test(child.name)) await add(await childrenOf(debuggee, child));
    }
    debuggee.onProgress?.(numbers.length / most);
  };
  const { variablesReference, indexedVariables = 0 } = list;
  if (indexedVariables === 0) await add(await childrenOf(debuggee, list));
  for (let start = 0; start < Math.min(most, indexedVariables) && start === numbers.length; start += PAGE) {
    const count = Math.min(PAGE, most - start, indexedVariables - start);
    await add((await debuggee.ask('variables', { variablesReference, filter: 'indexed', start, count }))?.variables);
  }
  return hasOthers ? undefined : bytesOfNumbers(numbers, type);
}

export async function childrenOf(debuggee: Debuggee, { variablesReference }: Variable): Promise<Variable[]> {
  return (variablesReference > 0 && (await debuggee.ask('variables', { variablesReference }))?.variables) || [];
}

/** In little-endian order. Without a type, each is a byte, signed or not. Nothing, if one does not fit. */
function bytesOfNumbers(numbers: readonly string[], type: ArrayType | undefined): Uint8Array | undefined {
  const bytes = new Uint8Array(numbers.length * widthOf(type));
  const view = viewOf(bytes);
  return attempt(() => {
    numbers.forEach((number, i) =>
      writeElement(view, i, number, type ?? (number.startsWith('-') ? 'Int8Array' : 'Uint8Array'), 'le'),
    );
    return bytes;
  });
}
