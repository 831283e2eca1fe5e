import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { withOutput } from '../../src/cli/io';
import { eventually } from '../support/eventually.mjs';

describe('an output file', () => {
  let folder;
  beforeEach(() => (folder = fs.mkdtempSync(join(tmpdir(), 'decant-output-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  const at = (name) => join(folder, name);
  const files = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(at(name), 'utf8')]));
  const save = (name, force, meanwhile = () => {}) =>
    withOutput({ output: at(name), force }, async (write) => {
      await write('ne');
      meanwhile();
      await write('w');
    });

  it('replaces another only when forced', async () => {
    fs.writeFileSync(at('a'), 'older');
    await assert.rejects(save('a', false), /exists; add --force/);
    assert.deepEqual(files(), { a: 'older' });
    await save('a', true);
    await save('b', false);
    assert.deepEqual(files(), { a: 'new', b: 'new' });
  });

  it('is never a folder', async () => {
    fs.mkdirSync(at('a'));
    for (const name of ['a', 'b/']) await assert.rejects(save(name, true), /is a folder\.$/);
    assert.deepEqual(fs.readdirSync(folder), ['a']);
  });

  it('leaves no trace when the work fails half way', async () => {
    fs.writeFileSync(at('a'), 'old');
    fs.writeFileSync(at('b'), 'old');
    fs.linkSync(at('b'), at('c'));
    for (const name of ['a', 'b', 'absent']) await assert.rejects(save(name, true, assert.fail), /Failed/);
    assert.deepEqual(files(), { a: 'old', b: 'old', c: 'old' });
  });

  it('does not replace a file that has appeared meanwhile', async () => {
    await assert.rejects(
      save('a', false, () => fs.writeFileSync(at('a'), 'theirs')),
      /exists/,
    );
    assert.deepEqual(files(), { a: 'theirs' });
  });

  it('is named in an error as the user named it', () =>
    assert.rejects(save('absent/a', false), { code: 'ENOENT', path: at('absent/a') }));

  if (process.platform === 'win32') return;

  it('has the permissions of the old one from its first byte', async () => {
    fs.writeFileSync(at('a'), 'old', { mode: 0o640 });
    const modes = () => fs.readdirSync(folder).map((name) => fs.statSync(at(name)).mode & 0o777);
    const [mode] = modes();
    await save('a', true, () => assert.deepEqual(modes(), [mode, mode]));
    assert.deepEqual(modes(), [mode]);
  });

  it('is written through links, which stay', async () => {
    fs.writeFileSync(at('a'), 'old');
    fs.symlinkSync('a', at('soft'));
    fs.symlinkSync('b', at('dangling'));
    fs.writeFileSync(at('c'), 'old');
    fs.linkSync(at('c'), at('hard'));
    for (const name of ['soft', 'dangling', 'hard']) await save(name, true);
    assert.deepEqual(files(), { a: 'new', b: 'new', c: 'new', soft: 'new', dangling: 'new', hard: 'new' });
    assert.deepEqual([fs.readlinkSync(at('soft')), fs.readlinkSync(at('dangling'))], ['a', 'b']);
  });

  it('may be /dev/stdout, even where that is a log being added to', () => {
    fs.writeFileSync(at('log'), 'old ');
    const log = fs.openSync(at('log'), 'a');
    const args = [resolve('dist/cli.cjs'), 'decode', 'base64', 'bmV3', '-o', '/dev/stdout', '--force'];
    spawnSync(process.execPath, args, { stdio: ['ignore', log, 'inherit'] });
    fs.closeSync(log);
    assert.deepEqual(files(), { log: 'old new' });
  });

  it('is given up on Ctrl+C', async () => {
    fs.writeFileSync(at('a'), 'old');
    const endless = ['fountain', 'send', 'a', '--qr', '-o', 'a', '--force'];
    const child = spawn(process.execPath, [resolve('dist/cli.cjs'), ...endless], { cwd: folder });
    const ended = once(child, 'exit');
    try {
      await eventually(() => fs.readdirSync(folder).length === 2);
    } finally {
      child.kill('SIGINT');
    }
    assert.deepEqual([await ended, files()], [[null, 'SIGINT'], { a: 'old' }]);
  });
});
