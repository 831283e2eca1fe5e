// What is measured. Each contender prepares its input, and gives the function to time.
import * as scure from '@scure/base';
import bs58 from 'bs58';
import { Base64 } from 'js-base64';
import * as luby from 'luby-transform';
import * as raptorq from 'raptorq/raptorq.js';
import raptorqModule from 'raptorq/raptorq_bg.wasm';
import { createReceiver, createSender, decode, encode } from '../dist/index.cjs';
import { seeded } from './seeded.mjs';

const SLICE_SIZE = 1000;
const LOSS = 0.3;

const viaBuffer = (id) => ({
  encode: (bytes) => Buffer.from(bytes.buffer).toString(id),
  decode: (text) => Buffer.from(text, id),
});

const CODECS = {
  base64: {
    Buffer: viaBuffer('base64'),
    'js-base64': { encode: (bytes) => Base64.fromUint8Array(bytes), decode: Base64.toUint8Array },
    '@scure/base': scure.base64,
  },
  hex: { Buffer: viaBuffer('hex'), '@scure/base': scure.hex },
  base32: { '@scure/base': scure.base32 },
  base58: { bs58 },
};

function codecWork(id) {
  const codecs = Object.entries({
    Decant: { encode: (bytes) => encode(id, bytes), decode: (text) => decode(id, text).bytes },
    ...CODECS[id],
  });
  const contenders = (prepare) =>
    Object.fromEntries(codecs.map(([name, codec]) => [name, (bytes) => prepare(codec, bytes)]));
  return {
    [`${id} encode`]: contenders((codec, bytes) => () => codec.encode(bytes)),
    [`${id} decode`]: contenders((codec, bytes) => {
      const text = encode(id, bytes);
      return () => codec.decode(text);
    }),
  };
}

/** As many of luby-transform's frames as its own decoder could need. */
function lubyFrames(bytes) {
  Math.random = seeded(1);
  const blocks = luby.createEncoder(bytes, SLICE_SIZE, false).fountain();
  return Array.from({ length: (2.5 * bytes.length) / SLICE_SIZE }, () => luby.blockToBinary(blocks.next().value));
}

export const WORK = {
  ...Object.assign({}, ...Object.keys(CODECS).map(codecWork)),

  'LT decode': {
    Decant(bytes) {
      const frames = lubyFrames(bytes);
      return () => {
        const receiver = createReceiver();
        frames.some((frame) => receiver.add(frame));
        return receiver.result().bytes;
      };
    },
    'luby-transform'(bytes) {
      const frames = lubyFrames(bytes);
      return () => {
        const decoder = luby.createDecoder();
        frames.some((frame) => decoder.addBlock(luby.binaryToBlock(frame)));
        return decoder.getDecoded();
      };
    },
  },

  'LT encode and decode': {
    Decant: (bytes) => () => {
      const [random, receiver] = [seeded(1), createReceiver()];
      const sender = createSender(bytes, { sliceSize: SLICE_SIZE, compress: false, seed: 1 });
      for (let frame = sender.next(); random() < LOSS || !receiver.add(frame);) frame = sender.next();
      return receiver.result().bytes;
    },
    raptorq(bytes) {
      raptorq.initSync(raptorqModule);
      return () => {
        const random = seeded(1);
        const encoder = raptorq.Encoder.with_defaults(bytes, SLICE_SIZE);
        const decoder = raptorq.Decoder.with_defaults(BigInt(bytes.length), SLICE_SIZE);
        const packets = encoder.encode(Math.ceil((0.47 * bytes.length) / SLICE_SIZE));
        let result;
        packets.some((packet) => random() >= LOSS && (result = decoder.decode(packet)));
        [encoder, decoder].forEach((object) => object.free());
        return result;
      };
    },
  },
};
