import { find } from './bytes/search';
import { summarise } from './bytes/summary';
import { decompress } from './compression';
import { convertAll } from './convert/batch';
import { readInput, writeOutput } from './convert/conversion';
import { applyEdit } from './inspect/edits';
import { layersOfBytes, layersOfText, reread, withBytesAt } from './inspect/layered';
import { expandJson64, packJson64 } from './json/json64';
import { analyse } from './recognise/detect';

/** Work whose time grows with its input. Each takes and gives plain data, so that it can run in a worker. */
export const jobs = {
  analyse,
  applyEdit,
  convertAll,
  decompress,
  expandJson64,
  find,
  layersOfBytes,
  layersOfText,
  packJson64,
  readInput,
  reread,
  summarise,
  withBytesAt,
  writeOutput,
};

export type Jobs = typeof jobs;
