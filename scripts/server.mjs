// A real VS Code without a download site: the npm package code-server holds its complete server build.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cachedPackage } from './cache.mjs';
import { isWindows, nodePackage, npm } from './processes.mjs';

/** VS Code 1.100, which the manifest sets as the floor, and 1.139, which needs a newer Node. */
export const OLDEST = { server: '4.100.3', desktop: '1.100.3' };
export const NEWEST = { server: '4.139.1', node: '24' };

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM'];

/** Gives the folder of that VS Code and the Node that runs it, and installs them on first use. */
export function installServer({ server, node }) {
  const vscode = (folder) => join(folder, 'lib', 'vscode');
  const folder = cachedPackage('code-server', server, (installed) =>
    npm(['install', '--omit=dev', '--ignore-scripts'], vscode(installed)),
  );
  const needsNode = node && parseInt(process.versions.node) < Number(node);
  const [name, program] = nodePackage();
  const runtime = needsNode ? join(cachedPackage(name, node), program) : process.execPath;
  return { folder: vscode(folder), runtime };
}

/** The server's terminal needs a native module, which takes a C++ compiler. */
function buildTerminal(folder) {
  if (!existsSync(join(folder, 'build', 'Release', 'pty.node')))
    npm(['exec', '--call', 'node-gyp rebuild --silent'], folder);
}

/** The server cannot disable a built-in extension, so it gets a folder with links to all the others. */
function linkBuiltIns(from, to, without) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true }))
    if (entry.isDirectory() && !without.includes(entry.name))
      symlinkSync(join(from, entry.name), join(to, entry.name), 'junction');
}

/** Starts a server on loopback with a fresh profile. Its address includes the token, unless `flags` turn that off. */
export async function startServer({
  version = OLDEST,
  vsix,
  settings = {},
  keybindings = [],
  flags = [],
  withoutExtensions = [],
  hasTerminal,
}) {
  const { folder, runtime } = installServer(version);
  if (hasTerminal) buildTerminal(join(folder, 'node_modules', 'node-pty'));
  const main = join(folder, 'out', 'server-main.js');
  const data = mkdtempSync(join(tmpdir(), 'decant-vscode-'));
  const profile = [
    '--server-data-dir',
    data,
    '--user-data-dir',
    join(data, 'data'),
    '--extensions-dir',
    join(data, 'extensions'),
    '--builtin-extensions-dir',
    join(data, 'built-in'),
  ];
  linkBuiltIns(join(folder, 'extensions'), join(data, 'built-in'), withoutExtensions);
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const userFolder = join(data, 'data', 'User');
  mkdirSync(userFolder, { recursive: true });
  writeFileSync(join(userFolder, 'settings.json'), JSON.stringify(settings));
  writeFileSync(join(userFolder, 'keybindings.json'), JSON.stringify(keybindings));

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
