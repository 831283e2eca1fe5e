// `decant scan` beside a bare search of the same files, and its memory as files grow in number. Run after a build.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/processes.mjs';

const SOURCE_BYTES = 50e6;
const SOURCE_FILE = /\.(?:[cm]?[jt]s|json|md|ya?ml)$/;
const FILES_IN_FOLDER = 200;
const RUNS = 2;

const SCAN = [join(root, 'dist', 'cli.cjs'), 'scan'];
const BARE_SEARCH = [
  '-e',
  String.raw`for (const path of fs.readdirSync('.', { recursive: true }))
    if (path.includes('.')) fs.readFileSync(path, 'utf8').match(/[\w+/%-]{4,}={0,2}/g);`,
];
const REPORT = `import fs from 'node:fs'; process.on('exit', () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));`;

function measure(args, cwd) {
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, ['--import', `data:text/javascript,${REPORT}`, ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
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
    return use(folder, files);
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

inFolder(copySource, (folder, files) => {
  const [bare, scan] = [BARE_SEARCH, SCAN].map((args) => fastest(args, folder));
  console.log(
    `| ${files} files | Read and one regular expression | \`decant scan\` | Ratio |\n| --- | --- | --- | --- |`,
  );
  for (const [label, key] of Object.entries({ Seconds: 'wall', 'CPU seconds': 'cpu' })) {
    console.log(
      `| ${label} | ${bare[key].toFixed(2)} | ${scan[key].toFixed(2)} | ${(scan[key] / bare[key]).toFixed(1)} |`,
    );
  }
});

console.log('\n| Files with one value each | Peak memory of `decant scan`, MiB |\n| --- | --- |');
for (const count of [5_000, 20_000, 60_000]) {
  const fill = (nextPath) => {
    writeFileSync(join(nextPath(), '..', '..', '.gitignore'), '*.log\n');
    for (let i = 0; i < count; i++) writeFileSync(nextPath(), `note: ${btoa(`this is the note of file ${i}`)}\n`);
  };
  console.log(`| ${count} | ${inFolder(fill, (folder) => measure(SCAN, folder).memory.toFixed(0))} |`);
}
