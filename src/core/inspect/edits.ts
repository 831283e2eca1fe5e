import { concat, copyOf, equal } from '../bytes/arrays';
import { type BitField, writeField } from '../bytes/bit-fields';
import type { Options, Value } from '../codecs/model';
import { DecodeError } from '../errors';
import { limits, refuseOver } from '../limits';
import { type Operation, type OperationId, OPERATIONS } from './operations';
import { withBytesAt } from './relayer';
import { payloadStartOf, stagesOf } from './stages';

export type Edit =
  | { kind: 'flip'; bit: number }
  | { kind: 'byte'; offset: number; value: number }
  | { kind: 'field'; field: BitField; text: string }
  | { kind: 'operation'; id: OperationId; argument: string; selection?: [start: number, end: number] };

export function applyEdit(value: Value, stageIndex: number, edit: Edit, formatOptions?: Options): Value {
  const stages = stagesOf(value);
  const stage = stages[stageIndex];
  const start = payloadStartOf(stage);
  const bytes =
    start === undefined
      ? edited(stage.bytes, edit)
      : editedPayload(stage.bytes, start, stages[stageIndex + 1].bytes, edit);
  refuseOver(limits.bytes, bytes.length, 'The result');
  return withBytesAt(value, stage.layers.length, bytes, formatOptions);
}

function edited(bytes: Uint8Array, edit: Edit): Uint8Array {
  if (edit.kind === 'field') return writeField(bytes, edit.field, edit.text);
  if (edit.kind !== 'operation') {
    const copy = copyOf(bytes);
    if (edit.kind === 'byte') copy[edit.offset] = edit.value;
    else copy[Math.floor(edit.bit / 8)] ^= 0x80 >> (edit.bit % 8);
    return copy;
  }
  const { id, argument, selection } = edit;
  const operation: Operation = OPERATIONS[id];
  if (id === 'slice' && argument.trim() === '' && selection) return operation.apply(bytes, selection.join(':'));
  if (!selection || !operation.isLocal) return operation.apply(bytes, argument);
  const [start, end] = selection;
  return concat(bytes.subarray(0, start), operation.apply(bytes.subarray(start, end), argument), bytes.subarray(end));
}

/** In a packet only the payload is the user's to change; the format writes the rest. */
function editedPayload(packet: Uint8Array, start: number, payload: Uint8Array, edit: Edit): Uint8Array {
  const end = start + payload.length;
  const refusal = new DecodeError('Only the payload can be changed here. The header and checksum follow from it');
  if (edit.kind === 'operation') {
    const { selection } = edit;
    if (selection && (selection[0] < start || selection[1] > end)) throw refusal;
    return edited(payload, { ...edit, selection: selection && [selection[0] - start, selection[1] - start] });
  }
  const changed = edited(packet, edit);
  const around = (bytes: Uint8Array): Uint8Array => concat(bytes.subarray(0, start), bytes.subarray(end));
  if (!equal(around(changed), around(packet))) throw refusal;
  return changed.subarray(start, end);
}
