import type { Field } from '../codecs/model';
import { oneLine } from '../wording';
import { chainOf } from './layers';
import { shownText } from './shown-text';

const LONGEST_VALUE = 200;

/** One line a field: its bytes, name, value and meaning. A nested value follows its field, after an arrow. */
export function printTree(root: Field): string {
  const width = 2 * String(root.end).length + 1;
  const lines: string[] = [];
  const print = (field: Field, indent: string): void => {
    const { name, problem, start, end, isSecret, children = [], inner } = field;
    const { value, summary } = field.likeliest ?? field;
    const line = (text: string, place = ''): number => lines.push(`${place.padStart(width)}  ${indent}${text}`);
    const shown = isSecret ? '(secret)' : value === undefined ? undefined : oneLine(value, LONGEST_VALUE);
    const meaning = summary === undefined || summary === value ? undefined : oneLine(summary, LONGEST_VALUE);
    const text = shown !== undefined && meaning ? `${shown} (${meaning})` : (shown ?? meaning);
    line(oneLine(name) + (text === undefined ? '' : `: ${text}`), start < end ? `${start}-${end}` : '');
    if (problem) line(`  ! ${oneLine(problem.message, LONGEST_VALUE)}`);
    for (const child of children) print(child, `${indent}  `);
    if (!inner) return;
    const innerText = shownText(inner);
    line(
      `  → ${chainOf(inner)}${innerText === undefined || inner.tree ? '' : `: ${oneLine(innerText, LONGEST_VALUE)}`}`,
    );
    if (inner.tree) print(inner.tree, `${indent}    `);
  };
  print(root, '');
  return lines.join('\n');
}
