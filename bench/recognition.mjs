// How often the hover speaks of a name in source code, and how often it misses Base64 of text. Arguments: folders.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scan } from '../dist/index.mjs';
import { seeded } from './seeded.mjs';

const SOURCE_FILE = /\.(?:[cm]?[jt]s|py|[ch]|[ch]pp|rs|go|java)$/;
const TEXTS = 5000;

for (const folder of process.argv.length > 2 ? process.argv.slice(2) : ['node_modules/typescript']) {
  const names = new Set();
  const sentences = new Set();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || !SOURCE_FILE.test(entry.name)) continue;
    const source = readFileSync(join(entry.parentPath, entry.name), 'utf8');
    for (const [name] of source.matchAll(/(?<![\w+/])[a-z_]\w{3,39}(?![\w+/=])/gi)) names.add(name);
    for (const [sentence] of source.matchAll(/\b(?:[A-Za-z]{1,20}[,.]? ){12}/g)) sentences.add(sentence);
  }

  const hovered = [...names].filter((name) => scan(`f(${name})`).length > 0);
  const rate = ((10_000 * hovered.length) / names.size).toFixed(2);
  console.log(
    `${folder}: ${hovered.length} of ${names.size} names get a hover (${rate} in 10,000)`,
    hovered.slice(0, 50),
  );

  const [random, pool] = [seeded(1), [...sentences]];
  const texts = Array.from({ length: TEXTS }, () =>
    pool[Math.floor(random() * pool.length)].slice(0, 6 + Math.floor(random() * 35)),
  );
  const missed = texts.filter((text) => scan(`key: ${btoa(text)}`).at(0)?.reading.text !== text);
  console.log(`${folder}: ${missed.length} of ${TEXTS} Base64 texts of 6 to 40 bytes get none`);
}
