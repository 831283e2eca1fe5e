import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import manifest from '../../package.json';
import { HELP, listFormats } from '../../src/cli/help';
import { decode, formats } from '../../src/index';
import { toHex } from './helpers.mjs';

const CODE_BLOCK = /^ *```(\w*)\n([^]*?)^ *```$/gm;

function readPage(path) {
  const text = readFileSync(path, 'utf8');
  const blocks = [...text.matchAll(CODE_BLOCK)].map(([, language, code]) => ({ language, code }));
  return { path, text, blocks, prose: text.replace(CODE_BLOCK, '') };
}

const docs = readdirSync('docs').map((name) => readPage(`docs/${name}`));
const pages = [readPage('README.md'), ...docs];
const matchesOf = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);

/** Fails with each thing that `find` gives for a page, and the page that it is on. */
function assertNone(find, among = pages) {
  assert.deepEqual(
    among.flatMap((page) => find(page).map((found) => `${page.path}: ${found}`)),
    [],
  );
}

describe('the tables of the manual', () => {
  it('are those that "npm run docs" writes', () => {
    const { status, stderr } = spawnSync(process.execPath, ['scripts/reference.mjs', '--check'], { encoding: 'utf8' });
    assert.equal(status, 0, stderr);
  });

  const { text } = readPage('docs/formats.md');
  const [sample] = matchesOf(text, /which is `([\da-f]+)` in hex/g);
  const rows = text.split('\n').map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim()));

  for (const { id, options } of formats) {
    it(`give a true example of ${id}, and its options`, () => {
      const [, , , example, listed] = rows.find((cells) => cells[2] === `\`${id}\``);
      const [spelled, digits = sample] = matchesOf(example, /`([^`]+)`/g);
      assert.equal(toHex(decode(id, spelled.replaceAll('↵', '\n'), { strict: true }).bytes), digits);
      assert.deepEqual(
        matchesOf(listed, /`(\w+)`/g),
        options.map(({ name }) => name),
      );
    });
  }
});

describe('the names in the manual', () => {
  const { commands, configuration, customEditors } = manifest.contributes;

  it('lead to files, headings and pictures that exist', () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    const resolves = (from, link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(from), file) : from;
      if (!existsSync(target)) return false;
      return (
        !anchor ||
        matchesOf(readPage(target).prose, /^#+ (.+)/gm)
          .map(anchorOf)
          .includes(anchor)
      );
    };
    assertNone(
      ({ path, prose }) => matchesOf(prose, /\]\((?!https?:)([^)]+)\)/g).filter((link) => !resolves(path, link)),
      [...pages, readPage('CONTRIBUTING.md')],
    );
  });

  it('include every page, in the README', () => {
    assertNone(({ path }) => (pages[0].prose.includes(`](${path})`) ? [] : ['no link leads here']), docs);
  });

  // The docs use bold for nothing else.
  it('are, where bold, the titles of commands or the labels of controls', () => {
    const VS_CODE_COMMANDS = ['Open With…', 'Revert File'];
    const CONTROLS = {
      'Edit Decoded': 'src/editor/hover/providers.ts',
      Layout: 'webview/inspect/Details.tsx',
      'Read as…': 'webview/inspect/Toolbar.tsx',
      'Show secret bytes': 'webview/inspect/Notices.tsx',
      'Step in': 'webview/inspect/FieldCard.tsx',
      'Verify Signature…': 'src/editor/hover/providers.ts',
      'Write Back': 'src/panel/subjects.ts',
    };
    for (const [label, file] of Object.entries(CONTROLS))
      assert.ok(readFileSync(file, 'utf8').includes(label), `"${label}" is not in ${file}`);
    const titles = commands.flatMap(({ category, title }) => [title, title.replace('…', ''), `${category}: ${title}`]);
    const known = [...titles, ...VS_CODE_COMMANDS, ...Object.keys(CONTROLS)];
    assertNone(({ prose }) => matchesOf(prose, /\*\*(.+?)\*\*/g).filter((name) => !known.includes(name)));
  });

  it('are, where they start with "decant.", ids of the manifest', () => {
    const known = [
      `${manifest.publisher}.${manifest.name}`,
      ...commands.map(({ command }) => command),
      ...Object.keys(configuration.properties),
      ...customEditors.map(({ viewType }) => viewType),
    ];
    assertNone(({ text }) => matchesOf(text, /[`'"](decant\.[\w.]+)/g).filter((id) => !known.includes(id)));
  });

  it('are, for commands and flags in running text, those of the help', () => {
    const helpWords = `--help ${HELP} ${listFormats()}`.split(/[^\w-]+/);
    const COMMAND_OR_FLAG = /(?<=^decant )\w+|--[\w-]+/g;
    assertNone(({ prose }) =>
      matchesOf(prose, /`((?:decant |--\w)[^`]+)`/g)
        .flatMap((line) => line.match(COMMAND_OR_FLAG))
        .filter((word) => !helpWords.includes(word)),
    );
  });
});

describe('the examples in the manual', () => {
  /** The day for which the pages show "in 18 years" and the like. */
  const TODAY = Date.parse('2026-12-24T12:00:00Z');
  let home, env;

  before(() => {
    home = mkdtempSync(join(tmpdir(), 'decant-manual-'));
    for (const folder of ['bin', 'node_modules']) mkdirSync(join(home, folder));
    symlinkSync(resolve('.'), join(home, 'node_modules', 'decant'));
    const program = `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli.cjs')}" "$@"\n`;
    writeFileSync(join(home, 'bin', 'decant'), program, { mode: 0o755 });
    env = {
      PATH: join(home, 'bin') + delimiter + process.env.PATH,
      NODE_OPTIONS: `--import=data:text/javascript,Date.now=()=>${TODAY}`,
      GIT_CONFIG_SYSTEM: devNull,
    };
  });
  after(() => rmSync(home, { recursive: true }));

  /** Its files are committed, so that an example can change one and see the difference. */
  function copyOfExamples() {
    const cwd = mkdtempSync(join(home, 'examples-'));
    cpSync('examples', cwd, { recursive: true });
    const commit = 'git init && git add . && git -c user.name=Test -c user.email=test@example.com commit -m Start';
    execFileSync('sh', ['-c', commit], { cwd, env, stdio: 'pipe' });
    return cwd;
  }

  /**
   * Runs a command as a page shows it. A line of "…" stands for any lines, and the command must succeed unless it
   * ends in "# exits with N". To show a file that is not among the examples with `cat` is to create it.
   */
  function assertPrints(command, shown, cwd) {
    const [, shownFile] = /^cat (\S+)$/.exec(command) ?? [];
    if (shownFile && !existsSync(join(cwd, shownFile))) writeFileSync(join(cwd, shownFile), shown);
    const { stdout, status } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env, encoding: 'utf8' });
    const parts = shown.split(/^…\n/m).map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
    // Only a plain comparison reports the lines that differ.
    if (!new RegExp(`^${parts.join('(?:.*\n)+')}$`).test(stdout)) assert.equal(stdout, shown);
    assert.equal(status, Number(/# exits with (\d)$/.exec(command)?.[1] ?? 0), command);
  }

  for (const { path, blocks } of pages) {
    for (const { code } of blocks.filter(({ language }) => language === 'console')) {
      const steps = [...code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)];
      it(`${path} shows what "${steps.at(-1)[1]}" prints`, () => {
        const cwd = copyOfExamples();
        for (const [, command, shown] of steps) assertPrints(command, shown, cwd);
      });
    }

    for (const { code } of blocks.filter(({ language }) => language === 'js')) {
      it(`${path} shows in comments what its program prints`, () => {
        const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd: home, env });
        assert.deepEqual(String(printed).trimEnd().split('\n'), matchesOf(code, /console\.log\(.*\); \/\/ (.*)/g));
      });
    }
  }

  it('run the command line only in console blocks, where it is tested', () => {
    assertNone(({ blocks }) =>
      blocks.flatMap(({ language, code }) => (language === 'console' ? [] : (code.match(/\bdecant [a-z-].*/g) ?? []))),
    );
  });
});
