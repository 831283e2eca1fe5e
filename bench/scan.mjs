// `decant scan` beside a bare search of the same files, and its memory as files grow in number. Run after a build.
// Arguments: folders to take in place of the source in node_modules.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { root } from '../scripts/processes.mjs';
import { printTable } from './shared.mjs';

const SOURCE_BYTES = 50e6;
const SOURCE_FILE = /\.(?:[cm]?[jt]s|json|md|ya?ml)$/;
const FILES_IN_FOLDER = 200;
const RUNS = 2;

const SCAN = [join(root, 'dist', 'cli.cjs'), 'scan'];
const BARE_SEARCH = [
  '-e',
  String.raw`for (const entry of fs.readdirSync('.', { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || entry.parentPath.split(path.sep).includes('.git')) continue;
    const bytes = fs.readFileSync(path.join(entry.parentPath, entry.name));
    if (!bytes.subarray(0, 8000).includes(0)) bytes.toString().match(/[\w+/%-]{4,}={0,2}/g);
  }`,
];
const REPORT = `import fs from 'node:fs'; process.on('exit', () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));`;

function measure(args, cwd) {
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, ['--import', `data:text/javascript,${REPORT}`, ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`${args[0]} ended with status ${status}.`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { wall: (performance.now() - start) / 1e3, cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024 };
}

const fastest = (args, cwd) =>
  Array.from({ length: RUNS }, () => measure(args, cwd)).sort((a, b) => a.wall - b.wall)[0];

/** Runs `use` on a new folder, which `fill` fills by asking for the path of each next file. */
function inFolder(fill, use) {
  const folder = mkdtempSync(join(tmpdir(), 'decant-bench-'));
  let files = 0;
  try {
    fill(() => {
      const parent = join(folder, String(Math.floor(files / FILES_IN_FOLDER)));
      mkdirSync(parent, { recursive: true });
      return join(parent, `${files++}.txt`);
    });
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** An even sample of the source in node_modules. */
function copySource(nextPath) {
  const modules = join(root, 'node_modules');
  const all = readdirSync(modules, { recursive: true })
    .filter((name) => SOURCE_FILE.test(name))
    .sort()
    .map((name) => ({ path: join(modules, name), stats: statSync(join(modules, name)) }))
    .filter(({ stats }) => stats.isFile());
  const share = SOURCE_BYTES / all.reduce((sum, { stats }) => sum + stats.size, 0);
  let [seen, copied] = [0, 0];
  for (const { path, stats } of all) {
    if (copied > share * (seen += stats.size)) continue;
    copyFileSync(path, nextPath());
    copied += stats.size;
  }
  console.log(`${(copied / 1e6).toFixed(0)} MB of source from node_modules.\n`);
}

function compare(name, folder) {
  const [bare, scan] = [BARE_SEARCH, SCAN].map((args) => fastest(args, folder));
  const ratios = ['wall', 'cpu'].map((key) => `${(scan[key] / bare[key]).toFixed(1)}×`);
  return [name, `${bare.wall.toFixed(1)} s`, `${scan.wall.toFixed(1)} s`, ...ratios, `${scan.memory.toFixed(0)} MiB`];
}

function memoryFor(count) {
  const fill = (nextPath) => {
    writeFileSync(join(nextPath(), '..', '..', '.gitignore'), '*.log\n');
    for (let i = 0; i < count; i++) writeFileSync(nextPath(), `note: ${btoa(`this is the note of file ${i}`)}\n`);
  };
  return [count, inFolder(fill, (folder) => measure(SCAN, folder).memory.toFixed(0))];
}

const folders = process.argv.slice(2);
printTable(
  ['Files', 'Bare search', '`decant scan`', 'Ratio', 'Ratio of CPU time', 'Peak memory'],
  folders.length > 0
    ? folders.map((folder) => compare(basename(folder), folder))
    : [inFolder(copySource, (folder) => compare('Source', folder))],
);
if (folders.length === 0)
  printTable(
    ['Files with one value each', 'Peak memory of `decant scan`, MiB'],
    [5_000, 20_000, 60_000].map(memoryFor),
  );
