import { DecodeError } from '../errors';
import { parseFrame } from '../codecs/structure/qrs/frame';
import { Transfer } from './receiver';
import type { Sender } from './sender';

/**
 * The sender's next frames, `redundancy` times k of them, and as many more as it takes for them to decode.
 * A file of frames cannot ask for another, so this is checked rather than left to chance.
 */
export function* decodableFrames(sender: Sender, redundancy: number): Generator<Uint8Array> {
  if (!(redundancy >= 1 && redundancy <= 100)) throw new DecodeError('The redundancy must be from 1 to 100');
  let transfer: Transfer | undefined;
  for (let sent = 0; sent < redundancy * sender.k || !transfer?.decoder.isComplete; sent++) {
    const frame = sender.next();
    const block = parseFrame(frame);
    (transfer ??= new Transfer(block.stream)).add(block);
    yield frame;
  }
  transfer.result();
}
