import { assert } from 'chai';
import { CompactSign, compactVerify, exportJWK, exportPKCS8, generateKeyPair } from 'jose';
import * as vscode from 'vscode';
import { family, tlsSecret } from '../support/certificates.mjs';
import { eventually } from '../support/eventually.mjs';
import { activate, execute, open, withFirstChoice, writeFile } from './helpers.mjs';

const marksOf = ({ uri }) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Decant');
const codesOf = (document) => marksOf(document).map(({ code }) => code);

/** Waits for the mark, applies the fix whose title starts so, and waits until no mark is left. */
async function fix(document, code, title) {
  const { range } = await eventually(() => marksOf(document).find((mark) => mark.code === code));
  const actions = await execute('vscode.executeCodeActionProvider', document.uri, range, 'quickfix');
  await vscode.workspace.applyEdit(actions.find((action) => action.title.startsWith(title)).edit);
  await eventually(() => marksOf(document).length === 0);
  return document.getText();
}

async function hoverAt(document, text) {
  const position = document.positionAt(document.getText().indexOf(text) + text.length + 9);
  const hovers = await execute('vscode.executeHoverProvider', document.uri, position);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value.replaceAll('\\', ''))).join('\n');
}

describe('the checks', () => {
  let root, middle, leaf, other;
  before(activate);
  before(async () => ({ root, middle, leaf, other } = await family()));

  it('say on hover that a pair matches and a chain is signed', async () => {
    const { document } = await open(tlsSecret(leaf.crt + middle.crt, leaf.key), 'yaml');
    assert.include(
      await hoverAt(document, 'tls.crt'),
      'It matches the private key in tls.key. Each certificate is signed by the next.',
    );
    assert.include(await hoverAt(document, 'tls.key'), 'It matches the certificate in tls.crt.');
  });

  it('warn of another key, and offer the comment that waives that', async () => {
    const text = tlsSecret(leaf.crt, other.key);
    const { document } = await open(text, 'yaml');
    assert.notInclude(await hoverAt(document, 'tls.key'), 'It matches');
    assert.equal(
      await fix(document, 'key-mismatch', 'Ignore'),
      text.replace('  tls.key', '  # decant-ignore\n  tls.key'),
    );
  });

  it('put a chain in order', async () => {
    const { document } = await open(tlsSecret(root.crt + leaf.crt + middle.crt, leaf.key), 'yaml');
    assert.equal(await fix(document, 'chain-order', 'Put'), tlsSecret(leaf.crt + middle.crt + root.crt, leaf.key));
  });

  it('mend what Kubernetes rejects, and hint at a line feed', async () => {
    const secret = (value) => `kind: Secret\r\ndata:\r\n  user: ${value}\r\n`;
    const { document: plain } = await open(secret('admin'), 'yaml');
    assert.equal(await fix(plain, 'secret-not-base64', 'Encode'), secret('YWRtaW4='));
    const { document: echoed } = await open(secret(btoa('admin\n')), 'yaml');
    await eventually(() => codesOf(echoed).length > 0);
    assert.equal(marksOf(echoed)[0].severity, vscode.DiagnosticSeverity.Hint);
    assert.equal(await fix(echoed, 'secret-line-feed', 'Remove'), secret('YWRtaW4='));
  });
});

describe('a key', () => {
  it('is copied in another form, and as private only if that is asked for', async () => {
    const { privateKey } = await generateKeyPair('ES384', { extractable: true });
    const { kty, crv, x, y, d } = await exportJWK(privateKey);
    await open(`key: ‸${btoa(await exportPKCS8(privateKey))}`, 'yaml');
    const copied = async (argument) => (
      await execute('decant.copyStructureAs', argument),
      JSON.parse(await vscode.env.clipboard.readText())
    );
    assert.deepEqual(await copied({ as: 'jwk' }), { kty, crv, x, y });
    assert.deepEqual(await copied({ as: 'jwk', private: true }), { kty, crv, x, y, d });
  });

  it('is not asked about by the older command, which gives a certificate as JSON', async () => {
    await open(`‸${(await family()).leaf.crt}`);
    await execute('decant.copyStructure');
    assert.property(JSON.parse(await vscode.env.clipboard.readText()), 'Subject');
  });

  for (const alg of ['PS256', 'ES256']) {
    it(`of the workspace signs a token anew with ${alg}, which keeps every digit`, async () => {
      const [stale, fresh] = await Promise.all([1, 2].map(() => generateKeyPair(alg, { extractable: true })));
      const file = await writeFile(
        'signing.json',
        JSON.stringify({ ...(await exportJWK(fresh.privateKey)), kid: 'fresh' }),
      );
      const claims = '{"id":9007199254740993}';
      const token = await new CompactSign(new TextEncoder().encode(claims))
        .setProtectedHeader({ alg, kid: 'fresh' })
        .sign(stale.privateKey);
      const { document } = await open(`token: ‸${token}\n`, 'yaml');
      assert.isUndefined(await withFirstChoice('decant.signToken'));
      await vscode.workspace.fs.delete(file);
      const { payload } = await compactVerify(document.getText().slice(7, -1), fresh.publicKey);
      assert.equal(new TextDecoder().decode(payload), claims);
    });
  }
});
