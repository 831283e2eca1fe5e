import type { JSX } from 'preact';
import { count } from '../../src/core/wording';
import type { InspectState } from '../../src/panel/protocol';
import { Facts } from '../shared/controls';
import { useQuery } from '../shared/hooks';
import { host } from '../shared/host';

export function Summary({ state: { revision, size, stages, stage } }: { state: InspectState }): JSX.Element {
  const { value, error } = useQuery(async () => ({ revision, ...(await host.summarise()) }), [revision]);
  // A hash of the bytes as they were would be worse than none.
  const summary = value?.revision === revision ? value : undefined;
  const code = (text: string | undefined): JSX.Element => <span class="code">{text ?? (error ? '–' : '…')}</span>;
  return (
    <Facts
      facts={[
        ['Size', count(size, 'byte')],
        ['Type', stages[stage]],
        ['Entropy', summary ? `${summary.entropy.toFixed(2)} bits a byte` : code(undefined)],
        ['CRC-32', code(summary?.crc32)],
        ['SHA-256', code(summary?.sha256)],
      ]}
    />
  );
}
