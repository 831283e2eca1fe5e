// Runs a module inside a real extension host. The module leaves its result in result.json.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { launchBrowser } from '../../scripts/browser.mjs';
import { root, urlPath } from '../../scripts/processes.mjs';
import { startServer } from '../../scripts/server.mjs';
import { TEST_SERVER_FLAGS } from './workbench.mjs';

const TIMEOUT = 600_000;

/** A copy of the extension beside the bundled suite. With only a `browser` entry, it lands in the web worker host. */
async function stage(host, source, manifestChanges) {
  const folder = mkdtempSync(join(tmpdir(), 'decant-host-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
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

export async function runInServer(version, host, source, manifestChanges) {
  const { extension, suite, workspace } = await stage(host, source, manifestChanges);
  const server = await startServer({ version, flags: [...TEST_SERVER_FLAGS, '--enable-smoke-test-driver'] });
  const browser = await launchBrowser();
  const otherLogs = [];
  try {
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    let exited;
    const exit = new Promise((resolve, reject) => {
      exited = resolve;
      setTimeout(() => reject(new Error(`The ${host} host did not finish.`)), TIMEOUT).unref();
    });
    await page.exposeFunction('codeAutomationExit', (code) => exited(code));
    await page.exposeFunction('codeAutomationLog', (type, args) => {
      const text = args.join(' ');
      if (/^(?:\nVS Code | {2}ok | {2}FAILED )/.test(text)) console.log(text);
      else otherLogs.push(text);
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

export async function runInDesktop(source) {
  const { runTests } = await import('@vscode/test-electron');
  const { folder, extension, suite, workspace } = await stage('node', source);
  const launchArgs = [
    workspace,
    '--disable-extensions',
    '--disable-workspace-trust',
    `--user-data-dir=${join(folder, 'profile')}`,
  ];
  await runTests({ extensionDevelopmentPath: extension, extensionTestsPath: suite, launchArgs });
  return resultIn(workspace);
}
