import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { cachedProgram } from '../../scripts/cache.mjs';
import { completed, isPointer, readPointer, readVariable } from '../../src/core/debug/read-variable';
import { PausedProgram } from '../support/debug-adapter.mjs';
import { fromHex, toHex, utf8 } from '../unit/helpers.mjs';

const python = cachedProgram('python', 'python=3.13', 'debugpy=1.8');
const delve = cachedProgram('dlv', 'delve=1.26', 'go-nocgo');
const gdb = cachedProgram('gdb', 'gdb=18.1');

const counting = (length) => Uint8Array.from({ length }, (_, i) => i % 251);
const memoryOf = (typed) => new Uint8Array(typed.buffer);
const LONG = `é'"\n\\x😀${'ab'.repeat(50_000)}END`;

/** Pauses a program at its line with "stop here", and tests that each of those variables is read whole. */
function pausedIn(name, source, sessionIn, wholes) {
  let cwd, program, listed;
  const debuggee = { ask: (command, args) => program.request(command, args).catch(() => undefined) };
  before(async () => {
    cwd = mkdtempSync(join(tmpdir(), 'decant-debug-'));
    const file = join(cwd, name);
    writeFileSync(file, source);
    const line = source.split('\n').findIndex((text) => text.includes('stop here')) + 1;
    program = await PausedProgram.at({ ...sessionIn(cwd, file), file, line });
    debuggee.frameId = program.frameId;
    listed = (await program.request('variables', { variablesReference: program.locals.variablesReference })).variables;
  });
  after(async () => {
    await program?.stop();
    rmSync(cwd, { recursive: true, maxRetries: 5 });
  });
  /** From as little as VS Code's menu passes. */
  function variable(wanted) {
    const { name, value, evaluateName, variablesReference, memoryReference } = listed.find(
      ({ name }) => name === wanted,
    );
    return completed(
      debuggee,
      { name, value, evaluateName, variablesReference, memoryReference },
      program.locals.variablesReference,
    );
  }

  for (const [wanted, expected] of Object.entries(wholes)) {
    it(`gives all of ${wanted}, and is only read`, async () => {
      const found = await variable(wanted);
      program.requests.length = 0;
      const { bytes, caution } = await readVariable(debuggee, found);
      assert.deepEqual([bytes.length, caution], [expected.length, undefined]);
      assert.ok(toHex(bytes) === toHex(expected));
      for (const { command, args } of program.requests)
        assert.ok(
          command === 'evaluate'
            ? args.expression === found.evaluateName
            : ['variables', 'readMemory'].includes(command),
        );
    });
  }
  return { debuggee, variable };
}

describe('debugpy', () => {
  const source = String.raw`import array
def main():
    text = "é'\"\n\\x😀" + "ab" * 50000 + "END"
    controls = "\x00\xa0\u200b"
    data = bytes(i % 251 for i in range(100000))
    mutable = bytearray(b"\x00\xffhi")
    numbers = [i % 251 for i in range(2500)]
    floats = array.array("f", [1.5, -2])
    empty = b""
    count = 5
    print("stop here")
main()
`;
  const session = (cwd, program) => ({
    command: [python, '-m', 'debugpy.adapter'],
    launch: { program, cwd, console: 'internalConsole' },
  });
  const { debuggee, variable } = pausedIn('main.py', source, session, {
    text: utf8(LONG),
    controls: utf8('\0\xa0\u200b'),
    data: counting(100_000),
    mutable: fromHex('00ff6869'),
    numbers: counting(2500),
    floats: memoryOf(Float32Array.of(1.5, -2)),
    empty: utf8(''),
  });

  it('has no value in a number', async () => {
    await assert.rejects(
      readVariable(debuggee, await variable('count')),
      /no string, bytes or list of numbers for "count"/,
    );
  });
});

describe('Delve', () => {
  const source = String.raw`package main

import "strings"

func main() {
	text := "é'\"\n\\x😀" + strings.Repeat("ab", 50000) + "END"
	short := "a\x00\xff"
	data := make([]byte, 100000)
	var fixed [6000]byte
	for i := range data {
		data[i] = byte(i % 251)
	}
	copy(fixed[:], data)
	floats := []float32{1.5, -2}
	var empty []byte
	words := []string{"one", "two"}
	println("stop here", len(text), short, data, &fixed, floats, empty, words)
}
`;
  function session(cwd) {
    writeFileSync(join(cwd, 'go.mod'), 'module sample\n');
    const env = { PATH: dirname(delve) + delimiter + process.env.PATH, CGO_ENABLED: '0', GOTOOLCHAIN: 'local' };
    return {
      command: [delve, 'dap', '--listen', '127.0.0.1:0'],
      env,
      listens: true,
      launch: { mode: 'debug', program: cwd, cwd },
    };
  }
  const { debuggee, variable } = pausedIn('main.go', source, session, {
    text: utf8(LONG),
    short: fromHex('6100ff'),
    data: counting(100_000),
    fixed: counting(6000),
    floats: memoryOf(Float32Array.of(1.5, -2)),
    empty: utf8(''),
  });

  it('has no value in a list of strings, whose memory is only their addresses', async () => {
    await assert.rejects(readVariable(debuggee, await variable('words')), /no string, bytes or list of numbers/);
  });

  it('is known to cut a string, where it cannot read memory', async () => {
    const { caution } = await readVariable(debuggee, { ...(await variable('text')), memoryReference: undefined });
    assert.equal(caution, 'This value is cut: the debugger gave 4,096 bytes of 100,014 bytes.');
  });
});

describe('gdb', () => {
  const source = `int main(void) {
  static unsigned char heap[1000];
  for (int i = 0; i < 1000; i++) heap[i] = i % 251;
  unsigned char *pointer = heap;
  char padded[300] = {1, 2, 3};
  short samples[] = {-1, 300};
  return pointer[0]; // stop here
}
`;
  function session(cwd, file) {
    execFileSync('cc', ['-g', file, '-o', 'main'], { cwd });
    return { command: [gdb, '-i', 'dap'], launch: { program: join(cwd, 'main'), cwd } };
  }
  const { debuggee, variable } = pausedIn('main.c', source, session, { samples: memoryOf(Int16Array.of(-1, 300)) });

  it('gives as much at a pointer as is asked for', async () => {
    const pointer = await variable('pointer');
    assert.deepEqual([isPointer(pointer), isPointer(await variable('samples'))], [true, false]);
    assert.deepEqual(await readPointer(debuggee, pointer, 1000), { bytes: counting(1000), caution: undefined });
  });

  it('is known to cut an array of characters', async () => {
    assert.match((await readVariable(debuggee, await variable('padded'))).caution, /is cut: .* of 300 bytes/);
  });
});
