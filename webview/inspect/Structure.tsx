import type { JSX } from 'preact';
import { oneLine } from '../../src/core/wording';
import { Section } from '../shared/controls';
import { PART_COLOURS } from './GridRow';
import { highlighting, type Pointing } from './pointing';
import type { Part } from '../../src/core/inspect/stages';

export function placeOf({ start, length }: NonNullable<Part['span']>): string {
  const isWholeBytes = start % 8 === 0 && length % 8 === 0;
  const [unit, first, size] = isWholeBytes ? ['byte', start / 8, length / 8] : ['bit', start, length];
  return size === 0 ? 'empty' : size === 1 ? `${unit} ${first}` : `${unit}s ${first}–${first + size - 1}`;
}

export function Structure({ parts, ...pointing }: Pointing & { parts: readonly Part[] }): JSX.Element {
  const placed = parts.filter(({ span }) => span);
  return (
    <Section title="Structure">
      <div class="scrolls" tabIndex={placed.length > 0 ? undefined : 0}>
        <table>
          <tbody>
            {parts.map((part, index) => {
              const { label, value, span } = part;
              return (
                <tr key={index} {...highlighting(pointing, span)}>
                  <th scope="row">
                    {span ? (
                      <button class="link" onClick={() => pointing.onSelect(span)}>
                        <i class={`swatch part-${placed.indexOf(part) % PART_COLOURS}`} />
                        {label}
                      </button>
                    ) : (
                      label
                    )}
                  </th>
                  <td class="code">{oneLine(value, 200)}</td>
                  <td class="muted place">{span && placeOf(span)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
