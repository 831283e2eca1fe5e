import { DecodeError, refusalOr } from '../../../../errors';
import type { Budget } from '../../../field';
import type { MessageField } from '../../message/item';
import { type Framing, readFramed } from '../framing';
import { gzippedFrames, inflateFrame } from '../grpc';
import { type Payload, payloadOf } from './records';

/** One message among some framed bytes. */
export interface Body {
  message: Payload;
  /** Where its header starts, and where it stands after that, compressed if it is. */
  head: number;
  from: number;
  to: number;
  isCompressed: boolean;
}

/** The messages in some bytes, unread, and the tree of what stands around them. */
export function bodiesOf(framing: Framing, bytes: Uint8Array, budget: Budget): { bodies: Body[]; root: MessageField } {
  const bodies: Body[] = [];
  const root = readFramed(framing, bytes, budget, (cursor, field, size) => {
    const [from, to] = [cursor.at, Math.min(cursor.end, cursor.at + size)];
    field.kind = 'map';
    bodies.push({ message: { bytes, from, to }, head: field.start, from, to, isCompressed: false });
    cursor.skip(size);
  });
  for (const frame of gzippedFrames(root)) {
    const inflated = refusalOr(() => inflateFrame(frame, budget));
    if (inflated instanceof DecodeError) frame.problem ??= { code: inflated.code, message: inflated.message };
    else {
      const { start: head, end: to, holds } = frame;
      bodies.push({ message: payloadOf(inflated), head, from: to - holds!.length, to, isCompressed: true });
    }
  }
  return { bodies: bodies.sort((a, b) => a.head - b.head), root };
}
