import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import decant from '../../dist/index.cjs';
import { becomes, noise, saved, shows, useWorkbench } from './shared.mjs';

describe('converting from the palette', () => {
  let code;
  useWorkbench((opened) => (code = opened));

  let files = 0;
  async function select(text) {
    await code.openFile(`${++files}.txt`, text);
    await code.page.keyboard.press('ControlOrMeta+a');
  }
  const text = (expected) => becomes(() => code.text(), expected);
  const press = async (message, button) =>
    (await code.notification(message)).getByRole('button', { name: button }).click();

  const reread = () => code.pick('Write it as', 'Read it as another format…');

  it('says how it reads a value, previews each target, and can read it another way', async () => {
    await select('bsOpIOeMqw==');
    await code.command('Decant: Convert Selection…');
    await code.prompt('Convert from Base64');
    await reread();
    await code.prompt('Read it as');
    await shows(code.rows.first(), /^From Base64 ?né 猫/);
    await code.input.press('Enter');
    await code.prompt('Write it as');
    await shows(code.row('Hex'), /6ec3a920e78cab/);
    await code.row('Hex').click();
    await text('6ec3a920e78cab');
  });

  it('asks for a tag, and remembers it', async () => {
    for (const tag of ['LA', undefined]) {
      await select('Home');
      await code.command('Decant: Convert Selection…');
      await code.pick('Write it as', 'Tagged Base64');
      await code.prompt('Tag of letters');
      if (tag) await code.input.fill(tag);
      await code.input.press('Enter');
      await text('LA~SG9tZbo');
    }
  });

  it('converts line by line, and repeats that', async () => {
    await select('a\nb');
    await code.command('Decant: Convert Selection…');
    await code.pick('Write it as', 'Convert each line by itself…');
    await code.pick('Convert Each Line from Text', 'Hex');
    await text('61\n62');
    await code.command('Decant: Repeat Last Conversion');
    await text('3631\n3632');
  });

  it('decompresses as a step', async () => {
    await select(gzipSync('packed words').toString('base64'));
    await code.command('Decant: Convert Selection…');
    await code.pick('Write it as', 'Decompress gzip…');
    await code.pick('› gzip', 'Text');
    await text('packed words');
  });

  it('finds a format by the names that people type', async () => {
    const results = { qp: '=C3=A9<', html: 'é&lt;', unicode: '\\u00e9<', b85: '!>K#', url: '%C3%A9%3C' };
    for (const [name, result] of Object.entries(results)) {
      await select('é<');
      await code.command('Decant: Convert Selection…');
      await code.prompt('Write it as');
      await code.input.fill(name);
      await code.input.press('Enter');
      await text(result);
    }
  });

  it('lists the last target first, and offers no format that leaves a text as it is', async () => {
    await select('plain');
    await code.command('Decant: Convert Selection…');
    await reread();
    await code.prompt('Read it as');
    await code.row('From Text').waitFor();
    assert.doesNotMatch((await code.rows.allInnerTexts()).join(), /Percent|URL|entities|escapes|Quoted/);
    await code.pick('Read it as', 'From Text');
    await code.pick('Write it as', 'Base45');
    await text('P9E7ECK2');
    await select('again');
    await code.command('Decant: Convert Selection…');
    await code.prompt('Write it as');
    await shows(code.rows.first(), /^Base45/);
  });

  it('previews bytes that are not UTF-8 in each likely charset', async () => {
    const value = decant.encode('base64', decant.decode('text', 'Файл не найден', { charset: 'koi8-r' }).bytes);
    await select(value);
    await code.command('Decant: Convert Selection…');
    await code.pick('Read it as', 'From Base64');
    await code.prompt('Write it as');
    await shows(code.rows.first(), /^Text in another charset… ?Файл не найден/);
    await code.input.press('Enter');
    await code.prompt('Which charset');
    await shows(code.rows.first(), /^Cyrillic \(koi8-r\) ?Файл не найден/);
    await code.input.press('Enter');
    await text('Файл не найден');

    await select('636166e9');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await code.pick('more than one way', 'Hex › binary');
    await press('not UTF-8 text', 'Choose a Charset…');
    await code.answer('Which charset', 'cp1251');
    await text('cafй');
  });

  it('writes text in a charset, and shows a mail header in its own', async () => {
    await select('猫');
    await code.command('Decant: Convert Selection…');
    await reread();
    await code.pick('Read it as', 'Text in another charset…');
    await code.answer('Which charset', 'sjis');
    await code.pick('Write it as', 'Hex');
    await text('944c');

    await select('=?sjis?Q?=94L?=');
    await code.command('Decant: Convert Selection…');
    await reread();
    await code.prompt('Read it as');
    await shows(code.rows.first(), /^From Mail header ?猫/);
    await code.input.press('Enter');
    await code.pick('Write it as', 'Text');
    await text('猫');
  });

  it('offers two readings of one format', async () => {
    await select('d\\xe9j\\xe0 vu');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await code.pick('more than one way', 'Backslash escapes › text');
    await text('déjà vu');
  });

  it('asks when two readings are plausible', async () => {
    await select('deadbeef');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await code.prompt('more than one way');
    await shows(code.rows.first(), /^Hex/);
  });

  it('leaves binary out of the document, and offers hex or a file', async () => {
    await select('/9j/4A==');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await press('This decodes to a JPEG image (4 bytes), not text.', 'Save As…');
    assert.equal(await code.chooseFile('picture.jpg'), 'decoded.jpg');
    assert.equal((await saved(code, 'picture.jpg')).toString('hex'), 'ffd8ffe0');
    await text('/9j/4A==');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await press('not text', 'Insert as Hex');
    await text('ffd8ffe0');
  });

  it('names the place of an error, and goes there', async () => {
    await select('QUJDREVG\nQUJD!EVG');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await press('Not Base64: "!" at line 2, column 5.', 'Go There');
    await code.page.locator('.statusbar').getByText('Ln 2, Col 6 (1 selected)').waitFor();
  });

  it('says when decoded text needs escapes, and when a file to decode is binary', async () => {
    await code.openFile('quoted.json', `{"a": "${btoa('she said "yes" to it')}"}`);
    await code.clickOn('c2hl');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await code.notification('are not escaped');
    await code.openFile('noise.bin', Uint8Array.of(0, 1, 0xa8, 0xff, 0, 0, 0xff));
    await code.command('Decant: Decode to File…');
    await code.notification('noise.bin holds no encoded text');
  });

  it('says why a file cannot be decoded', async () => {
    writeFileSync(code.path('00.txt'), 'Dear reader, this is a letter.\n');
    await code.fromExplorer('00.txt', 'Decode to File…');
    await code.notification('00.txt cannot be decoded. This is in no format that Decant recognises.');
  });

  it('says what it repaired', async () => {
    await select('"aGVsbG8s" +\n"IHdvcmxkIQ"');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await code.notification('Ignored the quotes. Joined the string literals. Accepted missing padding.');
    await text('hello, world!');
  });

  it('explains itself without an editor', async () => {
    await code.command('Decant: Base64 Encode');
    await code.notification('Open a text editor');
    await code.openFile('blob.bin', noise(999));
    await code.command('Decant: Base64 Encode');
    await code.notification('blob.bin has no text editor');
  });

  it('copies as, and pastes as', async () => {
    await select('Hi');
    await code.command('Decant: Copy As…');
    await code.pick('Write it as', 'Base32');
    await becomes(() => code.clipboard(), 'JBUQ====');
    await code.command('Decant: Paste As…');
    await code.pick('Read it as', 'From Base32');
    await code.pick('Write it as', 'Base58');
    await text('6Wc');
  });

  it('inserts a random packet', async () => {
    await select('x');
    await code.command('Decant: Insert Random…');
    await code.answer('how many bytes', '16');
    await code.prompt('Write it as');
    await code.input.fill('Byte packet');
    await code.row('Byte packet').getByLabel('With options…').click();
    for (const [option, value] of [
      ['Checksum bytes', '4'],
      ['Flag, which the checksum does not cover', '9'],
    ]) {
      await code.pick('Byte packet options', option);
      await code.answer(option, value);
    }
    await code.pick('Byte packet options', 'Continue');
    await text(/^\w{20,}$/);
    const { bytes, options } = decant.decode('byte-packet', await code.text());
    assert.deepEqual([bytes.length, options], [16, { checksumSize: 4, flag: 9 }]);
  });

  it('encodes a file from the explorer, decodes it again, and asks before overwriting', async () => {
    // These names sort first, since the explorer makes only the rows that are in sight.
    const image = Buffer.concat([Buffer.from('GIF89a'), noise(99_999)]);
    writeFileSync(code.path('0.gif'), image);
    await code.fromExplorer('0.gif', 'Encode File…');
    await code.pick('Write it as', 'Data URI');
    await code.pick('Where should the result go?', 'File…');
    await code.chooseFile('0-uri.txt');
    assert.equal(String(await saved(code, '0-uri.txt')), `data:image/gif;base64,${image.toString('base64')}`);

    await code.fromExplorer('0-uri.txt', 'Decode to File…');
    assert.equal(await code.chooseFile('b.gif'), '0-uri.gif');
    assert.ok(image.equals(await saved(code, 'b.gif')));

    await code.fromExplorer('0-uri.txt', 'Decode to File…');
    await becomes(() => code.input.inputValue(), /uri\.gif$/);
    await code.input.fill((await code.input.inputValue()).replace('0-uri.gif', 'values.md'));
    await code.input.press('Enter');
    await code.page.getByText(/already exists/).waitFor();
  });

  it('shows progress on long work, which can be cancelled', async () => {
    await code.openFile('large.bin', noise(2 ** 20));
    await code.command('Decant: Encode File…');
    await code.pick('Write it as', 'Base58');
    await press('Encoding…', 'Cancel');
    await code.page.waitForTimeout(4000);
    assert.equal(await code.input.isVisible(), false);
  });

  it('compares, joins and sorts selections of different formats', async () => {
    await code.openFile('pair.txt', '[104, 105, 34]\n0x686921');
    const combine = async (action) => {
      await code.clickOn('0x68');
      await code.page.keyboard.press('ControlOrMeta+a');
      await code.command('Add Cursors to Line Ends');
      await code.page.keyboard.press('Shift+Home');
      await code.command('Decant: Combine Selections…');
      await code.pick('Combine Selections', action);
    };
    await combine('Compare');
    await code.notification('first differ at byte 2: 22 against 21');
    await combine('Sort by Bytes');
    await text('0x686921\n[104, 105, 34]');
    for (const [action, result] of [
      ['XOR…', '000003'],
      ['Concatenate…', '686921686922'],
    ]) {
      await code.openFile('pair.txt');
      await combine(action);
      await code.pick('Write it as', 'Hex');
      await text(result);
    }
  });

  it('unpacks bits with a typed layout', async () => {
    await select('9f e3');
    await code.command('Decant: Unpack Bits…');
    await code.answer('Unpack Bits', 'a:3 b:13');
    await text('a=4:3, b=8163:13');
  });
});
