// Measures the built product beside its peers. An argument picks the rows whose work or host contains it.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/browser.mjs';
import { root } from '../scripts/processes.mjs';
import { OLDEST } from '../scripts/server.mjs';
import { runInServer } from '../test/support/hosts.mjs';
import { FRESH_MEMORY } from './shared.mjs';

const MB = 1e6;
const bothWays = (id, ...rest) => ['encode', 'decode'].map((way) => [`${id} ${way}`, ...rest]);

/** Work, size, host and peers. */
const ROWS = [
  ...['base64', 'hex'].flatMap((id) => bothWays(id, 10 * MB, 'Node', ['Buffer'])),
  ...['no Buffer', 'Chromium'].flatMap((host) => [
    ...bothWays('base64', 10 * MB, host, ['js-base64', '@scure/base']),
    ...bothWays('hex', 10 * MB, host, ['@scure/base']),
  ]),
  ...bothWays('base32', 10 * MB, 'Node', ['@scure/base']),
  ...bothWays('base58', 65_536, 'Node', ['bs58']),
  ['LT decode', MB, 'Node', ['luby-transform']],
  ['LT encode and decode', 10 * MB, 'Node', ['raptorq']],
];

const bundle = join(root, 'out', 'bench.js');
await build({
  entryPoints: [join(root, 'bench/measure.mjs')],
  outfile: bundle,
  bundle: true,
  target: 'es2022',
  loader: { '.wasm': 'binary' },
  logLevel: 'error',
});
const browser = await launchBrowser('--js-flags=--expose-gc');

async function measure(host, task, env) {
  if (host === 'Chromium') {
    const page = await browser.newPage();
    await page.addScriptTag({ path: bundle });
    return page.evaluate((given) => globalThis.measure(given), task).finally(() => page.close());
  }
  const script = `
    ${host === 'no Buffer' ? 'delete globalThis.Buffer;' : ''}
    require(${JSON.stringify(bundle)});
    const idle = process.memoryUsage.rss();
    console.log(JSON.stringify({ ...measure(${JSON.stringify(task)}), peak: 1024 * process.resourceUsage().maxRSS - idle }));`;
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', '-e', script], { env: { ...process.env, ...env } }));
}

const figure = (value, unit) => (Number.isFinite(value) ? `${Number(value.toPrecision(3))}${unit}` : '–');
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const isWanted = (...names) => names.some((name) => name.includes(process.argv[2] ?? ''));

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, Chromium ${browser.version()}\n`);
const headings = [
  'Work',
  'Host',
  'Decant',
  'Fastest peer',
  'Speed',
  'Peak, ours / peer',
  '10× size: time',
  '10× size: memory',
];
printRow(...headings);
printRow(...headings.map(() => '---'));

for (const [work, size, host, peers] of ROWS.filter(([work, , host]) => isWanted(work, host))) {
  const ours = await measure(host, { work, size, contender: 'Decant' });
  const theirs = [];
  for (const contender of peers) theirs.push({ contender, ...(await measure(host, { work, size, contender })) });
  if (theirs.some(({ hash }) => hash !== ours.hash)) throw new Error(`The outputs of "${work}" differ.`);
  const [best] = theirs.sort((a, b) => a.ms - b.ms);
  const small = await measure(host, { work, size, contender: 'Decant' }, FRESH_MEMORY);
  const large = await measure(host, { work, size: 10 * size, contender: 'Decant' }, FRESH_MEMORY);
  const [speed, time, memory] = [best.ms / ours.ms, large.ms / small.ms, large.peak / small.peak];
  printRow(
    work,
    host,
    figure(ours.ms, ' ms'),
    `${best.contender}, ${figure(best.ms, ' ms')}`,
    figure(speed, '×'),
    ours.peak ? `${figure(ours.peak / MB, '')} / ${figure(best.peak / MB, ' MB')}` : '–',
    figure(time, '×'),
    figure(memory, '×'),
  );
}
await browser.close();

if (isWanted('hover')) {
  const { version, small, tenth, large } = await runInServer(OLDEST, 'node', "export * from './bench/hover.mjs';");
  console.log(
    `\nHover in VS Code ${version}, on one line: ${figure(small, ' ms')} in 1 kB, ${figure(tenth, ' ms')} in 1 MB, ${figure(large, ' ms')} in 10 MB.`,
  );
  console.log(`10 MB takes ${figure(large / small, '×')} the time of 1 kB.`);
}
