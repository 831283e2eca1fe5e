import type { Budget } from '../codecs/field';
import type { Options, Value } from '../codecs/model';
import type { Declared, Span } from '../codecs/recognition';
import { derived } from '../codecs/registry';
import { limits } from '../limits';
import { type Candidates, candidatesIn } from './candidates';
import { DismissedWords, hashesOf } from './dismissed-words';
import { type Joinable, joinablesIn, readJoined } from './joining';
import { type Run, runsOf, sidesOfHunks } from './patches';
import { probeText, type Probing, recognisedCodecs } from './probe';
import { isSure } from './ranking';
import { searchFor } from './search';
import { withholdIfNamedPrivate } from './secrets';
import { isAmidSymbols, isFragment } from './surroundings';
import { FRAGMENT_DOUBT, SURE_BITS, SYMBOLS_DOUBT } from './thresholds';
import { isWhole } from './wholeness';
import type { Candidate } from './words';

export interface Finding extends Span {
  value: Value;
}

export interface ScanOptions {
  /** Only look at values that touch this offset. */
  at?: number;
  /** For each value. */
  inflateLimit?: number;
  /** What the first values may inflate to beyond that, all together. */
  spareBytes?: number;
  /** For all values together. */
  budget?: Budget;
  /** What the document declares, when `text` is too little of it to tell. */
  declared?: readonly Candidate[];
  formatOptions?: Options;
  /** If they are at hand. */
  candidates?: Candidates;
  /** The text is one side of a hunk. A patch inside it is not taken apart, which would double the work at each level. */
  isSide?: boolean;
}

const HINT_REACH = 64;
/** Enough to judge whatever one line of digits inflates to. */
const LINE_ROOM = 2 ** 14;

const search = derived(() => searchFor(recognisedCodecs()));
/** Candidates that had no sure reading. */
const unsure = derived(() => new DismissedWords());

/** Where a value of any format could stand. */
export function candidatesOf(text: string): Candidates {
  return candidatesIn(text, search(), ({ start, end, codecs }) => {
    const value = probeText(text.slice(start, end), codecs, { room: LINE_ROOM, isSelected: false }).find(isSure);
    return value !== undefined && isWhole(value) === true;
  });
}

/** The values that a document itself says are encoded. */
export function declaredIn(text: string): (Candidate & Declared)[] {
  return recognisedCodecs().flatMap(
    (codec) => codec.recognition!.declaredIn?.(text).map((span) => ({ ...span, codecs: [codec] })) ?? [],
  );
}

/** The values in running text that are sure enough for a hover, in order and without overlap. */
export function findValues(text: string, options: ScanOptions = {}): Finding[] {
  const { at, inflateLimit: room = limits.hoverInflatedBytes, declared = declaredIn(text), formatOptions } = options;
  const { budget, candidates: { marked, words, chains } = candidatesOf(text) } = options;
  if (marked.length + words.length + chains.length + declared.length === 0) return [];

  let { spareBytes = 0 } = options;
  const roomLeft = (): number => Math.max(0, Math.min(room + spareBytes, budget?.bytes ?? Infinity));
  const probing: Probing = { room: roomLeft(), isSelected: false, formatOptions };
  const findings: Finding[] = [];
  const taken = new Uint8Array(at === undefined ? text.length : 0);
  const isOpen = ({ start, end }: Span): boolean =>
    at === undefined ? !taken.subarray(start, end).includes(1) : findings.length === 0 && start <= at && at <= end;
  const findingIn = (candidate: Candidate | Joinable, isDeclared: boolean): Finding | undefined => {
    const { start, end, codecs } = candidate;
    if ('endings' in candidate) {
      const mayBeOpen = isOpen(at === undefined ? { start, end: candidate.secondRun.end } : candidate);
      const joined = mayBeOpen && readJoined(candidate, (span) => read(text, { ...span, codecs }, probing));
      return joined && isOpen(joined) ? joined : undefined;
    }
    if (!isOpen(candidate)) return undefined;
    const value = isDeclared
      ? probeText(text.slice(start, end), codecs, { ...probing, isDeclared }).find(isSure)
      : read(text, candidate, probing);
    return value && { start, end, value };
  };
  const offer = (candidate: Candidate, isDeclared: boolean): void => {
    const finding = budget && budget.bytes <= 0 ? undefined : findingIn(candidate, isDeclared);
    if (!finding) return;
    const { start, end, value } = finding;
    const size = value.layers.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (budget) budget.bytes -= size;
    spareBytes = Math.max(0, spareBytes - size);
    probing.room = roomLeft();
    withholdIfNamedPrivate(value, text, start);
    findings.push(finding);
    taken.fill(1, start, end);
  };

  const scattered = options.isSide ? [] : [...valuesAcrossChanges(text, options)];
  for (const { value, runs } of scattered) {
    // Values do not overlap, so one of its runs stands for it: that under the pointer, or the first that is its own.
    const open = runs.filter(isOpen);
    const run = open.find(({ isChanged }) => isChanged) ?? open.at(0);
    if (!run) continue;
    findings.push({ start: run.start, end: run.end, value });
    taken.fill(1, run.start, run.end);
  }
  for (const { start, end } of scattered.flatMap(({ runs }) => runs)) taken.fill(1, start, end);
  for (const candidate of declared) if (candidate.end > candidate.start) offer(candidate, true);
  const joinable = joinablesIn(text, chains);
  for (const candidate of inTurn([...joinable.marked, ...marked], [...joinable.words, ...words]))
    offer(candidate, false);
  return findings.sort((a, b) => a.start - b.start);
}

/** The values of a patch that a change runs through, or that go on past the end of their hunk. */
function* valuesAcrossChanges(text: string, options: ScanOptions): Generator<{ value: Value; runs: Run[] }> {
  const { at, inflateLimit, budget, formatOptions } = options;
  for (const side of sidesOfHunks(text, at)) {
    const sideEnd = side.text.trimEnd().length;
    for (const finding of findValues(side.text, { inflateLimit, budget, formatOptions, isSide: true })) {
      const runs = runsOf(side, finding, text);
      const isCutOff = finding.end >= sideEnd && isWhole(finding.value) === false;
      if (runs.length === 1 && !isCutOff) continue;
      finding.value.layers[0].isScattered = true;
      yield { value: finding.value, runs };
    }
  }
}

/** A format with a syntax of its own says where its value ends. Of the others, the longest cut that reads is taken. */
function inTurn(marked: Candidate[], words: Candidate[]): Candidate[] {
  const [exact, cuts, yielding]: Candidate[][] = [[], words, []];
  for (const candidate of marked.sort((a, b) => a.start - b.start)) {
    const { nests, yields } = candidate.codecs[0].recognition!;
    (yields ? yielding : nests ? cuts : exact).push(candidate);
  }
  return exact.concat(
    cuts.sort((a, b) => b.end - b.start - (a.end - a.start)),
    yielding,
  );
}

function read(text: string, candidate: Candidate, probing: Probing): Value | undefined {
  const { start, end, codecs } = candidate;
  const spelled = text.slice(start, end);
  const before = text.slice(Math.max(0, start - HINT_REACH), start);
  const hinting = codecs.find(({ recognition }) => recognition!.hint);
  const { bits, escapes } = hinting?.recognition!.hint!(before, spelled) ?? {};
  const context = bits ?? (isFragment(text, candidate) ? -FRAGMENT_DOUBT : 0);
  // A reading depends on more than its text where it has little room, or a list of words.
  const isRemembered = probing.room >= LINE_ROOM && Object.keys(probing.formatOptions ?? {}).length === 0;
  const hashes = hashesOf(spelled, hashesOf(codecs[0].id, 256 * context + codecs.length)[1]);
  if (isRemembered && unsure().has(...hashes)) return undefined;
  const value = probeText(spelled, codecs, { ...probing, context }).find(isSure);
  if (!value) return void (isRemembered && unsure().add(...hashes, spelled.length));
  const [outer] = value.layers;
  const strength = Math.min(value.confidence, outer.checkedBits ?? Infinity);
  if (strength < SURE_BITS + SYMBOLS_DOUBT && isAmidSymbols(text, candidate)) return undefined;
  if (escapes && outer.id === hinting!.id) {
    outer.wrapping = { ...outer.wrapping!, escapes: { ...outer.wrapping!.escapes, ...escapes } };
  }
  return value;
}
