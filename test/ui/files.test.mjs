import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { GIF, png, svg, wav, zip } from '../support/files.mjs';
import { inspectorOf } from './inspector.mjs';
import { assertAccessible, becomes, saved, shows, useWorkbench } from './shared.mjs';

const base64Of = (content) => Buffer.from(content).toString('base64');
const inSecret = (key, content) => `kind: Secret\ndata:\n  ${key}: ${base64Of(content)}\n`;

describe('a value that is a file', () => {
  let code, panel;
  useWorkbench((opened) => ({ panel } = code = opened));
  const { button, inspect, row, rows, hex, keys } = inspectorOf(() => code);

  const follow = async (text, link) => (await code.hover(text)).getByRole('link', { name: link, exact: true }).click();
  const widthOf = (image) => () => image.evaluate(({ naturalWidth }) => naturalWidth, undefined, { timeout: 2000 });

  it('opens as a 1 MB picture from a notebook, with nothing written, and outlives a reload', async () => {
    const output = { data: { 'image/png': `${base64Of(png(600, 560))}\n`, 'text/plain': ['<Figure>'] } };
    await code.openFile('notebook.json', JSON.stringify({ cells: [{ outputs: [output] }] }, null, 1));
    const before = readdirSync(code.folder);
    await shows(await code.hover('iVBORw'), /^PNG image · 600 × 560 Base64 › PNG image · 1 MB/);
    await follow('iVBORw', 'Open');
    await becomes(widthOf(panel.locator('img')), 600);
    assert.deepEqual(readdirSync(code.folder), before);
    await code.reload();
    await becomes(widthOf(panel.locator('img')), 600, 60_000);
  });

  it('opens an entry of a ZIP in a Secret', async () => {
    const bundle = zip({ 'conf/app.json': '{"retries": 3}', 'tls/site.pem': certificateExpiringIn(400) });
    await code.openFile('bundle.yaml', inSecret('bundle.zip', bundle));
    await shows(
      await code.hover('UEsD'),
      /^ZIP archive · 2 entries.*conf\/app.json 14 bytes 2026-03-04.*site.pem → Certificate for/,
    );
    await follow('UEsD', 'Open');
    await code.pick('Open from bundle.zip', 'conf/app.json');
    await becomes(() => code.text(), '{"retries": 3}');
  });

  it('plays as sound', async () => {
    await code.openFile('sound.txt', `data:audio/wav;base64,${base64Of(wav())}`);
    await follow('data:audio', 'Open');
    await becomes(() => panel.locator('audio').evaluate(({ duration }) => duration), 0.5);
  });

  it('is saved, and replaced with another file', async () => {
    writeFileSync(code.path('other.gif'), GIF);
    await code.openFile('icon.yaml', inSecret('icon', png(4, 4)));
    await follow('iVBORw', 'Save As…');
    assert.equal(await code.chooseFile('saved.png'), 'icon.png');
    assert.deepEqual(await saved(code, 'saved.png'), png(4, 4));
    await follow('iVBORw', 'Replace with File…');
    await code.chooseFile('other.gif');
    await becomes(() => code.text(), inSecret('icon', GIF));
    await code.notification('It was a PNG image, and is now a GIF image.');
  });

  it('is only ever an image if it is an SVG', async () => {
    const requests = [];
    const server = createServer((request, response) => (requests.push(request.url), response.end()));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const origin = `http://127.0.0.1:${server.address().port}`;
    try {
      const drawing = svg(`<script>fetch('${origin}/script')</script><image href="${origin}/image" width="9"/>`);
      await code.openFile('drawing.txt', base64Of(drawing));
      await becomes(widthOf((await code.hover('PHN2Zy')).locator('img')), 48);
      await follow('PHN2Zy', 'Open');
      await becomes(widthOf(panel.locator('img')), 24);
      await code.reset();
      await inspect(base64Of(drawing));
      await becomes(widthOf(panel.locator('.picture img')), 24);
      // Whatever the picture had asked for would have come before this.
      await code.page.request.get(`${origin}/last`);
      assert.deepEqual(requests, ['/last']);
    } finally {
      server.close();
    }
  });

  it('is shown in the inspector beside its chunks and bytes', async () => {
    await inspect(base64Of(png(40, 30)));
    await rows(/IHDR 40 × 30 · 8-bit RGB IDAT .* IEND/);
    await becomes(widthOf(panel.locator('.picture img')), 40);
    await assertAccessible(panel);
  });

  it('has its entries stepped into and opened from the inspector, though a large archive is only listed', async () => {
    await inspect(base64Of(zip({ 'large.bin': Buffer.alloc(2e6), 'notes.txt': 'Some words.' })));
    await rows(/^(?!.*Some words).*notes.txt 11 bytes/);
    await row('notes.txt').click();
    await keys('Enter');
    await hex(Buffer.from('Some words.').toString('hex'));
    await button('Back').click();
    await button('Open entry').click();
    await becomes(() => code.text(), 'Some words.');
  });
});
