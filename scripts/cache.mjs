import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { npm } from './processes.mjs';

const cache = process.env.DECANT_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'decant');

/**
 * The folder of a large tool from npm, installed on first use. These stay out of the dependency tree,
 * so that whoever installs the library from git does not get them.
 */
export function cachedPackage(name, version, finish = () => {}) {
  const folder = join(cache, `${name.replace(/\W/g, '-')}-${version}`);
  const installed = join(folder, 'node_modules', name);
  const marker = join(folder, 'complete');
  if (existsSync(marker)) return installed;

  console.log(`Installing ${name} ${version} into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', '--ignore-scripts', `${name}@${version}`], folder);
  finish(installed);
  writeFileSync(marker, '');
  return installed;
}
