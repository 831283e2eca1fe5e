import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (...path) => readFileSync(join(...path), 'utf8').trim();

/** The licences of the packages that the bundles drew from, given the bundles' input files. */
export function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(read(folder, 'package.json'));
    return `${name} ${version} (${license})\n\n${licenceIn(folder)}`;
  });
  // zxing-wasm ships no copy of this licence; TypeScript's is the same standard text.
  notices.push(
    `ZXing-C++, compiled into zxing_reader.wasm (Apache-2.0)\n\n${read('node_modules/typescript/LICENSE.txt')}`,
  );
  return `${['Decant bundles these packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

function licenceIn(folder) {
  const files = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
  if (files.length > 0) return files.map((name) => read(folder, name)).join('\n\n');
  // omggif has its licence in the comment at the top of its one file.
  const { main } = JSON.parse(read(folder, 'package.json'));
  const header = /^(?:\/\/.*\n)+/.exec(read(folder, main))?.[0];
  if (!header?.includes('Permission')) throw new Error(`No licence text was found in ${folder}.`);
  return header.replace(/^\/\/ ?/gm, '').trim();
}
