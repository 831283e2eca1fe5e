import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cachedProgram } from '../../scripts/cache.mjs';

const actionlint = cachedProgram('actionlint', 'actionlint=1.7.12');

describe('the GitHub workflow', () => {
  it('passes actionlint', () => {
    const { status, stdout, stderr } = spawnSync(actionlint, ['.github/workflows/ci.yml'], { encoding: 'utf8' });
    assert.equal(status, 0, stdout + stderr);
  });
});
