import assert from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parse } from 'yaml';
import { outcomeOf } from '../../src/core/errors';
import { carryBack } from '../../src/core/overview/view/carry-back';
import { withoutFinalLineFeeds } from '../../src/core/overview/view/line-feeds';
import { replaceAll } from '../../src/core/overview/view/syntax';
import { openView } from '../../src/core/overview/view/view';
import { assertRefused, forAll, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const BINARY = toBase64(noise(24, 'binary'));
const CONFIG = 'host: db.example\nport: 5432\n';
const fromBase64 = (digits) => Buffer.from(digits, 'base64').toString();
const secret = (...lines) =>
  `kind: Secret\nmetadata:\n  name: shop\ndata:\n${lines.map((line) => `  ${line}\n`).join('')}`;
const SECRET = secret(`user: ${btoa('admin')} # who`, `config: "${btoa(CONFIG)}"`, `store: ${BINARY}`);

function edit(source, language, from, to) {
  const view = openView(source, language);
  assert.ok(view.text.includes(from), view.text);
  return carryBack(
    view,
    view.text.replace(from, () => to),
  ).view.source;
}

describe('the decoded view', () => {
  it('shows text in place, and leaves binary as it is', () => {
    const shown = secret('user: admin # who', 'config: |', '  host: db.example', '  port: 5432', `store: ${BINARY}`);
    assert.equal(openView(SECRET, 'yaml').text, shown);
    assert.equal(openView(SECRET.replaceAll('\n', '\r\n'), 'yaml').text, shown.replaceAll('\n', '\r\n'));
  });

  it('shows lines as a list in JSON, and in quotes in an environment file', () => {
    const { text } = openView(JSON.stringify({ config: btoa(CONFIG) }, null, 2), 'json');
    assert.equal(text, JSON.stringify({ config: CONFIG.split('\n') }, null, 2));
    assert.equal(openView(`export CONFIG=${btoa(CONFIG)} # c\n`, 'dotenv').text, `export CONFIG='${CONFIG}' # c\n`);
  });

  it('can only be read in other languages, and where the source is not valid', () => {
    const log = openView(`got ${btoa('hello, world')} twice`, undefined);
    assert.deepEqual([log.text, log.editable], ['got hello, world twice', undefined]);
    const template = openView(`a: {{ .Values.a }}\nb: ${btoa('hello, world')}\n`, 'yaml');
    assert.deepEqual([template.text, template.editable], ['a: {{ .Values.a }}\nb: hello, world\n', undefined]);
    assert.match(template.obstacle, /a template's braces at line 1, column 4/);
  });

  const jwt = ['{"alg":"HS256"}', '{"sub":"one"}', 'signature']
    .map((part) => Buffer.from(part).toString('base64url'))
    .join('.');
  const carried = {
    'an added key': [
      SECRET,
      'yaml',
      '  store',
      '  pin: 0407\n  store',
      SECRET.replace('  store', '  pin: MDQwNw==\n  store'),
    ],
    'a removed key': [SECRET, 'yaml', '  user: admin # who\n', '', SECRET.replace(/ {2}user.*\n/, '')],
    'a renamed key of binary': [SECRET, 'yaml', 'store:', 'vault:', SECRET.replace('store:', 'vault:')],
    'the first key': ['kind: Secret\ndata: {}\n', 'yaml', ' {}', '\n  a: b', 'kind: Secret\ndata:\n  a: Yg==\n'],
    'an emptied value': [secret('a: Yg=='), 'yaml', ' b\n', '\n', secret('a: ""')],
    'a filled value': [secret('a:', "b: ''"), 'yaml', "a:\n  b: ''", 'a: x\n  b: y', secret('a: eA==', "b: 'eQ=='")],
    'a comment after quotes': [SECRET, 'yaml', 'admin # who', '"admin" # me', SECRET.replace('who', 'me')],
    'a plain value and a comment': [SECRET, 'yaml', 'shop', 'bar # new', SECRET.replace('shop', 'bar # new')],
    'digits that would be a number': [`a: ${toHex(utf8('Hello, world'))}`, 'yaml', 'Hello, world', '"12"', 'a: "3132"'],
    'a part of a string': [
      `{"h": "Basic ${btoa('me:secret')}"}`,
      'json',
      'me:secret',
      'me:\\"',
      `{"h": "Basic ${btoa('me:"')}"}`,
    ],
    'JSON escapes': ['["d2hhdCBpcyB0aGlzPz8\\/Pw=="]', 'json', 'what is this????', '???', '["Pz8\\/"]'],
    'lines added to JSON': [
      '{"kind":"Secret",\n"data":{}}',
      'json',
      '{}',
      '{"a":["x","y"]}',
      '{"kind":"Secret",\n"data":{"a":"eAp5"}}',
    ],
    'a token in a Secret, replaced whole': [
      secret(`t: ${btoa(jwt)}`),
      'yaml',
      jwt,
      'gone',
      secret(`t: ${btoa('gone')}`),
    ],
    'a new plain variable': [
      `A=${btoa('hello, world')}\n`,
      'dotenv',
      '\n',
      '\nB=1\n',
      `A=${btoa('hello, world')}\nB=1\n`,
    ],
  };
  for (const [what, [source, language, from, to, expected]] of Object.entries(carried)) {
    it(`carries back ${what}`, () => assert.equal(edit(source, language, from, to), expected));
  }

  it('warns that a changed token is no longer signed', () => {
    const view = openView(`TOKEN=${jwt}\n`, 'dotenv');
    assert.match(carryBack(view, view.text.replace('one', 'two')).cautions.join(), /signature/);
  });

  it('names the plain keys that were added beside encoded ones, through later saves too', () => {
    const view = openView(`a:\n  token: ${btoa('first secret')}\n  old: 1\nb:\n  c: 2\n`, 'yaml');
    const named = ({ plainBesideEncoded }) => plainBesideEncoded.map(({ path }) => path.at(-1));
    const once = carryBack(view, `${view.text.replace('  old', '  key: mine\n  empty:\n  old')}  d: 3\n`);
    assert.deepEqual(named(once), ['key']);
    assert.deepEqual(named(carryBack(once.view, once.view.text.replace('mine', 'yours'))), ['key']);
    const data = openView(SECRET, 'yaml');
    assert.deepEqual(named(carryBack(data, data.text.replace('  store', '  pin: 1\n  store'))), []);
    assert.deepEqual(named(carryBack(data, `${data.text}pin: 1\n`)), ['pin']);
  });

  it('names the values that gained a final line feed, and can take it off', () => {
    const view = openView(SECRET, 'yaml');
    const typed = view.text.replace('admin # who', '|\n    admin\n  new: |\n    a').replace('5432', '1');
    const { gainedLineFeed } = carryBack(view, typed);
    assert.deepEqual(gainedLineFeed, [['document 1', 'data', 'user']]);
    const { text } = replaceAll(typed, withoutFinalLineFeeds(typed, 'yaml', gainedLineFeed));
    assert.equal(text, typed.replace('|\n    admin', 'admin'));
  });

  const USERS = `users:\n- name: one\n  token: ${btoa('first secret')}\n- name: two\n  token: plain\n`;
  const refused = {
    'text that is not valid': [SECRET, 'user: admin', 'user: "admin', /^Not valid YAML/],
    'a repeated key': [SECRET, '  store', '  user: x\n  store', /second time at line 9/],
    'a line that was commented out': [SECRET, 'user:', '# user:', /comment would put decoded text of "user"/],
    'a password that would end in a comment': [
      SECRET,
      'admin # who',
      'horse #42',
      /"user" on line 5 has a new comment/,
    ],
    'a password that would be all comment': [SECRET, 'admin # who', '#Xk29', /"user" on line 5 has a new comment/],
    'a value that became a mapping': [SECRET, 'admin', '{ a: b }', /"a" on line 5 is inside a value/],
    'a value that became an anchor': [SECRET, 'admin', '&word', /must be plain text/],
    'another kind': [SECRET, 'Secret', 'ConfigMap', /kind of resource/],
    'data that became stringData': [SECRET, '\ndata:', '\nstringData:', /"user" on line 5 would put decoded text/],
    'changed binary': [SECRET, BINARY, 'password', /"store" on line 9 is not text/],
    'a renamed key outside a Secret': [USERS, 'token: first', 'key: first', /"key" on line 3 is new in a list/],
    'a list that shifted': [USERS, '- name: one', '- name: new\n  token: x\n- name: one', /list|nothing is encoded/],
    'decoded text in a plain place': [USERS, 'plain', 'first secret', /line 5 would put decoded text/],
    'a token pasted over claims': [`t: ${jwt}`, `'{"sub":"one"}'`, jwt, /must stay a JSON object/],
    'the plain part of a string': [`h: Basic ${btoa('me:secret')}`, 'Basic', 'Other', /Only some of it is encoded/],
  };
  for (const [what, [source, from, to, message]] of Object.entries(refused)) {
    it(`refuses ${what}`, () => assertRefused(() => edit(source, 'yaml', from, to), message));
  }

  it('points at the place of every refusal', () => {
    const view = openView(`token: ${btoa('first secret')}\nnext: 1\n`, 'yaml');
    const pointedAt = (text) => text.slice(outcomeOf(() => carryBack(view, text)).offset).split('\n')[0];
    assert.equal(pointedAt('token: first secret\nnext: first secret\n'), 'first secret');
    assert.equal(pointedAt('token: other\nnext: 1 # was first secret\n'), '# was first secret');
    assert.equal(pointedAt('renamed: other\nnext: 1\n'), 'other');
  });

  it('refuses to move data out of a Secret, even if every value is edited as well', () =>
    assertRefused(() => edit(secret('a: Yg=='), 'yaml', 'data:\n  a: b', 'date:\n  a: c'), /"a" was removed/));
});

describe('the decoded view of an environment file', () => {
  const ENCODED = `TOKEN=${btoa('hello, world')} # note\n`;

  it('keeps every kind of line that Compose reads', () => {
    const others = `BARE\nA='it\\'s'\nB: b\nC="\${A} $$"\n`;
    assert.equal(edit(others + ENCODED, 'dotenv', 'hello', 'bye'), others + `TOKEN=${btoa('bye, world')} # note\n`);
  });

  const meanings = { '"pa$$word"': 'pa$word', '"pa\\$word"': 'pa$word', "'pa$$word'": 'pa$$word', "'it\\'s'": "it's" };
  for (const [typed, meant] of Object.entries(meanings)) {
    it(`encodes ${typed} as ${meant}`, () =>
      assert.equal(edit(ENCODED, 'dotenv', "'hello, world'", typed), `TOKEN=${btoa(meant)} # note\n`));
  }

  for (const [what, typed] of Object.entries({ 'a variable': '"pa$word"', 'a comment': '' })) {
    it(`refuses a value that Compose would take from ${what}`, () =>
      assertRefused(() => edit(ENCODED, 'dotenv', "'hello, world'", typed), /"TOKEN" on line 1 .* in single quotes/));
  }

  it('keeps a comment out of a value that was emptied', () =>
    assert.equal(edit(ENCODED, 'dotenv', 'hello, world', ''), "TOKEN='' # note\n"));
});

describe('the decoded view, for any edit', () => {
  const awkward = fc.constantFrom(...'\n\n\n\r\t  "\'\\#:-|>{[,$&*!é\u2028\ufeff', '\r\n', '😀', 'no', '12', 'word');
  const anyText = fc.array(awkward, { maxLength: 12 }).map((parts) => parts.join(''));
  const wrapped = (digits) => `|\n    ${digits.match(/.{1,8}/g).join('\n    ')}`;
  const spellings = [
    { write: toBase64, read: fromBase64 },
    {
      write: (text) => toBase64(gzipSync(text)),
      read: (digits) => gunzipSync(Buffer.from(digits, 'base64')).toString(),
    },
  ];
  const quoted = (digits) => `"${digits}"`;

  // Each is a text with holes for the values, an independent way to read them, and one to type a value into the view.
  const languages = {
    yaml: {
      frame: [
        '# top\nkind: Secret\ndata:\n  k0:   ',
        '\n\n     # deep\n  k1: ',
        '\n  k2: ',
        ` # why\n  bin: ${BINARY}\nz: [ 1 ]`,
      ],
      dress: [String, wrapped, quoted],
      read: (text) => parse(text).data,
    },
    json: {
      frame: [
        '{\n  "kind": "Secret",\n  "data": {\n    "k0": ',
        ',\n\t"k1":  ',
        ',\n    "k2": ',
        `,\n    "bin": "${BINARY}"\n  }\n}\n`,
      ],
      dress: [quoted, quoted, (digits) => quoted(digits.replaceAll('/', '\\/'))],
      read: (text) =>
        Object.fromEntries(
          Object.entries(JSON.parse(text).data).map(([key, lines]) => [key, [lines].flat().join('\n')]),
        ),
    },
    dotenv: {
      frame: ['# top\nk0=', '\n\nexport k1 = ', '\nk2=', ` # why\nbin=${BINARY}`],
      dress: [String, (digits) => `'${digits}'`, quoted],
      lead: 'a sentence that is surely text, and then: ',
      type: (text) => `"${text.replace(/["$\\]/g, '\\$&').replaceAll('\r', '\\r')}"`,
    },
  };

  const value = fc.record({
    text: anyText,
    spelling: fc.constantFrom(...spellings),
    edits: fc.array(fc.option(anyText, { freq: 2 }), { minLength: 2, maxLength: 2 }),
  });
  const escaped = (text) => text.replace(/[[\]{}]/g, '\\$&');

  it('encodes what was typed and keeps every other byte', () => {
    forAll(
      fc.tuple(value, value, value),
      fc.constantFrom('\n', '\r\n'),
      fc.constantFrom(...Object.keys(languages)),
      (values, eol, language) => {
        const { frame, dress, read, lead = '', type = JSON.stringify } = languages[language];
        const texts = values.map(({ text }) => lead + (text || 'x'));
        let written = values.map(({ spelling }, i) => dress[i](spelling.write(texts[i])).replaceAll('\n', eol));
        const framed = frame.map((part) => part.replaceAll('\n', eol));
        const holes = new RegExp(`^${framed.map(escaped).join('([^]*)')}$`);
        let view = openView(framed.map((part, i) => part + (written[i] ?? '')).join(''), language);
        const entryOf = (i) => view.editable.entries.find(({ path }) => path.at(-1) === `k${i}`);
        texts.forEach((text, i) => assert.equal(entryOf(i).value, text));
        if (read) assert.deepEqual(read(view.text), { k0: texts[0], k1: texts[1], k2: texts[2], bin: BINARY });

        for (const round of [0, 1]) {
          const typed = values.map(({ edits }, i) => edits[round] ?? texts[i]);
          const edited = [2, 1, 0].reduce((text, i) => {
            const { start, end } = entryOf(i);
            return typed[i] === texts[i] ? text : text.slice(0, start) + type(typed[i]) + text.slice(end);
          }, view.text);
          ({ view } = carryBack(view, edited));
          const now = holes.exec(view.source).slice(1);
          values.forEach(({ spelling }, i) => {
            if (typed[i] === texts[i]) assert.equal(now[i], written[i]);
            assert.equal(spelling.read(now[i].replace(/[^\w+/=]/g, '')), typed[i]);
          });
          written = now;
          texts.splice(0, 3, ...typed);
        }
      },
    );
  });
});
