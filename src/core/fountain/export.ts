import { DecodeError } from '../errors';
import { PeelingDecoder } from './peeling';
import { Transfer } from './receiver';
import type { Sender } from './sender';
import { blockOf } from './wires/wires';

export function checkRedundancy(redundancy: number): number {
  if (!(redundancy >= 1 && redundancy <= 100)) throw new DecodeError('The redundancy must be from 1 to 100');
  return redundancy;
}

/**
 * The sender's next frames, `redundancy` times k of them, and then each single slice at which peeling is stuck.
 * A file of frames cannot ask for another, and other receivers only peel. Peeling ends the same in any order,
 * so a scanner may join a loop of these frames anywhere.
 */
export function* decodableFrames(sender: Sender, redundancy: number): Generator<Uint8Array> {
  const { k } = sender;
  const peeling = new PeelingDecoder(k);
  const transfer = new Transfer(blockOf(sender.frameOf([0])).stream);
  const checked = (frame: Uint8Array): Uint8Array => {
    const block = blockOf(frame);
    if (peeling.solved.length < k) peeling.add(block.indices);
    transfer.add(block);
    return frame;
  };
  for (let left = checkRedundancy(redundancy) * k; left > 0; left--) yield checked(sender.next());
  for (let slice = 0; slice < k; slice++) if (!peeling.isSolved(slice)) yield checked(sender.frameOf([slice]));
  transfer.result();
}
