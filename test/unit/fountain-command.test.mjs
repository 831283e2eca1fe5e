import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { noise } from './helpers.mjs';

function fountain(line, input) {
  const { stdout, stderr, status } = spawnSync(process.execPath, ['dist/cli.cjs', 'fountain', ...line.split(' ')], {
    input,
  });
  return { stdout, notes: String(stderr), status };
}

describe('decant fountain', () => {
  it('sends a UR of a named type, and detects the wire when it receives', () => {
    const parts = String(fountain('send --wire ur --type crypto-psbt', noise(700)).stdout);
    assert.match(parts, /^(?:UR:CRYPTO-PSBT\/\d-4\/[A-Z]+\n){6}$/);
    const { stdout, notes } = fountain('receive', parts.toLowerCase());
    assert.deepEqual(new Uint8Array(stdout), noise(700));
    assert.match(notes, /Received ur:crypto-psbt, 700 bytes/);
  });

  for (const [flags, status, message] of [
    ['--redundancy 0.5', 1, /redundancy must be from 1 to 100/],
    ['--slice-size 0', 1, /--slice-size takes a whole number/],
    ['--wire bbqr', 1, /no wire "bbqr". Choose from qrs, ur/],
    ['--wire ur --prefix https://a.example/', 2, /--prefix does not apply to --wire ur/],
    ['--type bytes', 2, /--type does not apply to --wire qrs/],
    ['--fps 5', 2, /--fps applies only to QR codes/],
  ]) {
    it(`refuses ${flags} before it opens any file`, () => {
      const outcome = fountain(`send no-such-file -o no-such-folder/frames.txt ${flags}`);
      assert.match(outcome.notes, message);
      assert.equal(outcome.status, status);
    });
  }
});
