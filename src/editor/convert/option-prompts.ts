import * as vscode from 'vscode';
import type { OptionSpec, TextCodec } from '../../core/codecs/codec';
import type { Options, OptionValue } from '../../core/codecs/model';
import { expectation, pickOptions } from '../../core/codecs/text/shared/options';
import { oneLine } from '../../core/wording';
import { answered, asPlainText } from '../shared/messages';

const RECENT_TARGETS = 3;

const isEditable = ({ type, name }: OptionSpec): boolean =>
  type !== 'words' && !['newline', 'unverified'].includes(name);

/** Asks for a format's options, and remembers the answers as the next suggestion. */
export class OptionPrompts {
  constructor(private readonly memory: vscode.Memento) {}

  hasOptions(format: TextCodec): boolean {
    return format.options.some(isEditable);
  }

  /** The last answers to the options that are always asked for. */
  remembered(format: TextCodec): Options {
    return pickOptions(format, this.recall(format), (spec) => spec.asked);
  }

  /** Asks, one by one, for the wanted options. `known` values are suggested before remembered ones. */
  async ask(format: TextCodec, wanted: (spec: OptionSpec) => unknown, known: Options = {}): Promise<Options> {
    const answers: Record<string, OptionValue | undefined> = {};
    for (const spec of format.options.filter(wanted)) {
      answers[spec.name] = await askFor(
        format,
        spec,
        known[spec.name] ?? this.recall(format)[spec.name] ?? spec.default,
      );
    }
    return this.remember(format, answers);
  }

  /** A list of all options, to change in any order. */
  async edit(format: TextCodec, known: Options = {}): Promise<Options> {
    const options = {
      ...this.recall(format),
      ...Object.fromEntries(Object.entries(known).filter(([, value]) => value !== undefined)),
    };
    for (;;) {
      const items = format.options.filter(isEditable).map((spec) => ({
        label: spec.description,
        description: asPlainText(nameOf(options[spec.name] ?? spec.default)),
        spec,
      }));
      const done = { label: '$(check) Continue', description: '', spec: undefined };
      const { spec } = await answered(
        vscode.window.showQuickPick([done, ...items], { title: `${format.label} options` }),
      );
      if (!spec) return this.remember(format, options);
      options[spec.name] = await askFor(format, spec, options[spec.name] ?? spec.default);
    }
  }

  /** The ids of the offers that were last written, the latest first. */
  recentTargets(): string[] {
    return this.memory.get<string[]>('recentTargets', []);
  }

  async noteTarget(id: string): Promise<void> {
    await this.memory.update('recentTargets', [...new Set([id, ...this.recentTargets()])].slice(0, RECENT_TARGETS));
  }

  private recall(format: TextCodec): Options {
    return this.memory.get<Options>(`options.${format.id}`, {});
  }

  private async remember(format: TextCodec, answers: Options): Promise<Options> {
    await this.memory.update(`options.${format.id}`, { ...this.recall(format), ...answers });
    return Object.fromEntries(Object.entries(answers).filter(([, value]) => value !== undefined));
  }
}

function nameOf(value: OptionValue | undefined): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return value === undefined ? 'automatic' : oneLine(String(value)) || 'none';
}

async function askFor(
  format: TextCodec,
  spec: OptionSpec,
  suggested: OptionValue | undefined,
): Promise<OptionValue | undefined> {
  const title = `${format.label}: ${spec.description}`;
  const choices = spec.type === 'boolean' ? [true, false] : spec.choices;
  if (choices) {
    const items = [...choices]
      .sort((a, b) => Number(b === suggested) - Number(a === suggested))
      .map((value) => ({ label: nameOf(value), value }));
    return (await answered(vscode.window.showQuickPick(items, { title }))).value;
  }
  const isOptional = spec.default === undefined;
  const parse = (text: string): OptionValue | undefined => {
    if (text === '' && isOptional) return undefined;
    return spec.type === 'number' ? Number(text.trim() || NaN) : text;
  };
  const validateInput = (text: string): string | undefined => {
    const expected = parse(text) === undefined ? undefined : expectation(spec, parse(text));
    return expected && `Enter ${expected}.`;
  };
  return parse(await answered(vscode.window.showInputBox({ title, value: String(suggested ?? ''), validateInput })));
}
