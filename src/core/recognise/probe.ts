import type { CompressionCodec, Options, TextCodec } from '../codecs/codec';
import type { Evidence } from '../codecs/recognition';
import { compressionById, compressionOf, compressions, derived, structureById, textCodecs } from '../codecs/registry';
import { attempt, DecodeError, outcomeOf } from '../errors';
import { limits } from '../limits';
import { type Analysis, byRank, isSure, Rank, RANK_STEP } from './analysis';
import { type Content, contentAs, contentOf, contentOfText } from './content';
import { bareLayer, inflatedLayer, type Layer, tryTextLayer } from './layer';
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
const NO_DIGIT = /[^\w+/=%.~\r\n-]/;
/** Escapes may hide a space that was a digit. */
const NO_DIGIT_OR_SPACE = /[^\w/= ]/;

/** Those that can prove themselves come first, since a proof makes the others needless. */
export const recognisedCodecs = derived(() =>
  textCodecs()
    .filter(({ recognition }) => recognition)
    .sort((a, b) => Number(a.recognition!.nests ?? false) - Number(b.recognition!.nests ?? false)),
);
const nestingCodecs = derived(() => textCodecs().filter(({ recognition }) => recognition?.nests));

/** The readings of all of the text by these codecs, best first. */
export function probeText(
  text: string,
  codecs: readonly TextCodec[],
  probing: Probing,
  outer: Layer[] = [],
): Analysis[] {
  const readings: Analysis[] = [];
  const proven: Analysis[] = [];
  for (const codec of codecs) {
    const { recognition } = codec;
    if (proven.length > 0 && recognition!.nests) break;
    for (const options of probing.isDeclared ? [{}] : recognition!.tries(text, probing.isSelected)) {
      const layer = tryTextLayer(codec, text, { ...probing.formatOptions, ...options });
      if (!layer) continue;
      const content = contentOfLayer(layer);
      const evidence = recognition!.evidence({ ...layer, text, contentBits: content.evidence });
      if (!evidence) continue;
      if (evidence.note) layer.notes.push(evidence.note);
      const reading = judge(codec, [...outer, layer], content, evidence, probing);
      if (isSure(reading) || evidence.odds !== undefined)
        (evidence.basis === 'proof' ? proven : readings).push(reading);
    }
  }
  return (proven.length > 0 ? proven : readings).sort(byRank);
}

/** Bytes that were given as such: a file, or a field of a tree. */
export function probeBytes(bytes: Uint8Array, room: number): Analysis {
  const layers = [bareLayer(bytes)];
  const inflated = underHeader(layers, { room, isSelected: false });
  if (inflated) return inflated;
  const content = contentOf(bytes);
  const isKnown =
    content.fileType !== undefined || (content.structure !== undefined && !structureById(content.structure).isText);
  return isKnown ? certain(layers, content, Rank.signature) : { layers, content, rank: Rank.possible, confidence: 0 };
}

function contentOfLayer({ bytes, declared, structure }: Layer): Content {
  if (structure !== undefined) return contentAs(structureById(structure));
  return declared ? contentOfText(declared.text, declared.charset) : contentOf(bytes);
}

function certain(layers: Layer[], content: Content, rank: number): Analysis {
  return { layers, content, rank, confidence: CERTAIN_BITS };
}

function judge(codec: TextCodec, layers: Layer[], content: Content, evidence: Evidence, probing: Probing): Analysis {
  const { basis, bits, odds = 0 } = evidence;
  const inflated = underHeader(layers, probing);
  // Under a format that is settled, the payload is the answer unless it is plainly compressed.
  if (basis === 'proof' || (basis === 'layout' && probing.isSelected)) {
    const rank =
      (basis === 'proof' ? Rank.proof : Rank.signature) + withinRank(basis === 'proof' ? 3 * bits : bits / 10);
    return { ...(inflated ?? certain(layers, content, rank)), rank };
  }
  if (inflated) return inflated;
  if (content.fileType) return certain(layers, content, Rank.signature + RANK_STEP / 2);

  const { context = 0, isDeclared } = probing;
  // A structure speaks for itself, unless the spelling rules it out, as that of filler does.
  if (content.text === undefined && content.structure !== undefined && bits > 0) {
    const confidence = content.evidence - SURE_STRUCTURE_BITS + SURE_BITS + (isDeclared ? CERTAIN_BITS : context);
    if (confidence >= SURE_BITS)
      return { layers, content, rank: Rank.signature + withinRank(confidence / 10), confidence };
  }
  const { nests, isTransparent } = codec.recognition!;
  const mayGoOn = nests === true || bits > -Infinity;
  const deeper =
    content.text === undefined
      ? underTrial(layers, probing)
      : mayGoOn && underText(layers, content, probing, isTransparent);
  if (deeper) return deeper;

  const confidence = isDeclared ? Math.max(bits, SURE_BITS) : bits + context;
  const margin = confidence - SURE_BITS;
  const rank = margin >= 0 ? Rank.text + withinRank(margin / 10) : Math.max(odds, 0.9 * RANK_STEP + margin);
  return { layers, content, rank, confidence };
}

function withinRank(order: number): number {
  return Math.max(0, Math.min(order, RANK_STEP - 1));
}

function underText(layers: Layer[], content: Content, probing: Probing, isTransparent = false): Analysis | undefined {
  const { text, charset } = content;
  if (charset !== 'utf-8' || text === '' || (NO_DIGIT.test(text!) && (!isTransparent || NO_DIGIT_OR_SPACE.test(text!))))
    return undefined;
  if (layers.length >= limits.layers) {
    const message = `Stopped after ${limits.layers} layers; there may be more.`;
    const goesOn = nestingCodecs().some(({ recognition }) => recognition!.tries(text!, false).length > 0);
    if (goesOn) layers.at(-1)!.notes.push({ code: 'limit', message });
    return undefined;
  }
  const inner = isTransparent ? probing : { ...probing, context: -INNER_DOUBT, isDeclared: false };
  return probeText(text!, nestingCodecs(), inner, layers).find(isSure);
}

/** A compression that the layer declares, or whose header the bytes start with. */
function underHeader(layers: Layer[], probing: Probing): Analysis | undefined {
  const outer = layers.at(-1)!;
  if (layers.length >= limits.layers || outer.cut) return undefined;
  const method = outer.compression === undefined ? compressionOf(outer.bytes) : compressionById(outer.compression);
  if (!method) return undefined;
  const layer = outcomeOf(() => inflatedLayer(method, outer.bytes, probing.room));
  if (!(layer instanceof DecodeError)) return inflatedReading([...layers, layer], probing, Rank.proof);
  const isMeant = outer.compression !== undefined || method.isMeant?.(outer.bytes);
  if (isMeant) outer.notes.push({ code: 'invalid', message: layer.message });
  return undefined;
}

/** A compression with no header and no checksum counts if it ends with the input and gives something believable. */
function underTrial(layers: Layer[], probing: Probing): Analysis | undefined {
  const { bytes } = layers.at(-1)!;
  const isTried = ({ detection }: CompressionCodec): boolean =>
    detection === 'trial' || (detection === 'request' && probing.isSelected);
  for (const method of layers.length < limits.layers ? compressions() : []) {
    const layer = isTried(method) && method.accepts(bytes) && attempt(() => inflatedLayer(method, bytes, probing.room));
    const reading = layer && inflatedReading([...layers, layer], probing, Rank.signature);
    if (reading && (reading.content.evidence > SURE_BITS + INNER_DOUBT || reading.content.fileType)) return reading;
  }
  return undefined;
}

function inflatedReading(layers: Layer[], probing: Probing, rank: number): Analysis {
  const { bytes, cut } = layers.at(-1)!;
  const content = contentOf(bytes, cut);
  const rest = { ...probing, room: probing.room - bytes.length };
  const deeper = cut ? undefined : (underHeader(layers, rest) ?? underText(layers, content, rest));
  return certain(deeper?.layers ?? layers, deeper?.content ?? content, rank);
}
