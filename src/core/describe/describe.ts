import { notationsOf, type Preview } from '../codecs/codec';
import { type Budget, holdsSecret, walkDeep } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import { structureById } from '../codecs/registry';
import { limits } from '../limits';
import { hasNote } from '../notes';
import { explore, wholeBudget } from '../recognise/tree';
import { formatSize } from '../wording';
import { answerOf, leadingAnswer } from './answer';
import { certificatesIn, damageIn, type DatedCertificate, isCut, levelsOf, problemOf } from './contents';
import { type Details, detailsOf } from './facts';
import { chainOf, noteInvisible, notesBesideAnswer } from './layers';
import { isLegible } from './legible';
import { previewOf } from './preview';
import { shownText } from './shown-text';

// The one door for display. Hovers, hints, lists, pickers and the command line only lay out what comes through it,
// so they cannot disagree, and none of them sees the secret part of a private key.

/** It holds no decoded text. */
export interface Description {
  /** What the value is or holds, if more can be said than the layers do. */
  answer?: string;
  /** "Base64 › gzip › JSON" */
  layers: string;
  size: string;
  /** A checksum was verified. */
  isVerified: boolean;
  isText: boolean;
  /** It can be read as it stands in its document, so a list may leave it out. */
  isLegible: boolean;
  hasSecret: boolean;
  /** It is or holds keys or certificates that can be checked and converted. */
  hasKeys: boolean;
  /** Something in it inflates past the limit, or is an entry that cannot be read. */
  isCut: boolean;
  /** The first fault that is not age. */
  damage?: string;
  certificates: DatedCertificate[];
}

/** The same with its content, less any private key. */
export interface Revealed extends Description, Partial<Details> {
  /** The answer, unless that is only of a value inside the text. */
  lead?: string;
  /** The layers. For a typed array they end without a name for its bytes, which its preview gives. */
  heading: string;
  notes: string[];
  problems: string[];
  /** Where it can be shown, it stands in place of `text` and `binary`. */
  preview?: Preview;
  text?: { text: string; extension: string };
  /** Bytes of which nothing more is known. */
  binary?: Uint8Array;
  tree?: Field;
}

export type Action = 'replace' | 'edit' | 'export' | 'open' | 'unpack' | 'save' | 'replaceFile' | 'verify';

/** Enough for a glance, and little enough to be spent while the pointer rests. */
export const glanceBudget = (): Budget => ({ bytes: limits.hoverInflatedBytes, fields: limits.hoverFields });

/** For a whole tree, in which a large archive is only listed. */
export const treeBudget = (): Budget => ({ ...wholeBudget(), opens: 'cheap' });

/** @param options.budget For its tree, unless it has been explored already. */
export function describe(value: Value, options: { reveal: true; budget?: Budget }): Revealed;
export function describe(value: Value, options: { reveal: boolean; budget?: Budget }): Description & Partial<Revealed>;
export function describe(given: Value, { reveal, budget }: { reveal: boolean; budget?: Budget }): Description {
  const value = 'tree' in given ? given : explore(given, budget);
  const { layers, bytes, content, tree } = value;
  const levels = levelsOf(value);
  const description: Description = {
    answer: answerOf(tree),
    layers: chainOf(value),
    size: (layers.at(-1)?.cut ? 'over ' : '') + formatSize(bytes.length),
    isVerified: layers.some(({ checkedBits, notes }) => checkedBits && !hasNote(notes, 'invalid')),
    isText: content.text !== undefined,
    isLegible: isLegible(value),
    hasSecret: holdsSecret(tree),
    hasKeys: levels.some(isKeyMaterial) && !layers.some(({ signed }) => signed),
    isCut: levels.some(isCut),
    damage: damageIn(levels),
    certificates: certificatesIn(levels),
  };
  return reveal ? revealed(value, description) : description;
}

/** Of all JSON, only that with a secret in it is taken for a key unasked. */
function isKeyMaterial({ content: { structure }, tree }: Value): boolean {
  const { credentials, isNotable } = structure === undefined ? {} : structureById(structure);
  return credentials !== undefined && (isNotable ?? holdsSecret(tree));
}

function revealed(value: Value, description: Description): Revealed {
  const { layers, bytes, content, tree } = value;
  const text = shownText(value);
  const isUnknown = !description.isText && content.structure === undefined && !description.hasSecret;
  const lead = leadingAnswer(value, text);
  // Running out of budget is no fault of the value, and an expiry that the answer gives is not told again.
  const isNews = ({ problem, summary }: Field): boolean =>
    problem?.code === 'expired'
      ? !(summary && lead?.includes(summary))
      : problem !== undefined && problem.code !== 'limit';
  const problems = (tree ? [...walkDeep(tree)] : []).filter(isNews).map(problemOf);
  return {
    ...description,
    ...(tree && detailsOf(tree, text !== undefined)),
    lead,
    heading: layers.at(-1)?.elements ? layers.map(({ label }) => label).join(' › ') : description.layers,
    // What a text ends with matters only where the text is shown.
    notes: [...notesBesideAnswer(value), ...(text === undefined ? [] : noteInvisible(content.text ?? ''))],
    problems: [...new Set(problems)],
    preview: previewOf(value),
    text: text === undefined ? undefined : { text, extension: content.extension },
    binary: isUnknown ? bytes : undefined,
    tree,
  };
}

/** What can be done with a value, beside copying and inspecting it. This needs no tree. */
export function actionsFor({ layers, content: { text, structure, fileType, typing } }: Value): Action[] {
  const codec = structure === undefined ? undefined : structureById(structure);
  const [notations, hasEntries] = [codec ? notationsOf(codec, typing) : [], codec?.hasEntries ?? false];
  const isInOnePiece = !layers.at(0)?.isScattered;
  const applies = {
    replace: isInOnePiece && text !== undefined,
    edit: isInOnePiece && (text !== undefined || notations.some((notation) => 'parse' in notation)),
    export: notations.length > 0,
    open: fileType !== undefined || hasEntries,
    unpack: hasEntries,
    save:
      fileType !== undefined || hasEntries || (text === undefined && structure !== undefined && notations.length === 0),
    replaceFile: isInOnePiece && fileType !== undefined,
    verify: layers.some(({ signed }) => signed),
  };
  return (Object.keys(applies) as Action[]).filter((action) => applies[action]);
}
