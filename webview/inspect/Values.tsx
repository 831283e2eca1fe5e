import type { JSX } from 'preact';
import type { BitRange } from '../../src/core/codecs/model';
import { LONGEST_INTEGER, valuesAt } from '../../src/core/inspect/values';
import { useQuery } from '../shared/hooks';
import { host } from '../shared/host';
import { byteOf } from './cursor';
import { highlighting, type Pointing } from './pointing';

export function Values({
  revision,
  selection,
  ...pointing
}: Pointing & { revision: number; selection: BitRange }): JSX.Element {
  const offset = byteOf(selection.start);
  const selected = byteOf(selection.start + selection.length - 1) - offset + 1;
  const { value: rows = [] } = useQuery(async () => {
    const { bytes, isMasked } = await host.readChunk(offset, offset + LONGEST_INTEGER);
    return valuesAt(isMasked.includes(1) ? bytes.subarray(0, isMasked.indexOf(1)) : bytes, selected);
  }, [revision, offset, selected]);
  return (
    <table class="values">
      <thead>
        <tr>
          <th>At byte {offset}</th>
          <th>Big-endian</th>
          <th>Little-endian</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, values }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {values.map((value, index) => {
              const range = value ? { start: 8 * offset, length: 8 * value.size } : undefined;
              return (
                <td key={index} class="code" {...highlighting(pointing, range)}>
                  {value ? (
                    <button class="link" onClick={() => pointing.onSelect(range!)}>
                      {value.text}
                    </button>
                  ) : (
                    <span class="muted">–</span>
                  )}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
