import * as vscode from 'vscode';
import { AUTO, type Input, rivalReadings } from '../../core/convert/conversion';
import { formatById } from '../../core/codecs/registry';
import { text as plainText } from '../../core/codecs/text/text';
import { explainUnrecognised } from '../../core/recognise/refusal';
import { count } from '../../core/wording';
import { background } from '../shared/background';
import { UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { lineByLine, refusalAt, selectedTargets, type Targets, totalLength } from '../shared/targets';
import { pickConversion } from './conversion-picker';
import { deliver } from './deliver';
import type { OptionPrompts } from './option-prompts';
import { checkRequest, type Request } from './request';
import { pickReading } from './source-picker';

/** Converts selections, and remembers the last conversion so that it can be repeated. */
export class Converter {
  private last: Request | undefined;

  constructor(private readonly prompts: OptionPrompts) {}

  /** With a target it asks nothing. Whatever else the argument gives is not asked for either. */
  async convert(argument?: unknown): Promise<void> {
    const given = checkRequest(argument);
    const selected = await selectedTargets();
    if (given.to !== undefined) return this.run(selected, { from: plainText.id, ...given, to: given.to });

    const title = given.output === 'clipboard' ? 'Copy' : 'Convert';
    const eachLine = async (): Promise<Request> => ({
      ...(await pickConversion(this.prompts, lineByLine(selected).items[0].text, `${title} Each Line`)),
      perLine: true,
    });
    const canSplit = selected.items.some(({ text }) => text.trim().includes('\n'));
    const others = canSplit ? [{ label: 'Convert each line by itself…', choose: eachLine }] : [];
    const chosen = await (given.perLine
      ? eachLine()
      : pickConversion(this.prompts, selected.items[0].text, title, others));
    await this.run(selected, { ...given, ...chosen });
  }

  async encodeAs(to: string): Promise<void> {
    await this.run(await selectedTargets(), { from: plainText.id, to });
  }

  async decode(): Promise<void> {
    const selected = await selectedTargets();
    await this.run(selected, { ...(await chooseReading(selected)), to: plainText.id });
  }

  async repeat(): Promise<void> {
    if (!this.last) throw new UserError('There is no conversion to repeat yet.');
    await this.run(await selectedTargets(), this.last);
  }

  async run(selected: Targets, request: Request): Promise<void> {
    const { label } = formatById(request.to);
    const targets = request.perLine ? lineByLine(selected) : selected;
    const conversion = { ...request, options: { ...(await formatOptions()), ...request.options } };
    const texts = targets.items.map(({ text }) => text);
    const results = await background('Converting', totalLength(targets)).convertAll(texts, conversion);
    if (!Array.isArray(results)) throw refusalAt(targets, results.index, results);
    this.last = request;
    void vscode.commands.executeCommand('setContext', 'decant.canRepeat', true);
    const what = texts.length > 1 ? `${count(texts.length, request.perLine ? 'line' : 'selection')} ` : '';
    await deliver(targets, results, {
      destination: request.output ?? 'replace',
      done: `Converted ${what}to ${request.to === plainText.id ? 'text' : label}.`,
      format: request.to,
    });
  }
}

/** Works out the format of the first target that has rival readings, asking the user to settle it. */
async function chooseReading(targets: Targets): Promise<Input> {
  const options = await formatOptions();
  for (const [index, { text }] of targets.items.slice(0, 100).entries()) {
    const rivals = rivalReadings(await background('Reading', text.length).analyse(text, options));
    if (rivals.length > 1) return pickReading(rivals);
    if (rivals.length === 0) throw refusalAt(targets, index, explainUnrecognised(text, options));
  }
  return { from: AUTO };
}
