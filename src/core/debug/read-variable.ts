import { equal, join } from '../bytes/arrays';
import { fromBase64Digits } from '../bytes/digits/base64';
import type { ArrayType } from '../bytes/elements';
import { array } from '../codecs/text/array/array';
import { read } from '../codecs/text/shared/read-write';
import { attempt, DecodeError } from '../errors';
import { limits, refuseOver } from '../limits';
import { count, oneLine } from '../wording';
import { childrenOf, elementsOf, elementTypeOf, indexOf, widthOf } from './elements';
import { type Literal, readLiteral } from './literal';
import type { Debuggee, Variable } from './protocol';

// Adapters cut what they show, and each has another way to the rest. The ways are tried from the fastest on, and
// one is believed only if it gives the length that the adapter reports.

export interface Content {
  bytes: Uint8Array;
  /** For numbers that are wider than a byte. They are in little-endian order. */
  elementType?: ArrayType;
  /** Why this may not be all of it. */
  caution?: string;
}

const MEMORY_CHUNK = 2 ** 20;
const COMPARED_ELEMENTS = 16;
/** No adapter cuts a value that is shorter, so dots in one are its own. */
const SHORTEST_CUT = 64;
const ELLIPSIS = /\.\.\.|…/;
/** As js-debug, Delve, lldb and gdb start a list: `Buffer(12)`, `[]uint8 len: 12`, `size=12`, `std::vector of length 12`. */
const SHOWN_LENGTH = /^(?:\w*\((\d+)\)|[^"'{]{0,80}?(?:len: |size ?= ?|of length )(\d+))/;
/** `char [12]` or `[12]uint8`. */
const DECLARED_LENGTH = /\[(\d+)\]/;
const POINTER = /\*(?: ?const)?$|^\*(?:const|mut) /;

export const isPointer = ({ type = '', memoryReference }: Variable): boolean => !!memoryReference && POINTER.test(type);

/** A menu gives a variable without its type and length, which its container has. */
export async function completed(debuggee: Debuggee, variable: Variable, container: number): Promise<Variable> {
  const start = indexOf(variable);
  for (const page of start === undefined ? [{}] : [{ filter: 'indexed' as const, start, count: 1 }, {}]) {
    const { variables = [] } = (await debuggee.ask('variables', { variablesReference: container, ...page })) ?? {};
    const named = variables.filter(({ name }) => name === variable.name);
    const found = named.find(({ value }) => value === variable.value) ?? named.at(0);
    if (found) return found;
  }
  return variable;
}

/** @param size In bytes. */
export async function readPointer(debuggee: Debuggee, pointer: Variable, size: number): Promise<Content> {
  refuseOver(limits.variableBytes, size, 'That length');
  const bytes = await readMemory(debuggee, pointer.memoryReference!, size);
  if (bytes.length === 0)
    throw new DecodeError(`The debugger cannot read ${count(size, 'byte')} at ${nameOf(pointer)}`);
  return { bytes, caution: cautionFor(bytes, size) };
}

/** What is known of a variable before it is read. */
interface Target {
  debuggee: Debuggee;
  variable: Variable;
  shown?: Literal;
  elementType?: ArrayType;
  /** In elements. */
  length?: number;
}

const WAYS = [fromMemory, fromClipboard, fromChildren, fromRow];

export async function readVariable(debuggee: Debuggee, variable: Variable): Promise<Content> {
  const shown = readLiteral(variable.value, variable.type);
  // The characters of a string are no list of numbers, whatever their type.
  const elementType = shown ? undefined : elementTypeOf(variable);
  const length = shown?.wholeSize ?? (await reportedLength(debuggee, variable, shown));
  if (length === 0) return { bytes: new Uint8Array() };
  refuseOver(limits.variableBytes, (length ?? 0) * widthOf(elementType), nameOf(variable));

  let longest: Content | undefined;
  for (const way of WAYS) {
    const content = await way({ debuggee, variable, shown, elementType, length });
    if (!content) continue;
    const { bytes } = content;
    refuseOver(limits.variableBytes, bytes.length, nameOf(variable));
    const caution = length === undefined ? content.caution : cautionFor(bytes, length * widthOf(content.elementType));
    if (!caution) return { ...content, caution };
    if (!longest || bytes.length > longest.bytes.length) longest = { ...content, caution };
  }
  if (longest) return longest;
  throw new DecodeError(`The debugger gives no string, bytes or list of numbers for ${nameOf(variable)}`);
}

/** Some adapters give the address of an object and not of its data, so the memory must start as the value does. */
async function fromMemory({ debuggee, variable, shown, elementType, length }: Target): Promise<Content | undefined> {
  if (!variable.memoryReference || length === undefined) return undefined;
  const start =
    shown?.bytes ?? (await elementsOf(debuggee, variable, elementType, Math.min(length, COMPARED_ELEMENTS)));
  const bytes = start && (await readMemory(debuggee, variable.memoryReference, length * widthOf(elementType)));
  return bytes && equal(bytes.subarray(0, start.length), start) ? { bytes, elementType } : undefined;
}

async function fromChildren({ debuggee, variable, elementType, length }: Target): Promise<Content | undefined> {
  const bytes = await elementsOf(debuggee, variable, elementType, length ?? limits.variableBytes + 1);
  return bytes?.length ? { bytes, elementType } : undefined;
}

function fromRow({ shown, variable }: Target): Content | undefined {
  return shown && contentOf(shown, variable.value, true);
}

const nameOf = ({ name }: Variable): string => `"${oneLine(name)}"`;

function cautionFor({ length }: Uint8Array, size: number): string | undefined {
  if (length === size) return undefined;
  const [given, reported] = [count(length, 'byte'), count(size, 'byte')];
  return length < size
    ? `This value is cut: the debugger gave ${given} of ${reported}.`
    : `This value may be wrong: the debugger gave ${given}, but reports ${reported}.`;
}

/** In elements. The length of a string would be in characters of some kind, and is not asked for. */
async function reportedLength(debuggee: Debuggee, variable: Variable, shown?: Literal): Promise<number | undefined> {
  const { indexedVariables, value, type = '' } = variable;
  if (shown && !shown.isCut) return undefined;
  const told = (shown ? null : SHOWN_LENGTH.exec(value)) ?? DECLARED_LENGTH.exec(type);
  if (indexedVariables || told) return indexedVariables || Number(told![1] ?? told![2]);
  const length = (await childrenOf(debuggee, variable)).find(({ name }) => /^(?:len\(\)|length)$/.test(name));
  return length && /^\d+$/.test(length.value) ? Number(length.value) : undefined;
}

/** It may give fewer bytes than were asked for, as Delve does for wide elements. */
async function readMemory(debuggee: Debuggee, memoryReference: string, size: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (let offset = 0; offset < size; offset += chunks.at(-1)!.length) {
    const count = Math.min(MEMORY_CHUNK, size - offset);
    const { data = '' } = (await debuggee.ask('readMemory', { memoryReference, offset, count })) ?? {};
    if (data === '') break;
    chunks.push(fromBase64Digits(data.replace(/=+$/, '')).subarray(0, count));
    debuggee.onProgress?.(offset / size);
  }
  return join(chunks);
}

/** Only the adapter's own expression is evaluated, and as it stands. */
async function fromClipboard({ debuggee, variable, elementType }: Target): Promise<Content | undefined> {
  const [{ frameId }, { evaluateName: expression, type, value }] = [debuggee, variable];
  const { result } =
    (expression && (await debuggee.ask('evaluate', { expression, frameId, context: 'clipboard' }))) || {};
  if (result === undefined) return undefined;
  const literal = readLiteral(result, type);
  if (literal) return contentOf(literal, result, result === value);
  // A list inside an object is not that object.
  const isList = result.includes('[') && !result.includes('{') && !ELLIPSIS.test(result);
  const { bytes, elements } =
    (isList && attempt(() => read(array, result, elementType && { type: elementType }))) || {};
  return bytes && { bytes, elementType: widthOf(elements?.type) > 1 ? elements!.type : undefined };
}

/** @param isAsShown It is what the adapter shows in a row, where dots may stand for any part of it. */
function contentOf({ bytes, isCut }: Literal, printed: string, isAsShown: boolean): Content {
  const isDoubtful = isAsShown && printed.length >= SHORTEST_CUT && ELLIPSIS.test(printed);
  const caution = isCut
    ? 'This value is cut: the debugger gave only its start.'
    : isDoubtful
      ? 'This value may be cut: it has an ellipsis, and the debugger does not say how long it is.'
      : undefined;
  return { bytes, caution };
}
