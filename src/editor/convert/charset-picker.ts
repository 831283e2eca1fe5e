import { type Charset, charsetNamed, CHARSETS, textToBytes } from '../../core/bytes/charsets';
import { toSpacedHex } from '../../core/bytes/digits/hex';
import { type CharsetPreview, charsetPreviews } from '../../core/convert/charset-previews';
import { SAMPLE_LENGTH } from '../../core/convert/previews';
import { DecodeError, outcomeOf } from '../../core/errors';
import { asPlainText } from '../shared/messages';
import { type Item, pick, section } from './pick';

export const OTHER_CHARSET = 'Text in another charset…';

const itemFor = (charset: Charset, description: string): Item<Charset> => ({
  label: charset,
  description,
  isCalled: (typed) => charsetNamed(typed) === charset,
  choose: () => charset,
});

/** Asks which charset bytes are in, and shows how they start in each. */
export function pickCharsetOfBytes(bytes: Uint8Array | undefined, title: string): Promise<Charset> {
  const placeholder = 'Which charset is it in?';
  if (!bytes)
    return pick(
      title,
      placeholder,
      CHARSETS.map((charset) => itemFor(charset, '')),
    );
  const { likely, others } = charsetPreviews(bytes);
  const previewed = ({ charset, script, text }: CharsetPreview): Item<Charset> => ({
    ...itemFor(charset, text === undefined ? '$(warning) The bytes are not text in it' : asPlainText(text)),
    label: script ? `${script} (${charset})` : charset,
  });
  return pick(title, placeholder, [
    ...section('likely', likely.map(previewed)),
    ...section('others', others.map(previewed)),
  ]);
}

/** Asks which charset to turn text into, and shows the first bytes in each. */
export function pickCharsetForText(text: string, title: string): Promise<Charset> {
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/[\ud800-\udbff]$/, '');
  const [able, unable]: Item<Charset>[][] = [[], []];
  for (const charset of CHARSETS) {
    const bytes = outcomeOf(() => textToBytes(sample, charset));
    if (bytes instanceof DecodeError) unable.push(itemFor(charset, `$(warning) ${asPlainText(bytes.reason)}`));
    else able.push(itemFor(charset, toSpacedHex(bytes.subarray(0, 24))));
  }
  return pick(title, 'Which charset should its bytes be in?', [...able, ...section('cannot hold it', unable)]);
}
