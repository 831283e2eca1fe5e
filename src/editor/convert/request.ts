import * as vscode from 'vscode';
import type { Conversion } from '../../core/convert/conversion';
import { UserError } from '../shared/messages';
import { type Destination, DESTINATIONS } from './deliver';
import { compressions } from '../../core/codecs/registry';

/** The argument of `decant.convert`. */
export interface Request extends Conversion {
  output?: Destination;
  perLine?: boolean;
}

/** Key bindings are written by hand, so a slip gets a message and not a guess. */
export function checkRequest(argument: unknown): Partial<Request> {
  // The editor's context menu passes the document's address.
  if (argument === undefined || argument instanceof vscode.Uri) return {};
  const request = { ...argument } as Record<string, unknown>;
  // "new tab" and "new-tab" can only mean one thing.
  if (typeof request.output === 'string') request.output = request.output.replace(/^new[ _-]?tab$/i, 'newTab');
  const oneOf = (choices: readonly unknown[]) => (value: unknown) => choices.includes(value);
  const isA = (type: string) => (value: unknown) => typeof value === type && value !== null;
  const methods = compressions().map(({ id }) => id);
  const rules: Record<string, [isValid: (value: unknown) => boolean, expected: string]> = {
    from: [isA('string'), 'a format id or "auto"'],
    to: [isA('string'), 'a format id'],
    options: [isA('object'), 'an object'],
    fromOptions: [isA('object'), 'an object'],
    output: [oneOf(DESTINATIONS), DESTINATIONS.join(', ')],
    perLine: [isA('boolean'), 'true or false'],
    compress: [oneOf(methods), methods.join(', ')],
    decompress: [oneOf(methods), methods.join(', ')],
  };
  if (!isA('object')(argument))
    throw new UserError('decant.convert takes an object such as { "from": "text", "to": "hex" }.');
  for (const [name, value] of Object.entries(request)) {
    if (!Object.hasOwn(rules, name))
      throw new UserError(`decant.convert has no argument "${name}"; it takes ${Object.keys(rules).join(', ')}.`);
    if (value !== undefined && !rules[name][0](value))
      throw new UserError(`"${name}" of decant.convert must be ${rules[name][1]}.`);
  }
  if (request.from !== undefined && request.to === undefined)
    throw new UserError('decant.convert needs "to" as well as "from".');
  return request;
}
