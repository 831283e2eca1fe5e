import { textToBytes } from '../bytes/charsets';
import type { CompressionCodec, TextCodec } from '../codecs/codec';
import type { Layer, Options, Value } from '../codecs/model';
import type { Evidence } from '../codecs/recognition';
import { compressionById, compressionOf, compressions, derived, structureById, textCodecs } from '../codecs/registry';
import { attempt, DecodeError, outcomeOf } from '../errors';
import { limits } from '../limits';
import { contentOf, contentOfLayer } from './content';
import { inflatedLayer, tryTextLayer } from './layer';
import { byRank, isSure, Rank, RANK_STEP } from './ranking';
import { CERTAIN_BITS, INNER_DOUBT, SURE_BITS, SURE_STRUCTURE_BITS } from './thresholds';

// The one descent through a value's layers: ask who accepts the input, let them read it, and go on with what they give.

export interface Probing {
  /** Bytes that all further layers together may inflate to. */
  room: number;
  /** The user pointed at all of the text, so it is meant as something. */
  isSelected: boolean;
  /** Bits of evidence that the surroundings add, or take away. */
  context?: number;
  /** The document itself says that the text is in these formats, so it needs no evidence. */
  isDeclared?: boolean;
  /** What the formats need from the user, such as a word list. */
  formatOptions?: Options;
}

/** Spaces, quotes and the like show that a text is meant to be read as it is. */
const DIGITS = String.raw`\w+/=%.~\r\n\-`;
const NO_DIGIT = new RegExp(`[^${DIGITS}]`);
/** Escapes may hide a space that was a digit. */
const NO_DIGIT_OR_SPACE = /[^\w/= ]/;

/** Those that can prove themselves come first, since a proof makes the others needless. */
export const recognisedCodecs = derived(() =>
  textCodecs()
    .filter(({ recognition }) => recognition)
    .sort((a, b) => Number(a.recognition!.nests ?? false) - Number(b.recognition!.nests ?? false)),
);
const nestingCodecs = derived(() => textCodecs().filter(({ recognition }) => recognition?.nests));

const punctuatedCodecs = derived(() =>
  nestingCodecs().flatMap((codec) => {
    const { innerPunctuation } = codec.recognition!;
    return innerPunctuation === undefined ? [] : { codec, foreign: new RegExp(`[^${DIGITS}${innerPunctuation}]`) };
  }),
);

/** The readings of all of the text by these codecs, best first. */
export function probeText(text: string, codecs: readonly TextCodec[], probing: Probing, outer?: Value): Value[] {
  const readings: Value[] = [];
  const proven: Value[] = [];
  for (const codec of codecs) {
    const { recognition } = codec;
    if (proven.length > 0 && recognition!.nests) break;
    for (const options of probing.isDeclared ? [{}] : recognition!.tries(text, probing.isSelected)) {
      const layer = tryTextLayer(codec, text, { ...probing.formatOptions, ...options });
      if (!layer) continue;
      const value = valueOf(outer?.source ?? text, [...(outer?.layers ?? []), layer]);
      const evidence = recognition!.evidence({ ...layer, text, contentBits: value.content.evidence });
      if (!evidence) continue;
      if (evidence.note) layer.notes.push(evidence.note);
      const reading = judge(codec, value, evidence, probing);
      if (isSure(reading) || evidence.odds !== undefined)
        (evidence.basis === 'proof' ? proven : readings).push(reading);
    }
  }
  return (proven.length > 0 ? proven : readings).sort(byRank);
}

/** Bytes that were given as such: a file, or a field of a tree. */
export function probeBytes(bytes: Uint8Array, room: number): Value {
  const value = valueOf(bytes, []);
  const { fileType, structure } = value.content;
  const isKnown = fileType !== undefined || (structure !== undefined && !structureById(structure).isText);
  return underHeader(value, { room, isSelected: false }) ?? (isKnown ? certain(value, Rank.signature) : value);
}

/** What those layers leave of the source, before it is judged. */
export function valueOf(source: string | Uint8Array, layers: Layer[]): Value {
  const last = layers.at(-1);
  const bytes = last?.bytes ?? (typeof source === 'string' ? textToBytes(source) : source);
  const content = last ? contentOfLayer(last) : contentOf(bytes);
  return { source, layers, bytes, content, rank: Rank.possible, confidence: 0 };
}

function certain(value: Value, rank: number): Value {
  return { ...value, rank, confidence: CERTAIN_BITS };
}

function judge(codec: TextCodec, value: Value, { basis, bits, odds = 0 }: Evidence, probing: Probing): Value {
  const inflated = underHeader(value, probing);
  // Under a format that is settled, the payload is the answer unless it is plainly compressed.
  if (basis === 'proof') return certain(inflated ?? value, Rank.proof + withinRank(3 * bits));
  if (basis === 'layout' && probing.isSelected)
    return certain(inflated ?? value, Rank.signature + withinRank(bits / 10));
  if (inflated) return inflated;
  const { content } = value;
  if (content.fileType) return certain(value, Rank.signature + RANK_STEP / 2);

  const { context = 0, isDeclared } = probing;
  // A structure speaks for itself, unless the spelling rules it out, as that of filler does. One that is proved by its
  // first bytes may well be mostly zeros after them.
  const isProved = content.structure !== undefined && typeof structureById(content.structure).evidence === 'number';
  if (content.text === undefined && content.structure !== undefined && bits > (isProved ? -Infinity : 0)) {
    const confidence = content.evidence - SURE_STRUCTURE_BITS + SURE_BITS + (isDeclared ? CERTAIN_BITS : context);
    if (confidence >= SURE_BITS) return { ...value, rank: Rank.signature + withinRank(confidence / 10), confidence };
  }
  const { nests, isTransparent } = codec.recognition!;
  const mayGoOn = nests === true || bits > -Infinity;
  const deeper =
    content.text === undefined ? underTrial(value, probing) : mayGoOn && underText(value, probing, isTransparent);
  if (deeper) return deeper;

  const confidence = isDeclared ? Math.max(bits, SURE_BITS) : bits + context;
  const margin = confidence - SURE_BITS;
  const rank = margin >= 0 ? Rank.text + withinRank(margin / 10) : Math.max(odds, 0.9 * RANK_STEP + margin);
  return { ...value, rank, confidence };
}

function withinRank(order: number): number {
  return Math.max(0, Math.min(order, RANK_STEP - 1));
}

function underText(value: Value, probing: Probing, isTransparent = false): Value | undefined {
  const { text, charset } = value.content;
  const codecs = charset === 'utf-8' && text !== '' ? codecsForInner(text!, isTransparent) : [];
  if (codecs.length === 0) return undefined;
  if (value.layers.length >= limits.layers) {
    const message = `Stopped after ${limits.layers} layers; there may be more.`;
    const goesOn = codecs.some(({ recognition }) => recognition!.tries(text!, false).length > 0);
    if (goesOn) value.layers.at(-1)!.notes.push({ code: 'limit', message });
    return undefined;
  }
  const inner = isTransparent ? probing : { ...probing, context: -INNER_DOUBT, isDeclared: false };
  const deeper = probeText(text!, codecs, inner, value).find(isSure);
  // What a document declares is what its users get. A further reading of that leads only if it is beyond doubt.
  return probing.isDeclared && deeper && deeper.rank < Rank.signature ? undefined : deeper;
}

function codecsForInner(text: string, isUnderEscapes: boolean): readonly TextCodec[] {
  if (!NO_DIGIT.test(text) || (isUnderEscapes && !NO_DIGIT_OR_SPACE.test(text))) return nestingCodecs();
  return punctuatedCodecs().flatMap(({ codec, foreign }) => (foreign.test(text) ? [] : codec));
}

/** A compression that the last layer declares, or whose header the bytes start with. */
function underHeader(value: Value, probing: Probing): Value | undefined {
  const { bytes, layers } = value;
  const declared = layers.at(-1)?.compression;
  const method = declared === undefined ? compressionOf(bytes) : compressionById(declared);
  if (!method || layers.length >= limits.layers) return undefined;
  const layer = outcomeOf(() => inflatedLayer(method, bytes, probing.room));
  if (!(layer instanceof DecodeError)) return certain(underInflated(value, layer, probing), Rank.proof);
  if (declared !== undefined || method.isLikelyIntended?.(bytes))
    value.content = { ...value.content, fault: { code: 'invalid', message: layer.message } };
  return undefined;
}

/** A compression with no header and no checksum counts if it ends with the input and gives something believable. */
function underTrial(value: Value, probing: Probing): Value | undefined {
  const { bytes, layers } = value;
  const isTried = ({ detection }: CompressionCodec): boolean =>
    detection === 'trial' || (detection === 'request' && probing.isSelected);
  for (const method of layers.length < limits.layers ? compressions() : []) {
    const layer = isTried(method) && method.accepts(bytes) && attempt(() => inflatedLayer(method, bytes, probing.room));
    const inner = layer && underInflated(value, layer, probing);
    if (inner && (inner.content.evidence > SURE_BITS + INNER_DOUBT || inner.content.fileType))
      return certain(inner, Rank.signature);
  }
  return undefined;
}

function underInflated({ source, layers }: Value, layer: Layer, probing: Probing): Value {
  const value = valueOf(source, [...layers, layer]);
  const rest = { ...probing, room: probing.room - layer.bytes.length };
  return layer.cut ? value : (underHeader(value, rest) ?? underText(value, rest) ?? value);
}
