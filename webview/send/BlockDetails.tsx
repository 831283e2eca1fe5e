import type { JSX } from 'preact';
import { toSpacedHex } from '../../src/core/bytes/digits/hex';
import { Button, Facts, Notice, Section } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { host } from '../shared/host';
import type { Frame } from '../worker/sending';

const SHOWN_ROWS = 4;
const ROW_SIZE = 4;

export function BlockDetails({ frame }: { frame: Frame }): JSX.Element {
  const [run, error] = useAction();
  const rows = Array.from({ length: SHOWN_ROWS }, (_, row) =>
    frame.data.subarray(row * ROW_SIZE, (row + 1) * ROW_SIZE),
  );
  const bitsOf = (row: Uint8Array): string => Array.from(row, (byte) => byte.toString(2).padStart(8, '0')).join(' ');
  return (
    <Section title="Block">
      <Facts
        facts={frame.fields.map(({ name: label, value }) => [
          label,
          <span class="code one-line" title={value}>
            {value}
          </span>,
        ])}
      />
      <table class="code block-data">
        <thead>
          <tr>
            <th>First data bytes</th>
            <th>Bits</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              <td>{toSpacedHex(row)}</td>
              <td>{bitsOf(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div class="row">
        <Button label="Copy Frame" icon="copy" onClick={() => run(() => host.copyText(frame.text))} />
        <Button
          label="Inspect Block"
          icon="inspect"
          onClick={() => run(() => host.inspectBytes({ name: `Block ${frame.number}`, bytes: frame.bytes }))}
        />
      </div>
      <Notice kind="error">{error}</Notice>
    </Section>
  );
}
