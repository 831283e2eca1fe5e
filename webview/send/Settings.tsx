import type { JSX } from 'preact';
import { Facts, Section, Select } from '../shared/controls';
import type { SendSettings } from '../worker/sending';

const PRESETS: readonly [sliceSize: number, label: string][] = [
  [80, 'Very poor camera'],
  [250, 'Poor camera'],
  [500, 'Phone'],
  [1000, 'Good camera'],
  [1800, 'Screen capture'],
];
const LARGEST_SLICE = 2000;

export function Settings({
  settings,
  onChange,
}: {
  settings: SendSettings;
  onChange: (settings: SendSettings) => void;
}): JSX.Element {
  const { sliceSize, prefix, compress } = settings;
  const change = (changed: Partial<SendSettings>): void => onChange({ ...settings, ...changed });
  const presets = PRESETS.some(([size]) => size === sliceSize) ? PRESETS : [...PRESETS, [sliceSize, 'Custom'] as const];
  const setSize = (size: number): void =>
    change({ sliceSize: Math.max(1, Math.min(LARGEST_SLICE, Math.round(size) || 1)) });
  const sizeControls = (
    <div class="row">
      <Select label="Slice size preset" value={sliceSize} choices={presets} onChange={setSize} />
      <input
        type="number"
        aria-label="Slice size in bytes"
        min={1}
        max={LARGEST_SLICE}
        value={sliceSize}
        onChange={({ currentTarget }) => setSize(currentTarget.valueAsNumber)}
      />
      bytes
    </div>
  );
  const prefixControl = (
    <input
      class="wide"
      type="text"
      aria-label="URL prefix"
      placeholder="none, or a scanner's address"
      value={prefix}
      onChange={({ currentTarget }) => change({ prefix: currentTarget.value.trim() })}
    />
  );
  return (
    <Section title="Stream">
      <Facts
        facts={[
          ['Slices', sizeControls],
          ['URL prefix', prefixControl],
        ]}
      />
      <label class="row">
        <input
          type="checkbox"
          checked={compress}
          onChange={({ currentTarget }) => change({ compress: currentTarget.checked })}
        />
        Compress
      </label>
      <p class="muted">Another slice size or compression makes another stream, so a receiver starts again.</p>
    </Section>
  );
}
