import type { Commands } from '../shared/command';
import { packSelectedBits, unpackSelectedBits } from './bit-commands';
import { combineSelections } from './combine-commands';
import { Converter } from './converter';
import { decodeToFile, encodeFile } from './file-commands';
import { insertRandom, pasteAs } from './insert-commands';
import { rewriteJson64 } from './json64-commands';
import type { OptionPrompts } from './option-prompts';
import { copyStructure, openStructure, writeStructure } from './structure-commands';

export function conversionCommands(prompts: OptionPrompts): Commands {
  const converter = new Converter(prompts);
  return {
    'decant.convert': (argument: unknown) => converter.convert(argument),
    'decant.encodeBase64': () => converter.encodeAs('base64'),
    'decant.encodeBase64url': () => converter.encodeAs('base64url'),
    'decant.encodeHex': () => converter.encodeAs('hex'),
    'decant.decode': () => converter.decode(),
    'decant.repeat': () => converter.repeat(),
    'decant.copyAs': () => converter.convert({ output: 'clipboard' }),
    'decant.pasteAs': () => pasteAs(prompts),
    'decant.insertRandom': () => insertRandom(prompts),
    'decant.encodeFile': (uri: unknown) => encodeFile(prompts, uri),
    'decant.decodeToFile': (uri: unknown) => decodeToFile(prompts, uri),
    'decant.expandJson64': () => rewriteJson64('expandJson64'),
    'decant.packJson64': () => rewriteJson64('packJson64'),
    'decant.openStructure': openStructure,
    'decant.copyStructure': copyStructure,
    'decant.writeStructure': (argument: unknown) => writeStructure(prompts, argument),
    'decant.packBits': packSelectedBits,
    'decant.unpackBits': unpackSelectedBits,
    'decant.combine': () => combineSelections(prompts),
  };
}
