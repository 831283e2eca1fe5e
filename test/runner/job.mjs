// The process of one job. It is sent the job, and answers with the counts.
import { once } from 'node:events';
import Mocha from 'mocha';
import { lean, UNSEEN_SETTINGS } from '../support/lean.mjs';

/** The browser driver takes a second to load. */
const hosts = () => import('../support/hosts.mjs');
/** The tests load only once mocha has set up its globals. */
const hostSuite = (files) => `
  import { runTests } from './test/host/index.mjs';
  export const run = () => runTests([${files.map((file) => `() => import(${JSON.stringify(file)})`)}]);`;

const PLACES = {
  async node({ files, timeout, color }) {
    const grep = process.env.DECANT_TESTS;
    const mocha = new Mocha({ timeout, color, grep, slow: Infinity, forbidOnly: true, forbidPending: true });
    files.forEach((file) => mocha.addFile(file));
    await mocha.loadFilesAsync();
    const runner = await new Promise((resolve) => {
      const started = mocha.run(() => resolve(started));
    });
    return { passed: runner.stats.passes, failed: runner.failures };
  },
  server: async ({ files, version, host }) =>
    (await hosts()).runInServer(version, host, hostSuite(files), {}, lean({ settings: UNSEEN_SETTINGS })),
  desktop: async ({ files }) => (await hosts()).runInDesktop(hostSuite(files)),
};

const flushed = (stream) => new Promise((resolve) => stream.write('', resolve));

process.setSourceMapsEnabled(true);
// If the runner is killed, exiting stops the server and the browser too.
process.on('disconnect', () => process.exit(1));
const [job] = await once(process, 'message');
const result = await PLACES[job.place](job);
await Promise.all([process.stdout, process.stderr].map(flushed));
process.send(result, () => process.exit(0));
