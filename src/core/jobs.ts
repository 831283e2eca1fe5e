import { decompress } from './codecs/compression/methods';
import type { Value } from './codecs/model';
import { compressionById } from './codecs/registry';
import { parseSchemaFile } from './codecs/structure/protobuf/schema/files';
import { expandJson64, packJson64 } from './codecs/text/serialize64/json64';
import { compareDocuments, compareValues } from './compare/compare';
import { convertAll } from './convert/batch';
import { readInput, writeOutput } from './convert/conversion';
import { editableText, parseNotation, printableStructures, printNotation } from './convert/notations';
import { applyEdit } from './inspect/edits';
import { withNested } from './inspect/nested-edits';
import { listEntries, openEntry } from './inspect/opening';
import { peelAll, reread, valueOfBytes, valueOfText, withBytesAt } from './inspect/relayer';
import { withFile } from './inspect/replacing';
import { find } from './inspect/search';
import { wholeTree } from './inspect/stage-tree';
import { summarise } from './inspect/summary';
import { credentialsIn, credentialsInFile } from './crypto/credentials';
import { valueOfVariable } from './debug/value';
import { limits } from './limits';
import { listAndCheck } from './overview/checked-listing';
import { listFile } from './overview/files';
import { listValues } from './overview/listing';
import { moveToPlainKeys } from './overview/plain-keys/move';
import { findProblems } from './overview/problems';
import { formatJson, syntaxFault } from './overview/text-languages';
import { carryBack } from './overview/view/carry-back';
import { withoutFinalLineFeeds } from './overview/view/line-feeds';
import { openView } from './overview/view/view';
import { analyse } from './recognise/detect';
import { probeBytes } from './recognise/probe';

/** Work whose time grows with its input. Each takes and gives plain data, so that it can run in a worker. */
export const jobs = {
  analyse,
  applyEdit,
  compareDocuments,
  compareValues,
  convertAll,
  decompress: (id: string, bytes: Uint8Array): Uint8Array => decompress(compressionById(id), bytes),
  credentialsIn,
  credentialsInFile,
  editableText,
  expandJson64,
  find,
  listEntries,
  openEntry,
  valueOfBytes,
  valueOfFile: (bytes: Uint8Array): Value => probeBytes(bytes, limits.bytes),
  valueOfText,
  valueOfVariable,
  packJson64,
  parseNotation,
  parseSchemaFile,
  peelAll,
  printableStructures,
  printNotation,
  readInput,
  reread,
  summarise,
  wholeTree,
  withBytesAt,
  withFile,
  withNested,
  writeOutput,
  carryBack,
  findProblems,
  formatJson,
  listAndCheck,
  listFile,
  listValues,
  moveToPlainKeys,
  openView,
  syntaxFault,
  withoutFinalLineFeeds,
};

export type Jobs = typeof jobs;
