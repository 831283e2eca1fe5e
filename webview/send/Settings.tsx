import type { JSX } from 'preact';
import { DEFAULT_TYPE } from '../../src/core/codecs/text/ur/resource';
import { GRID_PRESETS } from '../../src/core/fountain/grid';
import type { WireChoice } from '../../src/core/fountain/wires/wire';
import { wireById, WIRES } from '../../src/core/fountain/wires/wires';
import { Facts, Section, Select } from '../shared/controls';
import type { SendSettings } from '../worker/sending';

const PRESETS: readonly [sliceSize: number, label: string][] = [
  [80, 'Very poor camera'],
  [200, 'Wallet'],
  [250, 'Poor camera'],
  [500, 'Phone'],
  [1000, 'Good camera'],
  [1800, 'Screen capture'],
];
const LARGEST_SLICE = 2000;

export const DEFAULT_SETTINGS: SendSettings = {
  wire: WIRES[0].id,
  sliceSize: WIRES[0].sliceSize,
  prefix: '',
  type: '',
  compress: true,
};

interface Props {
  settings: SendSettings;
  onChange: (settings: SendSettings) => void;
}

/** The wire, and whether it is shown as one code or as a grid. */
export function ModeSelect({ settings, onChange }: Props): JSX.Element {
  const modes = WIRES.flatMap(({ id, label, choices }) => [
    { wire: id, grid: undefined, label: `One code, for ${label}` },
    ...(choices.includes('grid') ? [{ wire: id, grid: GRID_PRESETS[0], label: 'Fast: a grid, for Decant' }] : []),
  ]);
  return (
    <Select
      label="Mode"
      value={modes.find(({ wire, grid }) => wire === settings.wire && !grid === !settings.grid)!}
      choices={modes.map((mode) => [mode, mode.label])}
      onChange={({ wire, grid }) => onChange({ ...settings, wire, grid, sliceSize: wireById(wire).sliceSize })}
    />
  );
}

export function Settings({ settings, onChange }: Props): JSX.Element {
  const { wire, grid, sliceSize, compress } = settings;
  const has = (choice: WireChoice): boolean => wireById(wire).choices.includes(choice);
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
  const textControl = (name: 'prefix' | 'type', label: string, placeholder: string): [string, JSX.Element][] => {
    const input = (
      <input
        key={name}
        class="wide"
        type="text"
        aria-label={label}
        placeholder={placeholder}
        value={settings[name]}
        onChange={({ currentTarget }) => change({ [name]: currentTarget.value.trim() })}
      />
    );
    return has(name) ? [[label, input]] : [];
  };
  const gridControl = (
    <Select
      label="Receiver"
      value={grid}
      choices={GRID_PRESETS.map((preset) => [preset, preset.label])}
      onChange={(preset) => change({ grid: preset })}
    />
  );
  const singleCodeControls: [string, JSX.Element][] = [
    ['Slices', sizeControls],
    ...textControl('prefix', 'URL prefix', "none, or a scanner's address"),
    ...textControl('type', 'UR type', DEFAULT_TYPE),
  ];
  return (
    <Section title="Stream">
      <Facts facts={grid ? [['Receiver', gridControl]] : singleCodeControls} />
      {has('compress') && (
        <label class="row">
          <input
            type="checkbox"
            checked={compress}
            onChange={({ currentTarget }) => change({ compress: currentTarget.checked })}
          />
          Compress
        </label>
      )}
      <p class="muted">A change here can make another stream, and a receiver then starts again.</p>
    </Section>
  );
}
