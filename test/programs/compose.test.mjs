import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { cachedProgram } from '../../scripts/cache.mjs';
import { attempt } from '../../src/core/errors';
import { carryBack } from '../../src/core/overview/view/carry-back';
import { dotenv } from '../../src/core/overview/view/dotenv';
import { openView } from '../../src/core/overview/view/view';
import { seed } from '../unit/helpers.mjs';

const compose = cachedProgram('docker-compose', 'docker-compose=5.5.1');

/** The variables that Compose gives a container from that file. `config` needs no Docker engine. */
function readByCompose(text, shell = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'decant-compose-'));
  try {
    writeFileSync(join(folder, 'compose.yaml'), 'name: test\nservices: { app: { image: none, env_file: app.env } }');
    writeFileSync(join(folder, 'app.env'), text);
    const printed = execFileSync(compose, ['config', '--format', 'json'], { cwd: folder, env: shell, stdio: 'pipe' });
    // It prints a Compose file again, in which a dollar sign is doubled.
    const { environment } = JSON.parse(printed).services.app;
    return Object.fromEntries(Object.entries(environment).map(([name, value]) => [name, value.split('$$').join('$')]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const readByDecant = (text) => Object.fromEntries(dotenv.read(text).map(({ path, value }) => [path[0], value]));
const textsOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 8 }).map((all) => all.join(''));
const sample = (arbitrary) => fc.sample(arbitrary, { seed, numRuns: 2000 });

describe('environment files, beside Docker Compose', () => {
  const inside = textsOf(...'ab1 \t#=:$$\\é', '\\n', '\\r', '\\t', '\\a', '\\$', '\\\\', '\\"', "\\'", '\\0101');
  const line = fc.tuple(
    fc.constantFrom('', '  ', 'export '),
    fc.constantFrom('=', ' = ', ': ', ':'),
    fc.oneof(inside, ...['"', "'"].map((quote) => inside.map((text) => `${quote}x${text}\nx${quote}`))),
    fc.constantFrom('', ' # note', '\n\n# note'),
  );
  const lines = sample(line).map(([lead, separator, value, tail], i) => `${lead}V${i}${separator}${value}${tail}\n`);
  const scalarOf = (text) => attempt(() => dotenv.read(text))?.[0];

  it('have the same values', () => {
    const literal = lines.filter((text) => scalarOf(text)?.isText);
    assert.ok(literal.length > 1000);
    assert.deepEqual(readByDecant(literal.join('')), readByCompose(literal.join('')));
  });

  it('are refused only where Compose refuses them', () => {
    const refused = [...lines.filter((text) => !scalarOf(text)).slice(0, 10), 'A B=1\n', 'A="b\n', 'A+=1\n'];
    for (const text of refused) {
      assert.equal(scalarOf(text), undefined);
      assert.throws(() => readByCompose(text), /failed to read/, text);
    }
  });

  it('take from the shell just the values that are not text', () => {
    const text = `BARE\nA=$OTHER\nB="\${OTHER}"\nC='$OTHER'\nD="$$OTHER"\nE="\\$OTHER"\nF=$$$OTHER\n`;
    const read = readByCompose(text, { OTHER: 'shell', BARE: 'shell' });
    const taken = Object.keys(read).filter((name) => read[name].includes('shell'));
    const notText = dotenv.read(text).flatMap(({ path, isText }) => (isText ? [] : path));
    assert.deepEqual(notText.sort(), taken);
  });

  it('show in the decoded view what Compose would make of them, and save what was typed', () => {
    const values = sample(textsOf(...'ab \n\r\t#=$\\"\'é{', '$$', '${a}')).slice(0, 300);
    const texts = values.map((value) => `a sentence that is surely text: ${value}`);
    const fileOf = (all) => all.map((text, i) => `V${i}=${Buffer.from(text).toString('base64')} # note\n`).join('');
    const variables = (all) => Object.fromEntries(all.map((text, i) => [`V${i}`, text]));
    const view = openView(fileOf(texts), 'dotenv');
    assert.deepEqual(readByCompose(view.text), variables(texts));

    const typed = values.map((value, i) => `V${i}=${dotenv.spell(value, { eol: '\n' }) || "''"} # note\n`).join('');
    const saved = Object.entries(readByCompose(carryBack(view, typed).view.source));
    const decoded = saved.map(([name, digits]) => [name, Buffer.from(digits, 'base64').toString()]);
    assert.deepEqual(Object.fromEntries(decoded), variables(values));
  });
});
