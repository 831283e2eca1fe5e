// Runs a module inside a real extension host. The module leaves its result in result.json.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { launchBrowser } from '../../scripts/browser.mjs';
import { isWindows, root, urlPath } from '../../scripts/processes.mjs';
import { OLDEST, startServer } from '../../scripts/server.mjs';
import { TEST_SERVER_FLAGS } from './workbench.mjs';

/** How long a host may go without finishing a test. */
const TIMEOUT = 600_000;

/** A copy of the extension beside the bundled suite. With only a `browser` entry, it lands in the web worker host. */
async function stage(host, source, manifestChanges) {
  // The temporary folder is behind a link on macOS, and may have a short name on Windows. File events give the real one.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'decant-host-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const [extension, workspace] = ['extension', 'workspace'].map((name) => join(folder, name));
  mkdirSync(workspace);
  for (const part of ['dist', 'media']) cpSync(join(root, part), join(extension, part), { recursive: true });
  const manifest = { ...JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')), ...manifestChanges };
  delete manifest[host === 'web' ? 'main' : 'browser'];
  // Its kind would keep it in the server's own host.
  if (host === 'web') delete manifest.extensionKind;
  writeFileSync(join(extension, 'package.json'), JSON.stringify(manifest));

  const suite = join(extension, 'suite.js');
  await build({
    stdin: { contents: source, resolveDir: root },
    outfile: suite,
    bundle: true,
    format: 'cjs',
    platform: host === 'web' ? 'browser' : 'node',
    external: ['vscode'],
    // Given a `module`, mocha's browser build would put itself in place of the suite's exports.
    define: { EXPECTED_HOST: JSON.stringify(host), module: 'undefined' },
    logLevel: 'error',
  });
  return { folder, extension, suite, workspace };
}

const resultIn = (workspace) => JSON.parse(readFileSync(join(workspace, 'result.json'), 'utf8'));

/** @param options More for `startServer`. The benchmarks give none, and so measure VS Code as it comes. */
export async function runInServer(version, host, source, manifestChanges, options = { flags: [] }) {
  const { extension, suite, workspace } = await stage(host, source, manifestChanges);
  const flags = [...TEST_SERVER_FLAGS, ...options.flags, '--enable-smoke-test-driver'];
  const server = await startServer({ ...options, version, flags });
  const browser = await launchBrowser();
  const otherLogs = [];
  try {
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    let exited, watchdog;
    const exit = new Promise((resolve, reject) => {
      exited = resolve;
      watchdog = setTimeout(() => reject(new Error(`The ${host} host did not finish.`)), TIMEOUT).unref();
    });
    await page.exposeFunction('codeAutomationExit', (code) => exited(code));
    await page.exposeFunction('codeAutomationLog', (type, args) => {
      const text = args.join(' ');
      if (!/^(?:\nVS Code | {2}ok | {2}FAILED )/.test(text)) return void otherLogs.push(text);
      console.log(text);
      watchdog.refresh();
    });
    const remote = (path) => `vscode-remote://${server.url.host}${urlPath(path)}`;
    const payload = [
      ['extensionDevelopmentPath', remote(extension)],
      ['extensionTestsPath', remote(suite)],
    ];
    await page.goto(
      `${server.url.origin}/?${new URLSearchParams({ folder: urlPath(workspace), payload: JSON.stringify(payload) })}`,
    );
    await exit;
    return resultIn(workspace);
  } catch (error) {
    console.error(otherLogs.join('\n'));
    throw error;
  } finally {
    await browser.close();
    server.stop();
  }
}

/** The tests expect line feeds in a text that had no line end, where Windows would choose CRLF. */
const DESKTOP_SETTINGS = { 'files.eol': '\n' };

export async function runInDesktop(source) {
  const { runTests } = await import('@vscode/test-electron');
  const { folder, extension, suite, workspace } = await stage('node', source);
  // A short name, since VS Code puts a socket here, and macOS allows its path 103 characters.
  const profile = join(folder, 'data');
  mkdirSync(join(profile, 'User'), { recursive: true });
  writeFileSync(join(profile, 'User', 'settings.json'), JSON.stringify(DESKTOP_SETTINGS));
  // On Windows the arguments go through a shell as they are.
  const quoted = (path) => (isWindows ? `"${path}"` : path);
  await runTests({
    // From 1.110 the program has another name on macOS, which only a test-electron for Node 22 finds.
    version: OLDEST.desktop,
    extensionDevelopmentPath: quoted(extension),
    extensionTestsPath: quoted(suite),
    launchArgs: [quoted(workspace), '--disable-extensions', `--user-data-dir=${quoted(profile)}`],
  });
  return resultIn(workspace);
}
