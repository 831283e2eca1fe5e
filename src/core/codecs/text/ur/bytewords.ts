import { concat, viewOf } from '../../../bytes/arrays';
import { asciiText } from '../../../bytes/charsets';
import { crc32 } from '../../../bytes/checksums';
import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';
import { checksumMismatch } from '../shared/checksummed';

// Minimal Bytewords (BCR-2020-012): a byte is the first and last letter of its word, and a CRC-32 closes the text.

const PAIRS =
  'aeadaoaxaaahamatayasbkbdbnbtbabsbebybgbwbbbzcmchcscfcycwcecackct' +
  'cxclcpcndkdadsdidedtdrdndwdpdmdldyeheyeoeeecenemetesftfrfnfsfmfh' +
  'fzfpfwfxfyfefgflfdgagegrgsgtglgwgdgygmgughgohfhghdhkhthphhhlhyhe' +
  'hnhsidiaieihiyioisinimjejzjnjtjljojsjpjkjykpkoktkskkknkgkekikblb' +
  'lalylflslrlplnltloldlelulklgmnmymhmemomumwmdmtmsmknlnyndnsntnnne' +
  'nboyoeotoxonolospdptpkpypspmplpepfpaprqdqzrerprlrorhrdrkrfryrnrs' +
  'rtsesasrssskswstspsosgsbsfsntotktitttdtetytltbtstptatnuyuoutueur' +
  'vtvyvovlvevwvavdvswlwdwmwpwewywswtwnwzwfwkykynylyaytzszoztzczezm';
const CHECKSUM_SIZE = 4;

/** Five bits of each letter, so that case does not count. */
const keyAt = (text: string, at: number): number => ((text.charCodeAt(at) & 31) << 5) | (text.charCodeAt(at + 1) & 31);

const BYTE_OF = new Int16Array(1024).fill(-1);
for (let byte = 0; byte < 256; byte++) BYTE_OF[keyAt(PAIRS, 2 * byte)] = byte;

export function toBytewords(bytes: Uint8Array): string {
  const checked = concat(bytes, new Uint8Array(CHECKSUM_SIZE));
  viewOf(checked).setUint32(bytes.length, crc32(bytes));
  return asciiText(new Uint8Array(2 * checked.length).map((_, i) => PAIRS.charCodeAt(2 * checked[i >> 1] + (i & 1))));
}

export function fromBytewords(text: string): Uint8Array {
  const foreign = text.search(/[^A-Za-z]/);
  if (foreign >= 0) throw new DecodeError(nameCharacter(text, foreign), foreign).as('foreign');
  const size = text.length / 2 - CHECKSUM_SIZE;
  if (size < 1 || !Number.isInteger(size)) throw new DecodeError('the words end early', text.length).as('cut-short');
  const checked = new Uint8Array(text.length / 2).map((_, i) => {
    const byte = BYTE_OF[keyAt(text, 2 * i)];
    if (byte < 0) throw new DecodeError(`"${text.slice(2 * i, 2 * i + 2)}" stands for no byte`, 2 * i);
    return byte;
  });
  const bytes = checked.slice(0, size);
  if (viewOf(checked).getUint32(size) !== crc32(bytes)) throw checksumMismatch(text);
  return bytes;
}
