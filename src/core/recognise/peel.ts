import { attempt, DecodeError, outcomeOf } from '../errors';
import { base32 } from '../codecs/text/base32';
import { base64, base64url } from '../codecs/text/base64/base64';
import { hex } from '../codecs/text/hex/hex';
import { percent } from '../codecs/text/percent';
import { COMMENT_JOINT, LINE_JOINT } from '../codecs/text/input/repairs';
import { limits } from '../limits';
import { type Analysis, isSure, Rank } from './analysis';
import { contentOf } from './content';
import { inflatedLayer, type Layer, textLayer } from './layer';
import { nameCost } from '../bytes/spelling-cost';
import { compressionOf } from '../codecs/registry';
import { deflate } from '../codecs/compression/deflate';

// Formats without a marker or a checksum are believed only for what lies under them.

export interface Peeling {
  /** Bytes that all layers together may inflate to. */
  inflateLimit: number;
  /** Bits of evidence that the surroundings add, or take away. */
  context: number;
}

/** Bits by which "encoded text" must be likelier than both "a name" and "noise". Tuned on source code. */
const SURE_BITS = 10;
/** Hashes and colours are hex too, and far more common than hex of text. */
const HEX_DOUBT = 6;
/** Any word in one case is Base32, which few people use. */
const BASE32_DOUBT = 10;
/** Text that is the answer must not be decoded further by chance. */
const INNER_DOUBT = 5;
/** Short names such as `b255` are many, and three bytes can show little. */
const SHORT_DOUBT = 4;
const PADDING_EVIDENCE = 5;
/** Nobody compresses so little, and trying is dear. */
const SHORTEST_DEFLATE = 12;
/** Longer tokens are settled by their content alone. */
const LONGEST_NAME = 128;

/** The layers that `text` could be among those that carry no proof of their own. */
export function plainLayers(text: string): Layer[] {
  const sample = text.slice(0, 1024);
  const layers: (Layer | undefined)[] = [];
  if (/%[\da-f]{2}/i.test(text) && !/\s/.test(text.trim())) {
    // Read as Base64 with escapes, it would be the same value with one layer hidden.
    const layer = attempt(() => textLayer(percent, text, { plus: isFormValue(text) }));
    if (layer) return [layer];
  }
  if (!/[g-wyz+/=]/i.test(sample.replace(/<Buffer|\\[nr]|\[\]byte|vec!/g, '')))
    layers.push(attempt(() => textLayer(hex, text)));
  const isOneCase = !/[a-z]/.test(sample) || !/[A-Z]/.test(sample);
  if (isOneCase && !/[0189+/_]/.test(sample)) {
    layers.push(attempt(() => textLayer(base32, text, { upper: !/[a-z]/.test(sample) })));
  }
  layers.push(base64Layer(text));
  return layers.filter((layer) => layer !== undefined);
}

/** A form writes a space as "+". Base64 in a URL may hold a bare "+" too, but then it escapes no other. */
function isFormValue(text: string): boolean {
  return text.includes('+') && !text.includes('%20') && /%(?!2F|3D|0A|0D|25)/i.test(text);
}

function base64Layer(text: string): Layer | undefined {
  const digits = [/-----(?:BEGIN|END) [^\n-]{0,64}-----/g, LINE_JOINT, COMMENT_JOINT].reduce(
    (rest, packaging) => rest.replace(packaging, ''),
    text,
  );
  const isStandard = digits.includes('+') || digits.includes('/');
  const isUrlSafe = /[_-]/.test(digits);
  if (isStandard && isUrlSafe) return undefined;
  // With neither alphabet's own digits, only Base64url goes unpadded by design.
  const isBare = !isStandard && text.length % 4 !== 0 && !/\W/.test(text);
  if (!isUrlSafe && !isBare) return attempt(() => textLayer(base64, text));
  return attempt(() => textLayer(base64url, text, { pad: text.includes('=') }));
}

/** Takes off whatever further layers there is evidence for, and judges the result. */
export function analysePlain(layers: Layer[], text: string, peeling: Peeling): Analysis {
  const layer = layers.at(-1)!;
  const inflated = inflate(layers, peeling);
  if (inflated) return inflated;

  const content = contentOf(layer.bytes);
  const here: Analysis = { layers, content, score: Rank.possible };
  if (content.fileType || content.fields.length > 0) return { ...here, score: Rank.signature };
  const deeper = content.text === undefined ? inflateRaw(layers, peeling) : peelText(here, peeling);
  if (deeper) return deeper;

  const evidence =
    content.text === undefined ? -Infinity : weigh(layer, text, content.textEvidence * shareOutsideRuns(text));
  const margin =
    (peeling.context === Infinity ? Math.max(evidence, SURE_BITS) : evidence + peeling.context) - SURE_BITS;
  return { ...here, score: margin >= 0 ? Rank.text + Math.min(margin / 10, 99) : Math.max(0, 90 + margin) };
}

/** For a layer that proves itself. Its payload is the answer, unless that is plainly compressed. */
export function analyseProven(layers: Layer[], peeling: Peeling, score: number): Analysis {
  const inflated = inflate(layers, peeling);
  return { layers, content: contentOf(layers.at(-1)!.bytes), ...inflated, score };
}

/** A placeholder such as `0x5555…` spells the same byte again and again, which says nothing new. */
function shareOutsideRuns(text: string): number {
  const sample = text.slice(0, 1024);
  return sample.replace(/(\w)\1{5,}/g, '').length / sample.length;
}

function weigh(layer: Layer, text: string, textEvidence: number): number {
  if (layer.id === percent.id)
    return isMeantAsPercent(text) ? Math.max(textEvidence, SURE_BITS + INNER_DOUBT) : -Infinity;
  if (layer.bytes.length === 0) return -Infinity;
  if (layer.id === hex.id) {
    const isPlainNumber = /^(?:0x)?\d{1,23}$/.test(text.trim());
    return isPlainNumber || layer.bytes.length < 5 ? -Infinity : textEvidence - HEX_DOUBT;
  }
  const digits = text.trim().replace(/={1,6}$/, '');
  // A number, or a size such as `150x150`.
  if (/^\d+(?:[a-z]\d*)?$/i.test(digits)) return -Infinity;
  const noiseCost = 8 * layer.bytes.length;
  const asName = digits.length <= LONGEST_NAME && /^[\w+/-]+$/.test(digits) ? nameCost(digits) : Infinity;
  const isSloppy = layer.notes.some((note) => note.code === 'irregular');
  const padding = isSloppy ? -4 : Math.min(2, text.trim().length - digits.length);
  const doubt = (layer.id === base32.id ? BASE32_DOUBT : 0) + (digits.length === 4 ? SHORT_DOUBT : 0);
  return textEvidence - Math.max(0, noiseCost - asName) + PADDING_EVIDENCE * padding - doubt;
}

/** `%20s` in a format string and `n%60` in a sum are not. Encoders leave letters and digits alone, or escape all. */
function isMeantAsPercent(text: string): boolean {
  const escapes = text.slice(0, 1024).match(/%[\da-f]{2}/gi) ?? [];
  const isAllEscapes = escapes.length >= 4 && 3 * escapes.length >= Math.min(text.length, 1022);
  const escapesPlain = escapes.some((escape) => /\w/.test(String.fromCharCode(parseInt(escape.slice(1), 16))));
  return isAllEscapes || (escapes.length >= 2 && !escapesPlain && !/^(?:%\d+[sd]\W?)+$/.test(text.slice(0, 64)));
}

function peelText(here: Analysis, peeling: Peeling): Analysis | undefined {
  const { text, charset } = here.content;
  // Spaces, quotes and the like show that this text is meant to be read as it is.
  if (charset !== 'utf-8' || !/^[\w+/=%.~\r\n-]+$/.test(text!)) return undefined;
  const outer = here.layers.at(-1)!;
  const context = outer.id === percent.id ? peeling.context : -INNER_DOUBT;
  const candidates = plainLayers(text!);
  if (here.layers.length >= limits.layers) {
    if (candidates.length > 0)
      outer.notes.push({ code: 'limit', message: `Stopped after ${limits.layers} layers; there may be more.` });
    return undefined;
  }
  return best(
    candidates.map((layer) => analysePlain([...here.layers, layer], text!, { ...peeling, context })).filter(isSure),
  );
}

function inflate(layers: Layer[], peeling: Peeling): Analysis | undefined {
  const outer = layers.at(-1)!;
  const method = layers.length < limits.layers && !outer.cut ? compressionOf(outer.bytes) : undefined;
  if (!method) return undefined;
  const layer = outcomeOf(() => inflatedLayer(method, outer.bytes, peeling.inflateLimit));
  if (!(layer instanceof DecodeError)) return underCompression([...layers, layer], peeling, Rank.proof);
  if (method.isMeant?.(outer.bytes)) outer.notes.push({ code: 'invalid', message: layer.message });
  return undefined;
}

/** Raw deflate has no header and no checksum. It counts if it ends with the input and gives believable text. */
function inflateRaw(layers: Layer[], peeling: Peeling): Analysis | undefined {
  const outer = layers.at(-1)!;
  if (layers.length >= limits.layers || outer.bytes.length < SHORTEST_DEFLATE) return undefined;
  const layer = attempt(() => inflatedLayer(deflate, outer.bytes, peeling.inflateLimit));
  const analysis = layer && underCompression([...layers, layer], peeling, Rank.signature);
  return analysis && (analysis.content.textEvidence > SURE_BITS + INNER_DOUBT || analysis.content.fileType)
    ? analysis
    : undefined;
}

function underCompression(layers: Layer[], peeling: Peeling, score: number): Analysis {
  const { bytes, cut } = layers.at(-1)!;
  if (cut) return { layers, content: contentOf(bytes, true), score };
  const rest = { ...peeling, inflateLimit: peeling.inflateLimit - bytes.length };
  const here: Analysis = { layers, content: contentOf(bytes), score };
  return { ...(inflate(layers, rest) ?? peelText(here, rest) ?? here), score };
}

export function best(analyses: readonly Analysis[]): Analysis | undefined {
  return analyses.toSorted((a, b) => b.score - a.score)[0];
}
