import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './processes.mjs';

const PICTURE = /(?<=!\[[^\]]*\]\()[^)]+\.webp(?=\))/g;
const RELATIVE_LINK = /(?<!!)\[([^\]]+)\]\((?!https:)[^)]+\)/g;

/**
 * The page that VS Code and the Marketplace show: the README, less what is about building it. vsce points its links and
 * pictures at the repository. Until the manifest names one, the page holds its pictures itself and links nowhere.
 */
export function listing({ repository }) {
  const leftOut = repository ? ['Run it'] : ['Run it', 'Documentation'];
  const page = readFileSync(join(root, 'README.md'), 'utf8')
    .split(/^(?=## )/m)
    .filter((section) => !leftOut.some((heading) => section.startsWith(`## ${heading}\n`)))
    .join('');
  if (repository) return page;
  return page
    .replace(RELATIVE_LINK, '$1')
    .replace(PICTURE, (path) => `data:image/webp;base64,${readFileSync(join(root, path), 'base64')}`);
}
