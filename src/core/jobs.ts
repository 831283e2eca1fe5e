import { decompress } from './codecs/compression/methods';
import { compressionById } from './codecs/registry';
import { expandJson64, packJson64 } from './codecs/text/serialize64/json64';
import { convertAll } from './convert/batch';
import { readInput, writeOutput } from './convert/conversion';
import { editableText, parseNotation, printableStructures, printNotation } from './convert/notations';
import { applyEdit } from './inspect/edits';
import { peelAll, reread, valueOfBytes, valueOfText, withBytesAt } from './inspect/relayer';
import { find } from './inspect/search';
import { wholeTree } from './inspect/stage-tree';
import { summarise } from './inspect/summary';
import { analyse } from './recognise/detect';

type OverviewJobs = typeof import('./overview/jobs');
type Later<Job extends (...args: never[]) => unknown> = (...args: Parameters<Job>) => Promise<ReturnType<Job>>;

/** A job whose modules run only when it is first called, so that activation does not pay for them. */
function onFirstUse<Name extends keyof OverviewJobs>(name: Name): Later<OverviewJobs[Name]> {
  return async (...args) => Reflect.apply((await import('./overview/jobs'))[name], undefined, args) as never;
}

/** Work whose time grows with its input. Each takes and gives plain data, so that it can run in a worker. */
export const jobs = {
  analyse,
  applyEdit,
  convertAll,
  decompress: (id: string, bytes: Uint8Array): Uint8Array => decompress(compressionById(id), bytes),
  editableText,
  expandJson64,
  find,
  valueOfBytes,
  valueOfText,
  packJson64,
  parseNotation,
  peelAll,
  printableStructures,
  printNotation,
  readInput,
  reread,
  summarise,
  wholeTree,
  withBytesAt,
  writeOutput,
  carryBack: onFirstUse('carryBack'),
  findProblems: onFirstUse('findProblems'),
  formatJson: onFirstUse('formatJson'),
  listFile: onFirstUse('listFile'),
  listValues: onFirstUse('listValues'),
  moveToPlainKeys: onFirstUse('moveToPlainKeys'),
  openView: onFirstUse('openView'),
  syntaxFault: onFirstUse('syntaxFault'),
  withoutFinalLineFeeds: onFirstUse('withoutFinalLineFeeds'),
};

export type Jobs = typeof jobs;
