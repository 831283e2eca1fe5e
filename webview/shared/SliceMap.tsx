import type { JSX } from 'preact';
import { count } from '../../src/core/wording';
import type { DecoderView } from '../worker/decoder-view';

const STATE_NAMES = ['unknown', 'pending', 'solved'];

/** Each state has a shape of its own as well as a colour: hollow, half, full. */
export function SliceMap({ decoder: { cells, slicesPerCell, solved, k } }: { decoder: DecoderView }): JSX.Element {
  return (
    <>
      <div class="slice-map" role="img" aria-label={`${solved} of ${count(k, 'slice')} solved`}>
        {Array.from(cells, (state, index) => (
          <i key={index} class={`slice ${STATE_NAMES[state]}`} />
        ))}
      </div>
      <div class="row legend muted">
        {STATE_NAMES.map((name) => (
          <span key={name}>
            <i class={`slice ${name}`} /> {name}
          </span>
        ))}
        {slicesPerCell > 1 && <span>{slicesPerCell} slices a square</span>}
      </div>
    </>
  );
}
