import { assert } from 'chai';
import { closeAll, execute, open } from './helpers.mjs';

describe('the packages that load on first use', () => {
  afterEach(closeAll);

  const cases = {
    charsets: { to: 'hex', options: { charset: 'shift_jis' } },
    entities: { to: 'entities', options: { notation: 'named' } },
    zstd: { to: 'base64', compress: 'zstd' },
    brotli: { to: 'base64', compress: 'brotli' },
  };
  const starts = { charsets: /^83bf/, entities: /^&alpha;/, zstd: /^KLUv/, brotli: /^[\w+/=]+$/ };
  // Numbers that do not repeat, so that even the compressed text is large enough for a worker.
  const large = Array.from({ length: 20_000 }, (_, i) => (Math.imul(i, 0x9e3779b1) >>> 0).toString(36)).join(' ');

  for (const [name, { to, options, compress }] of Object.entries(cases)) {
    for (const [place, text] of Object.entries({ 'the host': 'α 猫', 'a worker': `α 猫 ${large}` })) {
      it(`${name}, in ${place}`, async () => {
        const { document } = await open(`«${text}»`);
        await execute('decant.convert', { from: 'text', to, options, compress });
        assert.match(document.getText(), starts[name]);
        await execute('editor.action.selectAll');
        await execute('decant.convert', { from: to, to: 'text', options, decompress: compress });
        assert.isTrue(document.getText() === text);
      });
    }
  }
});
