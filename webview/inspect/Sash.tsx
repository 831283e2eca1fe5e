import type { JSX } from 'preact';

/** Sets `--split`, the share of its parent that lies before it. A double click gives the choice back to the styles. */
export function Sash(): JSX.Element {
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    const sash = currentTarget as HTMLElement;
    if (!sash.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = sash.parentElement!.getBoundingClientRect();
    const share = sash.offsetHeight > sash.offsetWidth ? (clientX - left) / width : (clientY - top) / height;
    sash.parentElement!.style.setProperty('--split', `${100 * Math.max(0.15, Math.min(0.85, share))}%`);
  };
  return (
    <div
      class="sash"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onDblClick={({ currentTarget }) => currentTarget.parentElement!.style.removeProperty('--split')}
    />
  );
}
