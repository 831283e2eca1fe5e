import assert from 'node:assert/strict';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { root } from '../../scripts/processes.mjs';
import { eventually, untilItPasses } from '../support/eventually.mjs';
import { Workbench } from '../support/workbench.mjs';

export { noise } from '../support/noise.mjs';

let workbench, isReusable;
after(() => workbench?.close());

/**
 * A VS Code for the enclosing `describe`, cleared after each test. A failure leaves a screenshot in out/.
 * Starting one is slow, so a `describe` without options takes over the window of the one before, if that had none either.
 */
export function useWorkbench(onOpen, options) {
  before(async () => {
    if (options || !isReusable) {
      await workbench?.close();
      [workbench, isReusable] = [undefined, false];
      workbench = await Workbench.open(options);
    }
    isReusable = !options;
    await onOpen(workbench);
  });
  afterEach(async function () {
    if (this.currentTest.isFailed()) {
      mkdirSync(join(root, 'out'), { recursive: true });
      await workbench.page.screenshot({
        path: join(root, 'out', `${this.currentTest.title.replace(/\W+/g, '-').slice(0, 60)}.png`),
      });
    }
    await workbench.reset();
  });
}

/** Waits until `read` gives that value, or text that matches that pattern. */
export function becomes(read, expected, timeout) {
  return untilItPasses(
    async () => assert[expected instanceof RegExp ? 'match' : 'deepEqual'](await read(), expected),
    timeout,
  );
}

export const shows = (locator, expected, timeout) =>
  becomes(async () => (await locator.innerText()).replace(/\s+/g, ' ').trim(), expected, timeout);

export const saved = (workbench, name) =>
  eventually(() => existsSync(workbench.path(name)) && workbench.read(name).length > 0 && workbench.read(name));

export async function assertAccessible(scope) {
  const body = scope.locator('body');
  const frame = await (await body.elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  const { violations, passes } = await frame.evaluate(() => window.axe.run('#app'));
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) => nodes.slice(0, 3).map(({ html, any }) => `${id}: ${html} ${any[0]?.message}`)),
    [],
  );
  assert.ok(passes.length > 5);
}
