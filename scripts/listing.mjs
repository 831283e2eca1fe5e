import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './processes.mjs';

const PAGES = ['docs/editor.md', 'docs/inspector.md'];

/**
 * The page that VS Code shows for the extension: what it does, and its manual. That page loads pictures and
 * follows links only over HTTPS, so those into this repository are left out until it has a public address.
 */
export function listing() {
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const [opening, features] = read('README.md').split(/^(?=## )/m);
  return [opening.split('![')[0], features, ...PAGES.map((path) => read(path).replace(/^#/gm, '##'))]
    .join('\n')
    .replace(/^!\[.*\n/gm, '')
    .replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, '$1');
}
