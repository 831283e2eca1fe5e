import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../scripts/processes.mjs';

/** All that these TypeScript modules export, for measuring what the library keeps to itself. */
export async function importSources(...paths) {
  const outfile = join(root, 'out', 'bench-sources.mjs');
  const stdin = { contents: paths.map((path) => `export * from './${path}';`).join('\n'), resolveDir: root };
  await build({ stdin, outfile, bundle: true, format: 'esm', packages: 'external' });
  return import(pathToFileURL(outfile).href);
}

/** Unlike the clock, it hardly depends on what else the machine does. */
export function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export function printTable(headings, rows) {
  for (const cells of [headings, headings.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

// glibc recycles blocks of up to 32 MB but maps larger ones afresh, which makes even Buffer look superlinear.
// Growth is therefore measured with fresh memory at both sizes.
export const FRESH_MEMORY = { MALLOC_MMAP_THRESHOLD_: '131072' };
