// Diagrams, source maps and SAML, and values that can only be named.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { deflateRawSync, deflateSync, inflateRawSync, inflateSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { actionsFor } from '../../src/core/describe/describe';
import { listEntries, openEntry } from '../../src/core/inspect/opening';
import { cautionsFor, withBytesAt } from '../../src/core/inspect/relayer';
import { findValues } from '../../src/core/recognise/scan';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { detect, explain, scan } from '../../src/index';
import { png } from '../support/files.mjs';
import { fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=';
const PLANT = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_0';
const toPlant = (bytes) => toBase64(bytes).replace(/./g, (digit) => PLANT[BASE64.indexOf(digit)]);
const toUrlSafe = (data) => Buffer.from(data).toString('base64url');
const summaryOf = (text) => detect(text)[0].structure.summary;

/** The text with its one value saved as `edited`. */
function edit(text, edited) {
  const [{ start, end, value }] = findValues(text);
  const { source } = withBytesAt(value, value.layers.length, utf8(edited));
  return text.slice(0, start) + Buffer.from(source) + text.slice(end);
}

describe('a PlantUML link', () => {
  const link = (digits) => `![](https://uml.example.com/plantuml/svg/${digits} "Orders")`;
  const sources = ['', '!', '!?'].map((end) => `@startuml\nShop -> Depot: send the lamp${end}\n@enduml`);

  it('gives its source, however many zeros fill its last group', () => {
    assert.deepEqual(sources.map((source) => deflateRawSync(source).length % 3).sort(), [0, 1, 2]);
    for (const source of sources) {
      const spellings = [toPlant(deflateRawSync(source)), `~1${toPlant(deflateSync(source))}`, `~h${toHex(source)}`];
      for (const digits of spellings) {
        const found = scan(link(digits)).map(({ reading }) => [reading.text, reading.structure.summary]);
        assert.deepEqual(found, [[source, 'PlantUML diagram']], digits);
        assert.equal(detect(`https://uml.example.com/png/${digits}`)[0].text, source);
        assert.deepEqual(cautionsFor(findValues(link(digits))[0].value), []);
      }
    }
  });

  it('may be very short', () =>
    assert.equal(
      scan('https://example.com/plantuml/dpng/2yx8Br3GjLDmIIt8Bx5Io3ky4W00')[0].reading.text,
      'Shop -> Depot: né',
    ));

  it('is written back', () => {
    const digits = /svg\/(\S+)/.exec(edit(link(toPlant(deflateRawSync(sources[0]))), sources[1]))[1];
    const bytes = Buffer.from(
      digits.replace(/./g, (digit) => BASE64[PLANT.indexOf(digit)]),
      'base64',
    );
    assert.deepEqual([String(inflateRawSync(bytes)), digits.length % 4], [sources[1], 0]);
  });

  it('is not any id after /img/', () => {
    const urls = Array.from({ length: 500 }, (_, i) => `https://example.com/img/${toUrlSafe(noise(24, `id ${i}`))}`);
    assert.deepEqual(scan(urls.join('\n')), []);
  });
});

describe('a Mermaid link', () => {
  const state = (code) => JSON.stringify({ code, mermaid: '{"theme":"dark"}', autoSync: true });
  const [before, after] = ['graph TD\n  A["Café"] --> B', 'graph LR\n  A --> C'];
  const link = `[chart](https://mermaid.example.com/edit#pako:${toUrlSafe(deflateSync(state(before)))})`;

  it('gives its source, in the present form and the older one', () => {
    for (const text of [link, `https://mermaid.example.com/#/edit/${toUrlSafe(state(before))}`]) {
      const [{ reading }] = scan(text);
      assert.deepEqual([reading.text, reading.structure.summary], [before, 'Mermaid diagram']);
    }
    assert.equal(detect(link.slice(8, -1))[0].text, before);
  });

  it('is not any word after "pako:"', () => assert.deepEqual(scan('pako:extension-module-loader'), []));

  it('is written back with its settings', () => {
    const [, digits] = /#pako:([\w-]+)\)$/.exec(edit(link, after));
    assert.equal(String(inflateSync(Buffer.from(digits, 'base64url'))), state(after));
  });
});

describe('a source map', () => {
  const source = 'export const café: number = 1;\n';
  const built = (options) =>
    transformSync(source, { loader: 'ts', sourcefile: 'src/a.ts', sourcemap: 'inline', ...options });

  it('counts its sources, and opens each', () => {
    const [{ value }] = findValues(built().code);
    const { answer, body } = hoverTextOf(value);
    assert.equal(answer, '**Source map · 1 source**');
    assert.match(body, /^\| src\\\/a\\\.ts&emsp; \| 32 bytes \|$/m);
    assert.ok(actionsFor(value).includes('unpack'));
    const [{ index, name }] = listEntries(value);
    assert.deepEqual([name, openEntry(value, index).value.content.text], ['src/a.ts', source]);
  });

  it('says that it carries none, and is not just any JSON with a version', () => {
    assert.equal(
      scan(built({ sourcesContent: false }).code)[0].reading.structure.summary,
      'Source map · 1 source · none included',
    );
    assert.equal(explain(utf8('{"version": 3, "sources": []}')).summary, undefined);
  });
});

describe('SAML', () => {
  const namespaces = 'xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" xmlns="urn:oasis:names:tc:SAML:2.0:assertion"';
  const assertion = (name) => `<Assertion><Subject><NameID>${name}</NameID></Subject>
    <Conditions NotBefore="2020-01-01T10:00:00Z" NotOnOrAfter='2020-01-01T10:05:00Z'/></Assertion>`;
  const response = (inside) =>
    `<?xml version="1.0"?><p:Response ${namespaces}><Issuer> https://idp.example.com/?a&amp;b </Issuer>${inside}</p:Response>`;

  it('leads with its issuer, subject and validity', () => {
    const [{ text, structure }] = detect(toBase64(response(assertion('ada@example.com'))));
    assert.match(
      structure.summary,
      /^SAML response from https:\/\/idp.example.com\/\?a&b for ada@example.com · expired 2020-01-01/,
    );
    assert.equal(structure.children.find(({ name }) => name === 'Not on or after').value, '2020-01-01T10:05:00Z');
    assert.equal(text, response(assertion('ada@example.com')));
  });

  it('is read from a redirect', () => {
    const request = `<p:AuthnRequest ${namespaces}><Issuer>shop</Issuer></p:AuthnRequest>`;
    const url = `https://idp.example.com/sso?SAMLRequest=${encodeURIComponent(toBase64(deflateRawSync(request)))}&a=1`;
    assert.equal(scan(url)[0].reading.structure.summary, 'SAML request from shop');
  });

  it('hides neither the rest of a name behind a comment, nor a second assertion', () => {
    const forged = assertion('ada@example.com<!-- -->.example.<![CDATA[org]]>') + `<!-- ${assertion('none')} -->`;
    assert.match(
      summaryOf(toBase64(response(forged + assertion('b')))),
      /for ada@example.com.example.org · 2 assertions/,
    );
  });

  it('says that it failed or is cut short, and is not just any response', () => {
    const failed = response(
      '<p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Responder"/></p:Status>',
    );
    assert.match(summaryOf(toBase64(failed)), / · failed$/);
    assert.match(explain(utf8(failed.slice(0, -20))).problem, /^Cut short/);
    assert.equal(explain(utf8('<Response><Issuer>a</Issuer></Response>')), undefined);
  });
});

describe('a value that can only be named', () => {
  const digest = (algorithm) => createHash(algorithm).update('sample').digest();
  /** As ansible-vault 2.20 wrote it. */
  const VAULT = `$ANSIBLE_VAULT;1.2;AES256;prod
    33393837393130613562646432646566383535383461643733323335663237323935376331393639
    3034646332633538346334323037386664363664613232310a346561303438316632643139356566
    63313431356266623935376630623734303736666132623032636562303461633064346138646166
    3765306630383531620a386665303664643365623665353537646635626231653666336264663262
    3833`;

  it('is an integrity digest only when it is selected', () => {
    const spellings = { 'sha384-': 'SHA-384', 'sha512-': 'SHA-512', 'sha1-': 'SHA-1', 'h1:': 'SHA-256' };
    for (const [prefix, algorithm] of Object.entries(spellings)) {
      const text = prefix + toBase64(digest(algorithm));
      const [{ name, value }] = detect(`"${text}"`)[0].structure.children;
      assert.deepEqual([name, value, scan(`integrity: ${text}`)], [algorithm, toHex(digest(algorithm)), []]);
    }
    assert.notEqual(detect(`sha384-${toBase64(digest('SHA-256'))}`)[0]?.chain[0], 'integrity');
  });

  it('is a Fernet token, whichever of its digits are punctuation', () => {
    for (let i = 0; i < 40; i++) {
      const token = `${toUrlSafe([...fromHex('80000000003b9aca00'), ...noise(64, `token ${i}`)])}==`;
      const summaries = scan(`token=${token}`).map(({ reading }) => reading.structure.summary);
      assert.deepEqual(summaries, ['Fernet token · encrypted · made 2001-09-09T01:46:40Z'], token);
    }
  });

  it('is an Ansible vault, as one value', () => {
    const text = `password: !vault |\n    ${VAULT}\n3rd: 1\n`;
    const found = scan(text).map(({ start, end, reading }) => [text.slice(start, end), reading.structure.summary]);
    assert.deepEqual(found, [[VAULT, 'Ansible Vault · encrypted with AES256 · vault id prod']]);
    for (const selected of [`${VAULT}\n`, `!vault |\n    ${VAULT}`])
      assert.match(summaryOf(selected), /^Ansible Vault/);
    assert.equal(cautionsFor(findValues(text)[0].value).length, 1);
  });

  it('is an object of Java or .NET, with its class', () => {
    const date = 'rO0ABXNyAA5qYXZhLnV0aWwuRGF0ZWhqgQFLWXQZAwAAeHB3CAAAAAAAAAAAeA==';
    assert.equal(summaryOf(date), 'Java serialisation · java.util.Date');
    const picture = png(2, 2);
    const head = [...fromHex('0001000000ffffffff0100000000000000 0501000000 15'), ...utf8('System.Drawing.Bitmap')];
    const { summary, children } = explain(
      Uint8Array.from([...head, 15, 3, 0, 0, 0, picture.length, 0, 0, 0, 2, ...picture, 11]),
    );
    assert.deepEqual(
      [summary, children[0].inner.structure.summary],
      ['.NET serialisation · System.Drawing.Bitmap', 'PNG image · 2 × 2'],
    );
  });
});
