import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { convert } from '../../src/core/convert/conversion';
import { printTree } from '../../src/core/describe/print';
import { textsOf, tableOf } from '../../src/core/inspect/field-table';
import { listValues } from '../../src/core/overview/listing';
import { nameBefore } from '../../src/core/recognise/name-before';
import { findValues } from '../../src/core/recognise/scan';
import { explore } from '../../src/core/recognise/tree';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { detect } from '../../src/index';

const hoverOf = (text) => Object.values(hoverTextOf(findValues(text)[0].value)).join('\n');

describe('a hover says each thing once', () => {
  const token = (claims) =>
    [{ alg: 'HS256' }, claims, 'x'.repeat(30)]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');

  for (const exp of [1_000_000_000, 90_000_000_000])
    it(`gives the expiry ${exp} of a token only in its answer`, () =>
      assert.deepEqual(hoverOf(token({ exp })).match(/expire/gi), ['expire']));

  it('says once that a token is not valid yet, with or without an end', () => {
    assert.equal(hoverOf(token({ nbf: 8e10, exp: 9e10 })).match(/not valid/g).length, 1);
    assert.equal(hoverOf(token({ nbf: 8e10 })).match(/not valid/g).length, 1);
  });

  it('keeps an expiry that the answer cannot give', () => assert.match(hoverOf(token({ exp: 1.7e12 })), /Expires: /));

  it('says what decoding a token leaves out', () =>
    assert.match(
      convert(token({ sub: 'a' }), { from: 'auto', to: 'text' }).notes.at(-1),
      /header and signature are left out/,
    ));

  it('leaves the note for scripts', () => assert.match(detect(token({ exp: 1e9 }))[0].notes[0], /^The token expired/));

  it('warns of an expired certificate only where the answer is about something else', () => {
    const expired = readFileSync('test/unit/fixtures/certificates/expired.pem', 'utf8');
    const valid = readFileSync('test/unit/fixtures/certificates/certificate.pem', 'utf8');
    assert.deepEqual(hoverOf(expired).match(/expired/g), ['expired']);
    assert.match(hoverOf(btoa(valid + expired)), /⚠ The certificate expired/);
  });
});

describe('a protobuf row', () => {
  const message = /pageToken: (\S+)/.exec(readFileSync('examples/messages.md', 'utf8'))[1];
  const { tree, bytes } = explore(findValues(message)[0].value);

  it('leads with its likeliest reading, in print and in the inspector', () => {
    assert.match(printTree(tree), / 4: 41\.625 \(double · unsigned 4631055015262289920\)\n.* 5: -4021 \(signed · /);
    const table = tableOf(tree, bytes);
    const rows = Array.from(table.flags, (_, id) => textsOf(table, id));
    assert.deepEqual(
      rows.find(({ name }) => name === '6'),
      { name: '6', value: '0.1', summary: 'float · unsigned 1036831949' },
    );
  });

  it('does not make a digest a message by leading with a time', () =>
    assert.deepEqual(findValues('h1:Qhhf7Otm/8hvONlSeGxtaWx5wtvCOd1OkbRogOLPqgY='), []));

  it('keeps the unsigned number as the value that scripts get', () =>
    assert.equal(detect(message)[0].structure.children.find(({ name }) => name === '4').value, '4631055015262289920'));
});

describe('the key of a value', () => {
  for (const [before, key] of [
    ['  tls.crt: &shared ', 'tls.crt'],
    ['cert: &shared >-\n  ', 'cert'],
    ['cert: &shared |+\n  ', 'cert'],
    ['icon: !!binary |\n  ', 'icon'],
    ['icon: &a !!binary "', 'icon'],
    ['- &item ', undefined],
    ['- &item >\n  ', undefined],
    ['  .dockerconfigjson: ', '.dockerconfigjson'],
    ['{".dockerconfigjson":"', '.dockerconfigjson'],
    ['<data encoding="base64">', 'data'],
    [
      `<ds:X509Certificate xmlns:ds="http://www.w3.org/2000/09/xmldsig#" Id="${'x'.repeat(40)}">\n`,
      'ds:X509Certificate',
    ],
    ['<blob><![CDATA[', 'blob'],
    ['<img src="', 'src'],
    ['const KEY: &str = "', 'KEY'],
    ["const key: string =\n  '", 'key'],
    ['Cookie: session=', 'session'],
    ["'key' => '", 'key'],
    ['</p>', undefined],
  ])
    it(`after ${JSON.stringify(before.slice(0, 40))} is ${key}`, () =>
      assert.equal(nameBefore(before, before.length), key));
});

describe('a listed certificate', () => {
  it('has one id in any encoding, and its holder', () => {
    const [pem, other] = ['expired', 'certificate'].map((name) =>
      readFileSync(`test/unit/fixtures/certificates/${name}.pem`, 'utf8'),
    );
    const der = pem.replace(/-.*-|\s/g, '');
    const { values } = listValues(`${pem}\na: ${btoa(pem)}\nb: ${der}\n\n${other}`, {
      textLength: 0,
      expiringDays: 30,
    });
    const found = values.flatMap(({ certificates }) => certificates);
    assert.deepEqual(
      found.map(({ id }) => id === found[0].id),
      [true, true, true, false],
    );
    assert.equal(found[0].holder, 'old.shop.example.com');
  });
});
