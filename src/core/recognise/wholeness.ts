import { walk } from '../codecs/field';
import type { Value } from '../codecs/model';
import { signatures, structureById } from '../codecs/registry';
import { trialTree } from './structures';

const ROOT_ELEMENT = /<([A-Za-z][\w:.-]*)/;
const JUDGED_LENGTH = 1024;

/** Whether a value ends just where its content says that it should. Nothing, if the content does not say. */
export function isWhole({ layers, bytes, content }: Value): boolean | undefined {
  for (const { isWhole, checkedBits, cut } of layers) {
    if (isWhole !== undefined) return isWhole;
    // A compressed stream must end with its input, as far as it was inflated.
    if (checkedBits || cut !== undefined) return true;
  }
  const { fault, structure, fileType, text } = content;
  if (fault) return false;
  const byMark =
    fileType && signatures().reduce<boolean | undefined>((is, codec) => is ?? codec.isWhole?.(bytes), undefined);
  if (byMark !== undefined) return byMark;
  if (structure === undefined) return (text !== undefined && closesItsElement(text)) || undefined;
  const root = trialTree(structureById(structure), bytes);
  return ![...walk(root)].some(({ problem }) => problem?.code === 'cut-short' || problem?.code === 'malformed');
}

function closesItsElement(text: string): boolean {
  const name = ROOT_ELEMENT.exec(text.slice(0, JUDGED_LENGTH))?.[1];
  return name !== undefined && text.trimEnd().endsWith(`</${name}>`);
}
