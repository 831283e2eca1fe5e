import assert from 'node:assert/strict';
import fc from 'fast-check';
import { eventually, untilItPasses } from '../support/eventually.mjs';
import { forAll } from './helpers.mjs';

describe('the test helpers', () => {
  for (const nothing of [undefined, null, false, 0, '']) {
    it(`eventually does not take ${JSON.stringify(nothing)} for success`, () =>
      assert.rejects(
        eventually(() => nothing, 0),
        /never came true/,
      ));
  }

  it('eventually gives the first real answer', async () => {
    const answers = [undefined, 'here'];
    assert.equal(await eventually(() => answers.shift()), 'here');
  });

  it('untilItPasses gives up with the last failure', () =>
    assert.rejects(
      untilItPasses(() => assert.fail('still wrong'), 0),
      /still wrong/,
    ));

  it('forAll fails a property that gives false, or that it could not wait for', () => {
    assert.throws(() => forAll(fc.nat(), (n) => n < 10), /Counterexample: \[10\]/);
    assert.throws(() => forAll(fc.nat(), async () => true), /Property failed/);
  });
});
