import type { Commands } from '../shared/command';
import type { Converter } from './converter';
import type { OptionPrompts } from './option-prompts';

export function conversionCommands(prompts: OptionPrompts): Commands {
  let loading: Promise<Converter> | undefined;
  const converter = (): Promise<Converter> =>
    (loading ??= import('./converter').then(({ Converter }) => new Converter(prompts)));
  return {
    'decant.convert': async (argument: unknown) => (await converter()).convert(argument),
    'decant.encodeBase64': async () => (await converter()).encodeAs('base64'),
    'decant.encodeBase64url': async () => (await converter()).encodeAs('base64url'),
    'decant.encodeHex': async () => (await converter()).encodeAs('hex'),
    'decant.decode': async () => (await converter()).decode(),
    'decant.repeat': async () => (await converter()).repeat(),
    'decant.copyAs': async () => (await converter()).convert({ output: 'clipboard' }),
    'decant.pasteAs': async () => (await import('./insert-commands')).pasteAs(prompts),
    'decant.insertRandom': async () => (await import('./insert-commands')).insertRandom(prompts),
    'decant.encodeFile': async (uri: unknown) => (await import('./file-commands')).encodeFile(prompts, uri),
    'decant.decodeToFile': async (uri: unknown) => (await import('./file-commands')).decodeToFile(prompts, uri),
    'decant.expandJson64': async () => (await import('./json64-commands')).rewriteJson64('expandJson64'),
    'decant.packJson64': async () => (await import('./json64-commands')).rewriteJson64('packJson64'),
    'decant.openStructure': async (pointer: unknown) =>
      (await import('./export-commands')).openStructure(pointer, 'among notations'),
    'decant.openStructureAs': async (pointer: unknown) =>
      (await import('./export-commands')).openStructure(pointer, 'among all'),
    'decant.copyStructure': async (pointer: unknown) =>
      (await import('./export-commands')).copyStructure(pointer, 'among notations'),
    'decant.copyStructureAs': async (pointer: unknown) =>
      (await import('./export-commands')).copyStructure(pointer, 'among all'),
    'decant.writeStructure': async (argument: unknown) =>
      (await import('./structure-commands')).writeStructure(prompts, argument),
    'decant.verifySignature': async (pointer: unknown) =>
      (await import('../keys/token-commands')).verifySignature(pointer),
    'decant.signToken': async (pointer: unknown) => (await import('../keys/token-commands')).signToken(pointer),
    'decant.packBits': async () => (await import('./bit-commands')).packSelectedBits(),
    'decant.unpackBits': async (argument?: { layout?: unknown }) =>
      (await import('./bit-commands')).unpackSelectedBits(argument),
    'decant.combine': async () => (await import('./combine-commands')).combineSelections(prompts),
  };
}
