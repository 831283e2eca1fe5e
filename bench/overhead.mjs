// Frames received for each slice before a transfer completes, over seeded runs at 30% loss.
import bcUr from '@ngraveio/bc-ur';
import * as luby from 'luby-transform';
import { createReceiver, createSender } from '../dist/index.mjs';
import { seeded } from './seeded.mjs';

const LOSS = 0.3;
/** The count of frames does not depend on what a slice holds, so slices are small to save time. */
const SLICE_SIZE = 4;

const senders = {
  Decant: (bytes, seed) => createSender(bytes, { sliceSize: SLICE_SIZE, compress: false, seed }).next,
  'luby-transform'(bytes, seed) {
    Math.random = seeded(seed);
    const blocks = luby.createEncoder(bytes, SLICE_SIZE, false).fountain();
    return () => luby.blockToBinary(blocks.next().value);
  },
  // Three bytes of the message are the head of its byte string.
  'Decant, as a UR': (bytes) => createSender(bytes.subarray(3), { wire: 'ur', sliceSize: SLICE_SIZE }).nextText,
};

const receivers = {
  Decant: () => createReceiver().add,
  'luby-transform'() {
    const decoder = luby.createDecoder();
    return (frame) => decoder.addBlock(luby.binaryToBlock(frame));
  },
  '@ngraveio/bc-ur'() {
    const decoder = new bcUr.URDecoder();
    return (part) => {
      decoder.receivePart(part);
      return decoder.isComplete();
    };
  },
};

function framesPerSlice(sender, receiver, k, seed) {
  const random = seeded(~seed);
  const next = senders[sender](
    new Uint8Array(k * SLICE_SIZE).map(() => 256 * random()),
    seed,
  );
  const add = receivers[receiver]();
  let received = 0;
  for (let isComplete = false; !isComplete;) {
    const frame = next();
    if (random() < LOSS) continue;
    received++;
    isComplete = add(frame);
  }
  return received / k;
}

console.log('| Sender | Receiver | k | Runs | Median | 95th percentile |\n| --- | --- | --- | --- | --- | --- |');
for (const [sender, receiver, k, runs] of [
  ['Decant', 'Decant', 100, 1000],
  ['Decant', 'Decant', 1000, 400],
  ['Decant', 'Decant', 10_000, 100],
  ['luby-transform', 'Decant', 1000, 100],
  ['Decant', 'luby-transform', 1000, 20],
  ['luby-transform', 'luby-transform', 1000, 20],
  ['Decant, as a UR', 'Decant', 100, 40],
  ['Decant, as a UR', '@ngraveio/bc-ur', 100, 40],
]) {
  const ratios = Array.from({ length: runs }, (_, seed) => framesPerSlice(sender, receiver, k, seed));
  ratios.sort((a, b) => a - b);
  const [median, high] = [0.5, 0.95].map((share) => ratios[Math.ceil(share * runs) - 1]);
  console.log(`| ${sender} | ${receiver} | ${k} | ${runs} | ${median} | ${high} |`);
}
