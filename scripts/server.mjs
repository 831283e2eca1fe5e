// A real VS Code without a download site: the npm package code-server holds its complete server build.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cachedPackage } from './cache.mjs';
import { isWindows, nodePackage, npm } from './processes.mjs';

/** VS Code 1.100, which the manifest sets as the floor, and 1.139, which needs a newer Node. */
export const OLDEST = { server: '4.100.3' };
export const NEWEST = { server: '4.139.1', node: '24' };

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM'];

function install({ server, node }, hasTerminal) {
  const vscode = (folder) => join(folder, 'lib', 'vscode');
  const folder = cachedPackage('code-server', server, (installed) =>
    npm(['install', '--omit=dev', '--ignore-scripts'], vscode(installed)),
  );
  if (hasTerminal) buildTerminal(join(vscode(folder), 'node_modules', 'node-pty'));
  const needsNode = node && parseInt(process.versions.node) < Number(node);
  const [name, program] = nodePackage();
  const runtime = needsNode ? join(cachedPackage(name, node), program) : process.execPath;
  return [runtime, join(vscode(folder), 'out', 'server-main.js')];
}

/** The server's terminal needs a native module, which takes a C++ compiler. */
function buildTerminal(folder) {
  if (!existsSync(join(folder, 'build', 'Release', 'pty.node')))
    npm(['exec', '--call', 'node-gyp rebuild --silent'], folder);
}

/** Starts a server on loopback with a fresh profile. Its address includes the token, unless `flags` turn that off. */
export async function startServer({ version = OLDEST, vsix, settings = {}, flags = [], hasTerminal }) {
  const [runtime, main] = install(version, hasTerminal);
  const data = mkdtempSync(join(tmpdir(), 'decant-vscode-'));
  const profile = [
    '--server-data-dir',
    data,
    '--user-data-dir',
    join(data, 'data'),
    '--extensions-dir',
    join(data, 'extensions'),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const userFolder = join(data, 'data', 'User');
  mkdirSync(userFolder, { recursive: true });
  writeFileSync(join(userFolder, 'settings.json'), JSON.stringify(settings));

  if (vsix) {
    const { stdout, stderr } = spawnSync(runtime, [main, ...profile, '--install-extension', vsix], {
      env,
      encoding: 'utf8',
    });
    if (!stdout.includes('successfully installed')) throw new Error(`${vsix} did not install:\n${stdout}${stderr}`);
  }

  const listening = ['--host', '127.0.0.1', '--port', '0', '--accept-server-license-terms', '--telemetry-level', 'off'];
  const child = spawn(runtime, [main, ...profile, ...listening, ...flags], { env, detached: !isWindows });
  const interrupt = () => process.exit(1);
  const stop = () => {
    process.off('exit', stop);
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    // The whole group, since the server starts extension hosts of its own.
    if (child.exitCode === null) process.kill(isWindows ? child.pid : -child.pid, 'SIGKILL');
    rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on('exit', stop);
  for (const signal of ENDING_SIGNALS) process.once(signal, interrupt);

  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      const address = /Web UI available at (\S+)\s/.exec((output = output.slice(-4000) + chunk));
      if (address) resolve(new URL(address[1]));
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`The VS Code server did not start:\n${output}`)));
  });
  return { url, userFolder, stop };
}
