import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CHARSETS, readSavedText } from '../../src/core/bytes/charsets';
import { likelyCharsets } from '../../src/core/bytes/likely-charsets';
import { decode, encode } from '../../src/index';
import { anyBytes, assertRefused, forAll, fromHex, toHex, utf8 } from './helpers.mjs';

const bytesIn = (charset, text) => decode('text', text, { charset }).bytes;
const textIn = (charset, hex) => encode('text', fromHex(hex), { charset });

const SENTENCES = [
  ['windows-1252', 'Le café est fermé, désolé. Größe: 5 €'],
  ['windows-1252', 'naïve “quotes”'],
  ['windows-1250', 'Příliš žluťoučký kůň úpěl'],
  ['iso-8859-2', 'Proszę wpisać hasło, dziękuję za zgłoszenie: są błędy'],
  ['windows-1254', 'Bağlantı başarısız oldu'],
  ['windows-1251', 'Не удалось открыть файл'],
  ['koi8-r', 'Не удалось открыть файл'],
  ['ibm866', 'Не удалось открыть файл'],
  ['windows-1253', 'Το αρχείο δεν βρέθηκε'],
  ['windows-1255', 'הקובץ לא נמצא בתיקייה'],
  ['windows-1256', 'لم يتم العثور على الملف'],
  ['windows-874', 'ไม่พบไฟล์ที่ต้องการ'],
  ['shift_jis', 'ファイルが見つかりません'],
  ['euc-jp', 'ファイルが見つかりません'],
  ['iso-2022-jp', 'ファイルが見つかりません'],
  ['gbk', '找不到指定的文件'],
  ['big5', '找不到指定的檔案'],
  ['euc-kr', '파일을 찾을 수 없습니다'],
];

describe('charsets', () => {
  it('write what TextDecoder reads', () => {
    // Node 20 reads windows-1252 as latin1.
    for (const [charset, text] of SENTENCES.filter(([name]) => name !== 'windows-1252')) {
      assert.equal(new TextDecoder(charset).decode(bytesIn(charset, text)), text);
      assert.equal(encode('text', bytesIn(charset, text), { charset }), text);
    }
  });

  it('all read and write', () => {
    for (const charset of CHARSETS) assert.equal(textIn(charset, toHex(bytesIn(charset, 'Hi, 1'))), 'Hi, 1');
  });

  it('of single bytes agree with TextDecoder on every byte', () => {
    for (const charset of ['koi8-r', 'ibm866', 'iso-8859-2', 'iso-8859-15', 'windows-1251', 'macintosh']) {
      const high = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);
      assert.deepEqual(bytesIn(charset, new TextDecoder(charset).decode(high)), high);
      assert.equal(textIn(charset, toHex(high)), new TextDecoder(charset).decode(high));
    }
  });

  it('go by any of their labels', () => {
    for (const label of ['SJIS', 'ms_kanji', ' Windows-31J ', 'cp932']) assert.equal(textIn(label, '94 4c'), '猫');
    assert.deepEqual(decode('text', '', { charset: 'ISO_8859-2:1987' }).options, { charset: 'iso-8859-2' });
    assertRefused(() => textIn('hz-gb-2312', '41'), /must be one of/);
  });

  it('keep latin1 and ascii apart from windows-1252', () => {
    assert.deepEqual([textIn('latin1', '80'), textIn('cp1252', '80'), textIn('iso-8859-1', '80')], ['\x80', '€', '€']);
    assertRefused(() => textIn('ascii', '80'), /not ascii text/);
  });

  it('refuse a character that they lack, and one that would come back as another', () => {
    assertRefused(() => bytesIn('koi8-r', 'да é'), /koi8-r cannot hold "é" at line 1, column 4/, 3);
    assertRefused(() => bytesIn('shift_jis', '猫¥'), /cannot hold "¥"/, 1);
    assertRefused(() => bytesIn('windows-1253', '\ufffd'), /cannot hold/);
    assertRefused(() => bytesIn('gbk', '猫🦊'), /cannot hold "🦊"/, 1);
  });

  it('name the byte that is not text', () => {
    assertRefused(() => textIn('shift_jis', '41 94 4c 42 43 ff 44'), /not shift_jis text: byte 5 is ff/);
    assertRefused(() => textIn('shift_jis', '41 42 94'), /byte 2 is 94/);
    assertRefused(() => textIn('windows-1253', 'd2'), /byte 0 is d2/);
  });

  it('are ranked by how their text looks', () => {
    const firsts = SENTENCES.map(([charset, text]) => likelyCharsets(bytesIn(charset, text))[0].charset);
    assert.deepEqual(
      firsts,
      SENTENCES.map(([charset]) => charset),
    );
  });
});

describe('a file as people save it', () => {
  it('is exact in UTF-8 and UTF-16, without its mark', () => {
    for (const charset of ['utf-8', 'utf-16le', 'utf-16be'])
      assert.deepEqual(readSavedText(bytesIn(charset, '\ufeffé QUJD')), { text: 'é QUJD', isExact: true });
  });

  it('keeps the values that touch other characters', () => {
    const files = [
      ['shift_jis', '# トークンQUJDREVG です\n'],
      ['shift_jis', 'メモ: ソースQUJDREVG'],
      ['big5', '資料QUJDREVG\n'],
      ['windows-1252', 'clé\u00a0QUJDREVG\n'],
      ['windows-1252', 'a “QUJDREVG”, b\n'],
      ['windows-1252', 'éQUJDREVG\n'],
    ];
    for (const [charset, text] of files)
      assert.deepEqual(readSavedText(bytesIn(charset, text)), { text, isExact: false });
  });

  it('may be UTF-8 with a stray byte, or UTF-16 that is cut', () => {
    assert.equal(readSavedText(Uint8Array.of(...utf8('猫 Zo'), 0xeb, ...utf8('QUJD é'))).text, '猫 ZoëQUJD é');
    assert.deepEqual(readSavedText(fromHex('fffe 5100 5500 4a')), { text: 'QU␦', isExact: false });
  });

  it('is never refused, and keeps its lines', () =>
    forAll(anyBytes, fc.constantFrom('', 'ééé'), (bytes, start) => {
      const junk = bytes.filter((byte) => byte !== 0 && byte !== 10);
      const { text } = readSavedText(Uint8Array.of(...utf8(`a${start}\n`), ...junk, ...utf8('\nQUJD\n')));
      assert.equal(text.split('\n')[2], 'QUJD');
      assert.ok(!text.includes('\ufffd'));
    }));
});
