import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url)).replace(/[\\/]$/, '');
export const isWindows = process.platform === 'win32';

/** A path as VS Code's addresses spell it. That of a network share keeps its server. */
export function urlPath(path, windows = isWindows) {
  const { host, pathname } = pathToFileURL(path, { windows });
  return (host && `//${host}`) + decodeURIComponent(pathname);
}

/** On Windows `npm` is a batch file, and cmd.exe cannot work in a folder on a network share. */
function npmCommand() {
  if (!isWindows) return ['npm'];
  const bundled = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  return [process.execPath, process.env.npm_execpath?.endsWith('npm-cli.js') ? process.env.npm_execpath : bundled];
}

export function npm(args, cwd = root) {
  // Under `npm run`, these variables would point a nested npm back at this project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/i.test(name)),
  );
  const [program, ...first] = npmCommand();
  execFileSync(program, [...first, ...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    env,
    stdio: 'inherit',
  });
}

export function node(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

/** The npm package that holds Node itself, and the program in it. */
export function nodePackage({ platform, arch } = process) {
  if (platform === 'win32') return [`node-win-${arch === 'ia32' ? 'x86' : arch}`, 'bin/node.exe'];
  return [`${platform === 'darwin' && arch === 'arm64' ? 'node-bin' : 'node'}-${platform}-${arch}`, 'bin/node'];
}

/**
 * In a terminal of Remote-SSH, a container or Codespaces, `code` only passes files on to the window on the other
 * machine, and drops --extensionDevelopmentPath.
 */
export function opensLocalWindow(code, env = process.env) {
  return code !== undefined && !env.VSCODE_IPC_HOOK_CLI && !code.includes('remote-cli');
}

export function findOnPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  const endings = isWindows ? ['.cmd', '.exe'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(existsSync);
}
