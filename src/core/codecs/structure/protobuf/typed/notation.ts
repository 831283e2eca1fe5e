import { equal, join } from '../../../../bytes/arrays';
import { DecodeError, outcomeOf } from '../../../../errors';
import { limits } from '../../../../limits';
import { count } from '../../../../wording';
import type { Notation } from '../../../codec';
import { gzip } from '../../../compression/deflate';
import { itemsOf } from '../../message/item';
import { layOut } from '../../message/layout';
import { type Json, parseJson } from '../../message/parse-json';
import { refuseFault } from '../../message/print-json';
import type { Framing } from '../framing';
import { messageOf, type Typing } from '../schema/model';
import { type Body, bodiesOf } from './bodies';
import { JsonWriter } from './from-json';
import { isSame, listOf, pieceOf, refusalOf } from './json-values';
import { framingFor } from './ranking';
import { bytesIn, recordsIn } from './records';
import { JsonPrinter } from './to-json';

/** The canonical JSON of a type. Several messages are an array, and what frames them stays as it is. */
export function canonicalJson(typing: Typing): Notation {
  const { schema } = typing;
  const type = messageOf(schema, typing.type);

  function wholeBodiesOf(framing: Framing, bytes: Uint8Array, note?: (loss: string) => void): Body[] {
    const { bodies, root } = bodiesOf(framing, bytes, { bytes: limits.bytes, fields: limits.treeFields });
    refuseFault(root);
    if (root.kind === 'sequence' && itemsOf(root).length > bodies.length)
      note?.('frames that hold no protobuf are left out');
    return bodies;
  }

  function rewrite(json: Json, original: Uint8Array): Uint8Array {
    const framing = framingFor(original, typing);
    const bodies = wholeBodiesOf(framing, original);
    const messages = bodies.length === 1 ? [json] : json.kind === 'array' ? json.children! : undefined;
    if (messages?.length !== bodies.length)
      throw refusalOf(json, `The stream has ${count(bodies.length, 'message')}, so an array of as many must start`);
    const [printer, writer] = [new JsonPrinter(schema), new JsonWriter(schema)];
    const pieces: Uint8Array[] = [];
    let at = 0;
    bodies.forEach(({ message, head, from, to, isCompressed }, i) => {
      const old = recordsIn(message);
      if (isSame(printer.message(type, old), messages[i])) return;
      const written = writer.message(type, messages[i], old);
      if (equal(written, bytesIn(message))) return;
      const stored = isCompressed ? gzip.compress!(written) : written;
      pieces.push(original.subarray(at, head), framing.resized(original.subarray(head, from), stored.length), stored);
      at = to;
    });
    return join([...pieces, original.subarray(at)]);
  }

  return {
    id: 'json',
    label: 'JSON',
    extension: 'json',
    print(bytes, note) {
      const printer = new JsonPrinter(schema, note);
      const bodies = wholeBodiesOf(framingFor(bytes, typing), bytes, note);
      const messages = bodies.map(({ message }) => printer.message(type, recordsIn(message)));
      return layOut(pieceOf(messages.length === 1 ? messages[0] : listOf(messages)), 0);
    },
    parse(text, original) {
      const json = parseJson(text);
      const bytes = outcomeOf(() => (original ? rewrite(json, original) : new JsonWriter(schema).message(type, json)));
      if (bytes instanceof DecodeError) throw new DecodeError(bytes.reason, bytes.offset, text).as(bytes.code);
      return bytes;
    },
  };
}
