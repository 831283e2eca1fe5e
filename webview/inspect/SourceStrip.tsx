import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { BitRange } from '../../src/core/codecs/model';
import { overlaps } from '../../src/core/inspect/mask';
import { revealInvisible } from '../../src/core/wording';
import { useQuery } from '../shared/hooks';
import { host } from '../shared/host';
import { dispatch } from '../shared/keys';

interface Props {
  revision: number;
  selection: BitRange;
  onSelect: (range: BitRange) => void;
}

/** The encoded text around the selection. Each character knows which bits it carries. */
export function SourceStrip({ revision, selection, onSelect }: Props): JSX.Element {
  const { value: pieces = [] } = useQuery(() => host.readSource(selection.start), [revision, selection.start]);
  const anchor = useRef<BitRange>(selection);
  const select = (to: BitRange, extend: boolean): void => {
    if (!extend) anchor.current = to;
    const start = Math.min(anchor.current.start, to.start);
    onSelect({ start, length: Math.max(anchor.current.start, to.start) + to.length - start });
  };

  const move = (step: number, extend: boolean) => (): void => {
    const marked = pieces.flatMap(({ bits }) => (bits && overlaps(selection, bits.start, bits.length) ? [bits] : []));
    const from = marked.at(step === 1 ? -1 : 0);
    if (from) select({ ...from, start: Math.max(0, from.start + step * from.length) }, extend);
  };
  const onKeyDown = (event: KeyboardEvent): void =>
    dispatch(event, {
      ArrowLeft: move(-1, false),
      ArrowRight: move(1, false),
      'Shift+ArrowLeft': move(-1, true),
      'Shift+ArrowRight': move(1, true),
    });

  return (
    <div
      class="source code"
      role="group"
      tabIndex={0}
      aria-label="Source characters; the arrow keys select their bits"
      onKeyDown={onKeyDown}
    >
      {pieces.map(({ text, bits }, index) =>
        bits ? (
          <span
            key={index}
            class={overlaps(selection, bits.start, bits.length) ? 'digit selected' : 'digit'}
            onMouseDown={({ shiftKey }) => select(bits, shiftKey)}
            onMouseEnter={({ buttons }) => buttons === 1 && select(bits, true)}
          >
            {text}
          </span>
        ) : (
          <span key={index} class="muted">
            {revealInvisible(text.replace(/\r?\n\s*/g, '↵'))}
          </span>
        ),
      )}
    </div>
  );
}
