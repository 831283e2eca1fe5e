import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url)).replace(/[\\/]$/, '');
export const isWindows = process.platform === 'win32';

export const urlPath = (path) => decodeURIComponent(pathToFileURL(path).pathname);

export function npm(args, cwd = root) {
  // Under `npm run`, these variables would point a nested npm back at this project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/i.test(name)),
  );
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    env,
    stdio: 'inherit',
    shell: isWindows,
  });
}

export function node(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

export function findOnPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  const endings = isWindows ? ['.cmd', '.exe'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(existsSync);
}
