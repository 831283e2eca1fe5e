import assert from 'node:assert/strict';
import { createHash, createHmac, createPrivateKey, createPublicKey, sign, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { family, tlsSecret } from '../support/certificates.mjs';
import { becomes, shows, useWorkbench } from './shared.mjs';

const digitsOf = (data) => Buffer.from(data).toString('base64url');
const byHmac = (secret) => (input) => createHmac('sha256', secret).update(input).digest();

function tokenOf(header, claims, signer) {
  const input = `${digitsOf(JSON.stringify(header))}.${digitsOf(claims)}`;
  return `${input}.${digitsOf(signer(Buffer.from(input)))}`;
}

describe('keys and signatures', () => {
  let code, leaf, other;
  useWorkbench((opened) => (code = opened));
  before(async () => ({ leaf, other } = await family()));
  const follow = async (text, link) => (await code.hover(text)).getByRole('link', { name: link, exact: true }).click();
  const byLeaf = (input) => sign('sha256', input, { key: leaf.key, dsaEncoding: 'ieee-p1363' });

  it('verifies a token with the certificate that it names, or with one from the clipboard or a file', async () => {
    writeFileSync(code.path('a-other.pem'), other.crt);
    writeFileSync(code.path('b-leaf.pem'), leaf.crt);
    const x5t = createHash('sha1').update(new X509Certificate(leaf.crt).raw).digest('base64url');
    const exp = Math.round(Date.now() / 1000) - 3 * 86_400;
    await code.openFile('token.txt', tokenOf({ alg: 'ES256', x5t }, JSON.stringify({ exp }), byLeaf));
    await follow('eyJhbGci', 'Verify Signature…');
    await code.prompt('The key for ES256');
    await shows(code.rows.first(), /^Certificate for shop.example.*b-leaf.pem · x5t/);
    await code.rows.first().click();
    await code.notification('Signature valid; expired 3 days ago.');

    await code.setClipboard(other.crt);
    await code.clickOn('eyJhbGci');
    await code.command('Decant: Verify JWT Signature…');
    await code.pick('The key for ES256', 'From the Clipboard');
    await code.notification('Signature invalid');

    await code.command('Notifications: Clear All Notifications');
    await code.command('Decant: Verify JWT Signature…');
    await code.pick('The key for ES256', 'From a File…');
    await code.chooseFile('b-leaf.pem');
    await code.notification('Signature valid');
  });

  it('offers to sign edited claims anew, with a secret that is typed unseen', async () => {
    const token = (claims) => tokenOf({ alg: 'HS256' }, claims, byHmac('some words'));
    await code.openFile('edited.txt', token('{"id":9007199254740993}'));
    await follow('eyJhbGci', 'Edit Decoded');
    await becomes(() => code.text(), '{"id":9007199254740993}');
    for (const key of ['End', 'ArrowLeft', '1', 'ControlOrMeta+s']) await code.page.keyboard.press(key);
    await (await code.notification('Wrote the value back')).getByRole('button', { name: 'Sign Anew…' }).click();
    await code.pick('The key for HS256', 'Type a Shared Secret…');
    await becomes(() => code.input.getAttribute('type'), 'password');
    await code.answer('Sign JWT', 'some words');
    await becomes(async () => (await code.text()).replace(/\s/g, ''), token('{"id":90071992547409931}'));
  });

  it('gives the public part of a private key, and the key itself only in so many words', async () => {
    await code.openFile('pair.yaml', tlsSecret(leaf.crt, leaf.key));
    await follow(btoa(leaf.key).slice(0, 24), 'Open As…');
    await code.pick('Open Structure As', 'PEM');
    await becomes(() => code.text(), createPublicKey(leaf.key).export({ type: 'spki', format: 'pem' }));
    await code.openFile('pair.yaml');
    await code.clickOn(btoa(leaf.key).slice(0, 24));
    await code.command('Decant: Copy Structure As…');
    await code.pick('Copy Structure As', 'Private key as JWK');
    await becomes(
      async () => JSON.parse(await code.clipboard()).d,
      createPrivateKey(leaf.key).export({ format: 'jwk' }).d,
    );
  });

  it('shows a problem in the Values view, and searches no file that .ignore names', async () => {
    writeFileSync(code.path('.ignore'), 'hidden.txt\n');
    for (const name of ['hidden.txt', 'shown.txt']) writeFileSync(code.path(name), btoa('a needle in a haystack'));
    await code.openFile('wrong.yaml', tlsSecret(leaf.crt, other.key));
    await code.command('Decant: Focus on Encoded Values View');
    const view = code.page.locator('.part.sidebar');
    await shows(view, /tls.key ?The private key does not match the certificate in tls.crt/);
    await code.command('Decant: Search in Encoded Values…');
    await code.answer('Search in Encoded Values', 'haystack');
    await shows(view, /shown.txt.*Skipped/);
    assert.doesNotMatch(await view.innerText(), /hidden.txt/);
  });
});
