import { assert } from 'chai';
import * as vscode from 'vscode';
import tlsSecret from '../../examples/tls-secret.yaml' with { type: 'text' };
import { eventually } from '../support/eventually.mjs';
import { execute, insert, open, withSettings } from './helpers.mjs';

async function hoverAt(marked, extension) {
  const { document, selection } = await open(marked, extension);
  const hovers = await execute('vscode.executeHoverProvider', document.uri, selection.active);
  const ours = hovers.find(({ contents }) => contents.some(({ value }) => value.includes('command:decant.')));
  return (
    ours && {
      parts: ours.contents,
      markdown: ours.contents.map(({ value }) => value).join('\n'),
      text: document.getText(ours.range),
    }
  );
}

const plain = (markdown) => markdown.replaceAll('\\', '');
const warningsOf = ({ uri }) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Decant');

describe('the hover', () => {
  it('comes by itself once a document is open', () => eventually(() => hoverAt('c2Ft‸cGxlCg==')));

  it('shows format, size, verdict, tag and payload', async () => {
    const { markdown, text } = await hoverAt('id: "TX~QmVh‸dXRpZnVsEA",');
    assert.equal(text, 'TX~QmVhdXRpZnVsEA');
    for (const piece of ['Tagged Base64', '9 bytes', 'checksum valid', 'Tag: ` TX `', '\nBeautiful\n'])
      assert.include(markdown, piece);
  });

  it('leads with the answer, and lists a chain', async () => {
    const { parts, markdown } = await hoverAt(tlsSecret.replace('tls.crt: L', '$&‸'), 'yaml');
    assert.match(plain(parts[0].value), /^\*\*Certificate for shop.example.com · expires \d{4}-\d\d-\d\d, in /);
    assert.isNotOk(parts[0].isTrusted);
    assert.lengthOf(markdown.match(/^- Certificate for/gm), 2);
    assert.notMatch(markdown, /BEGIN|✓/);
  });

  it('shows the values inside a value', async () => {
    const { markdown } = await hoverAt(`‸${btoa(`{"auth":"${btoa('ada:sample-42')}"}`)}`);
    assert.include(markdown, '` auth ` → Base64 › text: ` ada:sample-42 `');
  });

  it('describes a private key inside a text, and shows none of it', async () => {
    const { privateKey } = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, ['sign']);
    const digits = btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.exportKey('pkcs8', privateKey))));
    const label = 'PRIVATE KEY';
    const pem = `-----BEGIN ${label}-----\n${digits}\n-----END ${label}-----\n`;
    for (const text of [pem, JSON.stringify({ id: 7, key: pem })]) {
      const { markdown } = await hoverAt(`‸${btoa(text)}`);
      assert.match(plain(markdown), /private key/i);
      assert.notInclude(markdown.replace(/ *\n↪/g, ''), digits.slice(48, 80));
    }
  });

  it('shows a typed array as numbers', async () => {
    assert.include((await hoverAt('_S64___i16:AQ‸D+/w==')).markdown, 'Int16Array [1, -2]');
  });

  it('says nothing of ordinary words', async () => {
    for (const word of ['func‸tion', 'pass‸word', 'Sett‸ings', 'ends‸With'])
      assert.isUndefined(await hoverAt(word), word);
  });

  it('trusts only its own commands, and decoded text not at all', async () => {
    const attack = '```\n[click here](command:workbench.action.quit) ![x](https://example.com/x.png)';
    const { parts } = await hoverAt(`‸${btoa(attack)}`);
    assert.isTrue(parts[0].isTrusted.enabledCommands.every((command) => command.startsWith('decant.')));
    assert.isNotOk(parts[1].isTrusted);
    assert.equal(parts[1].value, `\`\`\`\`text\n${attack}\n\`\`\`\``);
  });

  it('reads a short value only under the data of a Secret', async () => {
    const manifests = (first, second) =>
      `kind: ConfigMap\ndata:\n  pin: N${first}DA3\n---\ndata:\n  pin: N${second}DA3\nkind: Secret\n`;
    assert.include((await hoverAt(manifests('', '‸'), 'yaml')).markdown, '\n407\n');
    assert.isUndefined(await hoverAt(manifests('‸', ''), 'yaml'));
  });

  it('finds a value in the middle of a 10 MB line', async () => {
    const filler = '{"n":12345},'.repeat(420_000);
    assert.equal((await hoverAt(`${filler}"c2FtcG‸xlCg==",${filler}`)).text, 'c2FtcGxlCg==');
  });

  it('can be turned off for one language', () =>
    withSettings({ '[yaml]': { 'decant.hover.enabled': false } }, async () => {
      assert.isUndefined(await hoverAt('a: c2Ft‸cGxlCg==', 'yaml'));
      assert.isDefined(await hoverAt('a: c2Ft‸cGxlCg=='));
    }));

  it('offers code actions that decode the value', async () => {
    const { document, selection } = await open('a: c2VjcmV0‸IHdvcmRz');
    const actions = await execute('vscode.executeCodeActionProvider', document.uri, selection);
    const ours = actions.filter(({ command }) => command?.command.startsWith('decant.'));
    assert.deepEqual(
      ours.map(({ title }) => title),
      ['Decode', 'Edit Decoded Value'],
    );
    await execute(ours[0].command.command, ...ours[0].command.arguments);
    assert.equal(document.getText(), 'a: secret words');
  });
});

describe('warnings', () => {
  it('come for a broken identifier, and go when it is mended', async () => {
    const { document } = await open('HEAD~10 ~/.config user@host:path ~1.2.3\nTX~QmVhdXRpZnVsFA\n');
    const [warning, ...others] = await eventually(() => warningsOf(document).length > 0 && warningsOf(document));
    assert.equal(warning.message, 'Not Tagged Base64: the checksum does not match.');
    assert.equal(document.getText(warning.range), 'TX~QmVhdXRpZnVsFA');
    assert.isEmpty(others);
    await insert(document, document.offsetAt(warning.range.end) - 2, 'E', 1);
    await eventually(() => warningsOf(document).length === 0);
  });

  it('can be turned off', async () => {
    const { document } = await open('_S64___i16:AQID');
    await eventually(() => warningsOf(document).length === 1);
    await withSettings({ 'decant.diagnostics.enabled': false }, () =>
      eventually(() => warningsOf(document).length === 0),
    );
  });
});
