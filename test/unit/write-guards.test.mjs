// Each of these fails without one of the checks that stand between an edit and the source.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { editableText } from '../../src/core/convert/notations';
import { applyEdit } from '../../src/core/inspect/edits';
import { peelAll, valueOfText, withBytesAt } from '../../src/core/inspect/relayer';
import { carryBack } from '../../src/core/overview/view/carry-back';
import { payloadOf } from '../../src/core/overview/view/pieces';
import { openView } from '../../src/core/overview/view/view';
import { findAround } from '../../src/core/recognise/around';
import { encode } from '../../src/index';
import { assertRefused, fromHex, noise, toBase64, utf8 } from './helpers.mjs';

describe('a value is not written', () => {
  const large = toBase64(gzipSync('a line of a long log\n'.repeat(100_000)));
  const cut = findAround(large, 0).value.layers;

  it('if only its start was inflated', () => {
    assert.ok(cut.at(-1).cut);
    assertRefused(() => withBytesAt({ source: utf8(large), layers: cut }, 2, utf8('short')), /too large to change/);
    assert.equal(payloadOf(cut), undefined);
  });

  it('if other bytes would be read from it', () => {
    // A number of a fixed width is filled up with zeros.
    const number = peelAll('16909060', [{ id: 'integer', options: {} }]);
    assert.deepEqual(withBytesAt(number, 1, fromHex('01020305')).source, utf8('16909061'));
    assertRefused(() => withBytesAt(number, 1, fromHex('05')), /would not read back the same/);
  });

  it('from text that would not give its bytes back', () => {
    // Shift JIS has two codes for this character, and writing picks the second.
    const textOf = (hex) => payloadOf(valueOfText(`=?Shift_JIS?B?${toBase64(fromHex(hex))}?=`).layers)?.text;
    assert.deepEqual([textOf('fa5c'), textOf('ed40')], ['纊', undefined]);
  });

  it('from the claims of a token that is inside another layer', () => {
    const token = ['{"alg":"HS256"}', '{"sub":"one"}', 'signature'].map((part) =>
      Buffer.from(part).toString('base64url'),
    );
    const peelings = ['base64', 'jwt'].map((id) => ({ id, options: {} }));
    assert.equal(payloadOf(peelAll(btoa(token.join('.')), peelings).layers).text, token.join('.'));
  });

  it('from a notation that would change its bytes', () => {
    const id = { structure: 'cbor', notation: 'json' };
    assert.equal(editableText(id, fromHex('a1616101')).text, '{\n  "a": 1\n}');
    assert.match(editableText(id, fromHex('a161614200ff')).obstacle, /would not give the same bytes back/);
  });

  it('from an edit to the header or the checksum of its packet', () => {
    const packet = valueOfText(encode('byte-packet', utf8('abc'), { checksumSize: 4 }));
    const refusal = /Only the payload can be changed/;
    assertRefused(() => applyEdit(packet, 1, { kind: 'byte', offset: 0, value: 0xff }), refusal);
    assertRefused(
      () => applyEdit(packet, 1, { kind: 'operation', id: 'reverse', argument: '', selection: [0, 3] }),
      refusal,
    );
  });
});

describe('a decoded view is not carried back', () => {
  function edit(source, language, from, to) {
    const view = openView(source, language);
    assert.ok(view.text.includes(from), view.text);
    return carryBack(view, view.text.replace(from, to)).view.source;
  }

  it('if the language would read other digits than were written', () => {
    // Quoted-printable leaves a space as it is, and a bare variable loses one at its start.
    const source = 'A=Hello=20world=C3=A9=C3=A9=C3=A9\n';
    assert.equal(edit(source, 'dotenv', 'Hello', 'Bye'), 'A=Bye world=C3=A9=C3=A9=C3=A9\n');
    assertRefused(() => edit(source, 'dotenv', 'Hello', ''), /"A" on line 1 would not read back the same/);
  });

  it('if digits that are shown as they are would be encoded again', () => {
    const binary = toBase64(noise(24, 'binary'));
    const source = `kind: Secret\ntoken: ${btoa('first secret')}\ndata:\n  store: ${binary}\n`;
    assertRefused(() => edit(source, 'yaml', 'first secret', binary), /"token" on line 2 would be encoded twice/);
  });

  it('with a copy of such digits encoded again', () => {
    const binary = toBase64(noise(24, 'binary'));
    const source = `kind: Secret\ndata:\n  store: ${binary}\n`;
    assert.equal(
      edit(source, 'yaml', 'data:', `data:\n  copy: ${binary}`),
      source.replace('data:', `data:\n  copy: ${binary}`),
    );
  });

  it('if a change could belong to either of two values', () => {
    const source = `a: ${btoa('first secret')} ${btoa('other secret')}\n`;
    assertRefused(() => edit(source, 'yaml', 'secret other', 'secret and other'), /one decoded part at a time/);
  });

  it('if a plain item would take the place of an encoded one', () =>
    assertRefused(() => edit(`- ${btoa('first secret')}\n- plain\n`, 'yaml', '- first secret\n', ''), /was removed/));

  it('with a value that the language reads otherwise than the scan did', () => {
    // To Compose the two dollar signs are one.
    const decodedIn = (source) => openView(source, 'dotenv').decoded;
    assert.equal(decodedIn('A=Hello=20world=C3=A9=C3=A9=C3=A9\n'), 1);
    assert.equal(decodedIn('A=Hello=20$$1world=C3=A9=C3=A9=C3=A9\n'), 0);
  });
});
