import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { noise, toBase64 } from './helpers.mjs';

describe('the command line', () => {
  let cwd;
  before(() => (cwd = mkdtempSync(join(tmpdir(), 'decant-cli-'))));
  after(() => rmSync(cwd, { recursive: true }));

  function decant(line, input = '') {
    const { stdout, stderr, status } = spawnSync(process.execPath, [resolve('dist/cli.cjs'), ...line.split(' ')], {
      input,
      cwd,
    });
    return { bytes: new Uint8Array(stdout), out: String(stdout), notes: String(stderr), status };
  }

  it('takes a PEM block for a value and not for a flag, and repeats no key in an error', () => {
    const key = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
    const run = (...args) => spawnSync(process.execPath, [resolve('dist/cli.cjs'), ...args], { encoding: 'utf8' });
    assert.match(run('inspect', key).stdout, /Ed25519/);
    assert.equal(run('encode', 'hex', '--separator', '---', '---').stdout, '2d---2d---2d\n');
    const { status, stderr } = run('inspect', 'one', key);
    assert.deepEqual([status, stderr.includes(key.split('\n')[1])], [2, false]);
  });

  const cases = [
    ['encode tagged-base64 --tag LA', 'Home', 'LA~SG9tZbo\n'],
    ['encode baid64 --hri myapp --prefix --chunking --embed-checksum', 'Hello World', 'myapp:SGVsbG8g-V29ybGS-ZJyck\n'],
    ['encode baid64 --chunking --chunk-first 2 --chunk-len 3 Hello', '', 'SG-Vsb-G8\n'],
    ['encode base64 --hex --no-pad ff', '', '/w\n'],
    ['encode base64 --charset utf-16le ls', '', 'bABzAA==\n'],
    ['decode base64 --strict', 'SGk=\r\n', 'Hi'],
    ['decode auto --hex TX~QmVhdXRpZnVsEA', '', '42656175746966756c\n'],
    ['convert uuid base36int 306af19c-41a4-4b21-8572-32308e6c03ea', '', '2v6wzt8h82b4efcjdelmiaxuy\n'],
    ['convert base32int uuid --length 16 1', '', '00000000-0000-0000-0000-000000000001\n'],
    ['convert array serialize64 --type Int16Array', '[1, -2]', '_S64___i16:AQD+/w==\n'],
    ['convert array array --type Uint8Array --from-type Int16Array [-2]', '', '[254, 255]\n'],
    ['inspect c2FtcGxlCg==', '', 'Base64 › text, 7 bytes\nNote: The text ends with a line feed.\nsample\n'],
    ['convert mime-word text =?iso-8859-1?Q?caf=E9?=', '', 'café'],
    ['convert hex base64 --hex ff', '', '/w==\n'],
    ['decode auto --hex 613a2c27-383d-40b3-aa95-f9e2cd368ff8', '', '613a2c27383d40b3aa95f9e2cd368ff8\n'],
    ['encode base64 --decompress gzip', gzipSync('Hi'), 'SGk=\n'],
    ['convert text hex --decompress gzip --charset utf-16le', gzipSync('Hi'), '48006900\n'],
    ['encode base64 --hex --decompress gzip', gzipSync('Hi').toString('hex'), 'SGk=\n'],
    ['decode auto --decompress gzip', toBase64(gzipSync('Hi')), 'Hi'],
  ];
  for (const [line, input, out] of cases) {
    it(line, () => {
      const result = decant(line, input);
      assert.deepEqual([result.out, result.notes, result.status], [out, '', 0]);
    });
  }

  it('reads a token strictly, though a token is no format of the registry', () => {
    const { out, status } = decant('decode auto --strict eyJhbGciOiJub25lIn0.eyJhIjoxfQ.');
    assert.deepEqual([out, status], ['{"a":1}', 0]);
  });

  it('says why it cannot read a chain of certificates', () =>
    assert.match(decant('decode auto', decant('encode pem Hi').out.repeat(2)).notes, /one block is read at a time/));

  it('is binary-safe, through compression too', () => {
    const encoded = decant('encode base58 --compress gzip', noise(999)).out;
    assert.deepEqual(decant('decode base58 --decompress gzip', encoded).bytes, noise(999));
  });

  it('reads a file in UTF-16, and sends notes to standard error', () => {
    writeFileSync(join(cwd, 'wide.txt'), Buffer.from('\ufeffSGk\r\n', 'utf16le'));
    const { out, notes } = decant('decode base64 -f wide.txt');
    assert.deepEqual([out, notes], ['Hi', 'decant: Accepted missing padding.\n']);
  });

  const failures = [
    ['decode base64 SG!k', 1, /"!" at line 1, column 3/],
    ['decode base64 --strict SGk', 1, /missing padding/],
    ['decode baid64 --expected-hri a b:SGk', 1, /the identifier is "b"/],
    ['convert base64 text /9j/4A==', 1, /byte 0 is ff/],
    ['decode auto', 1, /input is empty/],
    ['decode hex -f absent', 1, /absent does not exist/],
    ['encode hex --tag x', 2, /--tag/],
    ['decode hex \x1b[2J', 1, /U\+001B/],
    ['encode base64 --decompress bogus hi', 2, /--decompress takes gzip/],
    ['decode base64 --compress bogus SGk=', 2, /--compress takes gzip/],
    ['convert text hex --decompress gzip hi', 1, /gzip/],
    ['convert base64 base32 --hex SGk=', 2, /--hex does not apply/],
    ['encode base64 --hex --charset utf-16le ff', 2, /--charset applies to text/],
    ['decode bech32 --prefix npub data1fp5sn3n5js', 1, /prefix is "data", not "npub"/],
    ['decode auto --strict deadbeef', 1, /could be hex or .*name the format/],
    ['transmogrify', 2, /no command/],
  ];
  for (const [line, status, message] of failures) {
    it(`${JSON.stringify(line)} fails with status ${status}`, () => {
      const result = decant(line);
      assert.deepEqual([result.status, result.out], [status, '']);
      assert.match(result.notes, message);
    });
  }

  it('compresses what it decodes', () =>
    assert.equal(String(gunzipSync(decant('decode base64 --compress gzip SGk=').bytes)), 'Hi'));

  it('takes the likeliest of rival readings, and names the others', () => {
    const { out, notes } = decant('decode auto --hex deadbeef');
    assert.equal(out, 'deadbeef\n');
    assert.match(notes, /Read as hex, which is a guess. It could also be .*base64/);
  });

  it('reads a file that is not UTF-8, unless its charset would decide the bytes', () => {
    const windows = (text) => Buffer.from(text, 'latin1');
    const commented = decant('decode array', windows('{0x48, /* café */ 0x69}'));
    assert.deepEqual([commented.out, commented.status], ['Hi', 0]);
    const escaped = decant('decode percent', windows('caf%C3%A9 or café'));
    assert.deepEqual([escaped.out, escaped.status], ['', 1]);
    assert.match(escaped.notes, /not UTF-8.*line 1, column 17/);
  });

  it('lists the values in a text as JSON', () => {
    const [{ start, chain, text }] = JSON.parse(decant('inspect --json', `a: 1\nb: ${toBase64('hello, world')}\n`).out);
    assert.deepEqual([start, chain, text], [8, ['base64'], 'hello, world']);
  });

  for (const line of ['inspect --json -f', 'scan --json --reveal']) {
    it(`${line} gives a terminal valid JSON with nothing invisible in it`, () => {
      const text = 'plain words with a\u00a0gap, a \u202eturn and a tag\u{e0041} in the café';
      writeFileSync(join(cwd, 'hidden.yaml'), `kind: Secret\ndata:\n  note: ${toBase64(text)}\n`);
      writeFileSync(join(cwd, 'terminal.cjs'), 'process.stdout.isTTY = true;');
      const args = ['--require', './terminal.cjs', resolve('dist/cli.cjs'), ...line.split(' '), 'hidden.yaml'];
      const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
      assert.equal([JSON.parse(stdout)].flat()[0].text, text);
      assert.ok(stdout.includes(String.raw`a\u00a0gap, a \u202eturn and a tag\udb40\udc41 in the café`), stdout);
    });
  }

  it('sends and receives a file, among log lines in UTF-16', () => {
    writeFileSync(join(cwd, 'né.bin'), noise(9000));
    const frames = decant('fountain send né.bin --slice-size 100 --redundancy 2 --seed 1').out.split('\n');
    const log = frames.filter((_, i) => i % 3).map((frame) => `12:00:01 scanned ${frame}\r\nother line\r\n`);
    const { bytes, notes } = decant('fountain receive', Buffer.from(`\ufeff${log.join('')}`, 'utf16le'));
    assert.deepEqual(bytes, noise(9000));
    assert.match(notes, /Received né.bin, 9 kB/);
    assert.match(decant('fountain receive', frames[0]).notes, /more of \d+ frames are needed/);
  });

  it('draws square QR codes, two rows to a line', () => {
    const lines = decant('fountain send --qr --redundancy 1 --fps 60', 'Hi')
      .out.split('\nFrame 1;')[0]
      .match(/[ ▀▄█]{20,}/g);
    assert.equal(lines.length, Math.ceil(lines[0].length / 2));
    assert.match(lines[2], /^ {4}█▀▀▀▀▀█ .* █▀▀▀▀▀█ {4}$/);
  });
});
