import { textOrNothing } from '../bytes/charsets';
import type { Options, Value } from '../codecs/model';
import { array } from '../codecs/text/array/array';
import { write } from '../codecs/text/shared/read-write';
import { peelAll, valueOfBytes, valueOfText } from '../inspect/relayer';
import { isSure } from '../recognise/ranking';
import type { Content } from './read-variable';

/** With every layer taken off that is sure. A typed array keeps its type by being spelled as a list. */
export function valueOfVariable({ bytes, elementType: type }: Content, formatOptions?: Options): Value {
  if (type) return peelAll(write(array, bytes, { type }), [{ id: array.id, options: { type } }]);
  const text = textOrNothing(bytes);
  const read = text === undefined ? undefined : valueOfText(text, formatOptions);
  return read && isSure(read) ? read : valueOfBytes(bytes);
}
