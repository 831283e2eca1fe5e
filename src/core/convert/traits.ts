import { packBits } from '../bytes/pack-bits';
import type { Options, Value } from '../codecs/model';
import { actionsFor, describe, glanceBudget } from '../describe/describe';
import { attempt } from '../errors';
import { limits } from '../limits';
import { analyse } from '../recognise/detect';
import { isSure } from '../recognise/ranking';
import { couldBeMessage } from './message-types';
import { printableStructures } from './notations';
import { rivalsText } from './offers';

/** What decides which commands apply to a text. The `when` clauses of the manifest name these. */
export const TRAITS = ['value', 'edit', 'open', 'replaceFile', 'export', 'verify', 'message', 'json', 'bits'] as const;
export type Trait = (typeof TRAITS)[number];

export function traitsOfValue(value: Value): Trait[] {
  const found: string[] = ['value', ...actionsFor(value)];
  if (!found.includes('export') && turnsOutExportable(value)) found.push('export');
  // A message can be edited once it has a type, which the command asks for.
  if (couldBeMessage(value)) found.push('message', 'edit');
  return TRAITS.filter((trait) => found.includes(trait));
}

/** This builds trees, so it is asked only where the content alone does not tell. */
function turnsOutExportable(value: Value): boolean {
  return (
    printableStructures(value.bytes, value.content).length > 0 ||
    describe(value, { reveal: false, budget: glanceBudget() }).hasKeys
  );
}

export function traitsOfText(text: string, formatOptions?: Options): Trait[] {
  const values = analyse(text, formatOptions, limits.hoverInflatedBytes);
  const value = values.find((each) => isSure(each) || rivalsText(each, text));
  const traits = value ? traitsOfValue(value) : [];
  if (/^\s*[[{]/.test(text)) traits.push('json');
  if (attempt(() => packBits(text))) traits.push('bits');
  return traits;
}
