import { find } from './inspect/search';
import { wholeTree } from './inspect/stage-tree';
import { summarise } from './inspect/summary';
import { convertAll } from './convert/batch';
import { readInput, writeOutput } from './convert/conversion';
import { editableText, parseNotation, printableStructures, printNotation } from './convert/notations';
import { applyEdit } from './inspect/edits';
import { layersOfBytes, layersOfText, reread, withBytesAt } from './inspect/layered';
import { expandJson64, packJson64 } from './codecs/text/serialize64/json64';
import { analyse } from './recognise/detect';
import { compressionById } from './codecs/registry';
import { decompress } from './codecs/compression/methods';

/** Work whose time grows with its input. Each takes and gives plain data, so that it can run in a worker. */
export const jobs = {
  analyse,
  applyEdit,
  convertAll,
  decompress: (id: string, bytes: Uint8Array): Uint8Array => decompress(compressionById(id), bytes),
  editableText,
  expandJson64,
  find,
  layersOfBytes,
  layersOfText,
  packJson64,
  parseNotation,
  printableStructures,
  printNotation,
  readInput,
  reread,
  summarise,
  wholeTree,
  withBytesAt,
  writeOutput,
};

export type Jobs = typeof jobs;
