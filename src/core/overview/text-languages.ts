import { format } from 'jsonc-parser';
import type { Replacement } from '../codecs/recognition';
import { DecodeError, outcomeOf } from '../errors';
import { parseJson } from './view/json';
import { readWithinStack } from './view/syntax';
import { parseYaml } from './view/yaml';

// What the editor's own support for JSON and YAML would do, for the decoded tabs that it does not serve.

const checkYaml = (text: string): unknown => parseYaml(text, { uniqueKeys: true });
const CHECKS = new Map([
  ['json', (text: string): unknown => parseJson(text, { disallowComments: true })],
  ['yaml', checkYaml],
  ['yml', checkYaml],
]);

/** The first place where the text is not valid for a file with that extension. */
export function syntaxFault(text: string, extension: string): { message: string; offset?: number } | undefined {
  const outcome = outcomeOf(() => readWithinStack(() => CHECKS.get(extension)?.(text)));
  return outcome instanceof DecodeError ? { message: outcome.message, offset: outcome.offset } : undefined;
}

/** The edits that lay JSON out. They change only white space, so long numbers and escapes stay as they are. */
export function formatJson(text: string, indent: { tabSize: number; insertSpaces: boolean }): Replacement[] {
  return format(text, undefined, indent).map(({ offset, length, content }) => ({
    start: offset,
    end: offset + length,
    text: content,
  }));
}
