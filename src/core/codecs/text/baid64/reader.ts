import { concat, equal } from '../../../bytes/arrays';
import { textToBytes } from '../../../bytes/charsets';
import { FOREIGN, valueAt } from '../../../bytes/digits/alphabet';
import { unpack } from '../../../bytes/digits/packing';
import { DecodeError, outcomeOf } from '../../../errors';
import { nameCharacter, oneLine } from '../../../wording';
import type { Reader } from '../../codec';
import { byteField, fact } from '../../field';
import type { Decoded, Field } from '../../model';
import { checksumMismatch, payloadAndChecksum } from '../shared/checksummed';
import { checkLastDigit } from '../shared/packed';
import { ALPHABETS, type Baid64Options, checkHri, checksumOf, keepWords, mnemonicFor, splitWords } from './rules';

type Given = Partial<Baid64Options>;

interface Pieces {
  network: string;
  hri: string;
  bodyStart: number;
  bodyEnd: number;
  chunks: string[];
  words?: string;
}

const CHECK_SIZE = 4;
const USUAL_PAYLOAD_SIZE = 32;
/** RGB's blinded seals: always with a checksum, and sometimes after the name of a network. */
const SEAL = 'utxob';

export function readBaid64(text: string, reader: Reader<Baid64Options>): Decoded<Baid64Options> {
  const pieces = split(text, reader.given);
  // "~" is 63 in one alphabet and 62 in another, so the checksum decides among those that fit.
  const readings = alphabetsFor(text, pieces, reader.given.lastDigits).map((lastDigits) =>
    outcomeOf(() => verify(text, pieces, lastDigits, reader.given)),
  );
  const best = readings.find((reading) => !(reading instanceof DecodeError) && reading.checkedBits) ?? readings[0];
  if (best instanceof DecodeError) throw best;

  const alphabet = ALPHABETS.get(best.options.lastDigits!)!;
  const ending = outcomeOf(() => checkLastDigit(pieces.chunks.join(''), alphabet, reader));
  if (ending instanceof DecodeError) throw new DecodeError(ending.reason, pieces.bodyEnd - 1);
  if (best.options.unverified) reader.note('unverified', 'The mnemonic was not verified, because no word list is set.');
  else if (!best.checkedBits && pieces.hri)
    reader.note('unverified', 'No checksum was found, so nothing was verified.');
  return best;
}

function split(text: string, given: Given): Pieces {
  const hash = text.indexOf('#');
  const bodyEnd = hash < 0 ? text.length : hash;
  const bodyStart = text.lastIndexOf(':', bodyEnd) + 1;
  const head = bodyStart > 0 ? text.slice(0, bodyStart - 1) : (given.hri ?? given.expectedHri ?? '');
  checkHri(head);
  const network = head.endsWith(`:${SEAL}`) && head !== given.hri ? head.slice(0, -SEAL.length - 1) : '';
  const hri = network ? SEAL : head;
  if (given.expectedHri !== undefined && hri !== given.expectedHri) {
    throw new DecodeError(`the identifier is "${oneLine(hri, 30)}", not "${given.expectedHri}"`, 0);
  }
  const chunks = text.slice(bodyStart, bodyEnd).split('-');
  if (hash < 0) return { network, hri, bodyStart, bodyEnd, chunks };

  const words = splitWords(text.slice(hash));
  if (words.length !== 3 || !/[a-z]$/i.test(text))
    throw new DecodeError('a mnemonic has three words', hash + 1).as('checksum');
  return { network, hri, bodyStart, bodyEnd, chunks, words: words.join('-') };
}

function alphabetsFor(text: string, { bodyStart, bodyEnd }: Pieces, preferred = '_~'): string[] {
  let fitting = [...new Set([preferred, ...ALPHABETS.keys()])];
  let hasLastDigits = false;
  for (const { index } of text.slice(bodyStart, bodyEnd).matchAll(/[^A-Za-z\d-]/g)) {
    const at = bodyStart + index;
    fitting = fitting.filter((last) => valueAt(text, at, ALPHABETS.get(last)!) !== FOREIGN);
    if (fitting.length === 0) throw new DecodeError(nameCharacter(text, at), at).as('foreign');
    hasLastDigits = true;
  }
  return hasLastDigits ? fitting : [preferred];
}

function verify(text: string, pieces: Pieces, lastDigits: string, given: Given): Decoded<Baid64Options> {
  const { hri, network, chunks, words, bodyStart, bodyEnd } = pieces;
  const body = unpack(chunks.join(''), ALPHABETS.get(lastDigits)!);
  const embedChecksum = given.embedChecksum ?? seemsToEmbed(hri, body);
  const bytes = embedChecksum ? body.slice(0, -CHECK_SIZE) : body;
  const checksum = checksumOf(hri, bytes);
  if (embedChecksum && !equal(body.subarray(-CHECK_SIZE), checksum)) throw checksumMismatch(text.slice(0, bodyEnd));
  const verifiesWords = words !== undefined && given.wordList !== undefined;
  if (verifiesWords && words !== mnemonicFor(checksum, given.wordList!)) {
    throw new DecodeError('the mnemonic does not match', bodyEnd + 1).as('checksum');
  }

  const head = textToBytes(hri);
  const fields: Field[] = [
    ...(network ? [fact('Network', network)] : []),
    ...(hri ? [byteField('Identifier', hri, 0, head.length)] : []),
    ...payloadAndChecksum(head.length, bytes, body.subarray(bytes.length)),
    ...(words ? [fact('Mnemonic', words)] : []),
  ];
  const options: Given = {
    hri,
    prefix: bodyStart > 0,
    ...chunkingOf(chunks),
    embedChecksum,
    lastDigits,
    mnemonic: words !== undefined,
    ...(network && { network }),
    ...(words && !verifiesWords && { unverified: keepWords(words, checksum) }),
  };
  const packet = { bytes: concat(head, body), payloadStart: head.length };
  return { bytes, options, packet, fields, checkedBits: embedChecksum || verifiesWords ? 24 : 0 };
}

/** Nothing marks an embedded checksum, and a damaged one must not pass as data. */
function seemsToEmbed(hri: string, body: Uint8Array): boolean {
  if (hri === SEAL) return true;
  if (body.length < CHECK_SIZE) return false;
  const tail = body.subarray(-CHECK_SIZE);
  const matching = checksumOf(hri, body.subarray(0, -CHECK_SIZE)).filter((byte, i) => byte === tail[i]).length;
  const hasTwinBytes = tail[1] === tail[2] && tail[0] !== tail[1];
  return (
    matching >= 3 || (hri !== '' && body.length === USUAL_PAYLOAD_SIZE + CHECK_SIZE && (hasTwinBytes || matching === 2))
  );
}

function chunkingOf([first, ...rest]: string[]): Given {
  if (rest.length === 0 || first === '') return { chunking: false };
  // A lone later group may be a short last one, which says nothing of the group size.
  const chunkLen = rest.length > 1 ? Math.max(1, rest[0].length) : Math.max(7, rest[0].length);
  return { chunking: true, chunkFirst: first.length, chunkLen };
}
