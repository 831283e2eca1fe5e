import type { ComponentChildren, JSX } from 'preact';
import { dispatch } from './keys';

interface Props<T> {
  label: string;
  tabs: readonly (readonly [id: T, title: string])[];
  /** Missing while all are closed. */
  current?: T;
  onPick: (id: T) => void;
  children?: ComponentChildren;
}

/** The tab `x` has the element id `x-tab`, for its panel to refer to. */
export function Tabs<T extends string>({ label, tabs, current, onPick, children }: Props<T>): JSX.Element {
  const index = tabs.findIndex(([id]) => id === current);
  const step = (by: number) => (): void => {
    const [next] = tabs.at((index + by) % tabs.length)!;
    onPick(next);
    document.getElementById(`${next}-tab`)!.focus();
  };
  return (
    <div class="tabs">
      <div
        role="tablist"
        aria-label={label}
        onKeyDown={(event) => dispatch(event, { ArrowLeft: step(-1), ArrowRight: step(1) })}
      >
        {tabs.map(([id, title], i) => (
          <button
            key={id}
            id={`${id}-tab`}
            role="tab"
            aria-selected={id === current}
            tabIndex={i === Math.max(0, index) ? 0 : -1}
            onClick={() => onPick(id)}
          >
            {title}
          </button>
        ))}
      </div>
      {children}
    </div>
  );
}
