import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, npm } from './processes.mjs';

const cache = process.env.DECANT_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'decant');

/** A folder that `install` fills on first use. */
function cached(name, version, install) {
  const folder = join(cache, `${name.replace(/\W/g, '-')}-${version}`);
  const marker = join(folder, 'complete');
  if (existsSync(marker)) return folder;

  console.log(`Installing ${name} ${version} into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  install(folder);
  writeFileSync(marker, '');
  return folder;
}

/**
 * The folder of a large tool from npm, installed on first use. These stay out of the dependency tree,
 * so that whoever installs the library from git does not get them.
 */
export function cachedPackage(name, version, finish = () => {}) {
  const installedIn = (folder) => join(folder, 'node_modules', name);
  return installedIn(
    cached(name, version, (folder) => {
      writeFileSync(join(folder, 'package.json'), '{ "private": true }');
      npm(['install', '--ignore-scripts', `${name}@${version}`], folder);
      finish(installedIn(folder));
    }),
  );
}

/**
 * The path of a program: from conda-forge if micromamba is there to install it, else the user's own.
 * @param packages Those that give it and what it needs, each as `name=version`.
 */
export function cachedProgram(name, ...packages) {
  const micromamba = findOnPath('micromamba');
  if (!micromamba) {
    const own = findOnPath(name);
    if (!own) throw new Error(`These tests need ${name}. Install it, or micromamba to have it installed for you.`);
    return own;
  }
  const folder = cached(name, packages.join('-').replace(/[^\w.]/g, '-'), (into) => {
    const what = ['--override-channels', '--channel', 'conda-forge', ...packages];
    execFileSync(micromamba, ['create', '--yes', '--quiet', '--prefix', join(into, 'env'), ...what], {
      stdio: 'inherit',
    });
  });
  return join(folder, 'env', 'bin', name);
}
