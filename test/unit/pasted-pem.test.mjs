import assert from 'node:assert/strict';
import { parse } from 'yaml';
import { carryBack } from '../../src/core/overview/view/carry-back';
import { openView } from '../../src/core/overview/view/view';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { assertRefused } from './helpers.mjs';

const [PEM, OTHER, THIRD] = [30, 60, 90].map((days) => `${certificateExpiringIn(days).trimEnd()}\n`);
const OLD = 'the old certificate';
const SOURCES = {
  yaml: `kind: Secret\ndata:\n  crt: ${btoa(OLD)}\n  user: YWRtaW4=\nstringData:\n  plain: word\n`,
  json: `{\n  "crt": "${btoa(OLD)}",\n  "user": "admin"\n}\n`,
  dotenv: `crt=${btoa(OLD)}\nuser=admin\n`,
};
const digitsIn = (source) => /crt"?[:=] ?"?([\w+/=]+)/.exec(source)[1];

function paste(language, from, to, eol = '\n') {
  const view = openView(SOURCES[language].replaceAll('\n', eol), language);
  assert.ok(view.text.includes(from), view.text);
  const typed = view.text.replace(from, to.replaceAll('\n', eol));
  return { typed, ...carryBack(view, typed) };
}

describe('a PEM block that is pasted into the decoded view as it is', () => {
  const indented = PEM.replace(/^(?=.)/gm, '    ');
  const ways = {
    'under a block header, at the cursor': ['yaml', OLD, `|\n    ${PEM}`, PEM],
    'under a block header, at the margin': ['yaml', OLD, `|\n${PEM}`, PEM],
    'under a header that strips': ['yaml', OLD, `|-\n${PEM}`, PEM.trimEnd()],
    'right after a header': ['yaml', OLD, `|${PEM}`, PEM],
    'after its key': ['yaml', OLD, PEM, PEM],
    'without its last line end': ['yaml', OLD, PEM.trimEnd(), PEM],
    'before a comment': ['yaml', OLD, `${PEM.trimEnd()} # new`, PEM],
    'below its key': ['yaml', ` ${OLD}`, `\n${PEM}`, PEM],
    'between quotes': ['yaml', OLD, `"${PEM}"`, PEM],
    'between single quotes, without its last line end': ['yaml', OLD, `'${PEM.trimEnd()}'`, PEM.trimEnd()],
    'as a chain': ['yaml', OLD, PEM + OTHER, PEM + OTHER],
    'after a block that is indented': ['yaml', OLD, `|\n${indented}${OTHER}`, PEM + OTHER],
    'amid other lines': ['yaml', OLD, `|\n    <ca>\n${PEM}    </ca>`, `<ca>\n${PEM}</ca>\n`],
    'into a JSON string': ['json', OLD, PEM, PEM],
    'over a JSON string': ['json', `"${OLD}"`, PEM, PEM],
    'over a variable': ['dotenv', `'${OLD}'`, PEM, PEM],
  };
  for (const [way, [language, from, to, expected]] of Object.entries(ways)) {
    it(`is encoded ${way}`, () => {
      for (const eol of ['\n', '\r\n']) {
        const { typed, view } = paste(language, from, to, eol);
        const digits = digitsIn(view.source);
        assert.equal(atob(digits), expected);
        const rest = (source) => source.replace(/ # new|\s/g, '');
        assert.equal(rest(view.source), rest(SOURCES[language].replace(btoa(OLD), digits)));
        // The view keeps what was typed, and can be saved again.
        assert.equal(view.text, typed);
        assert.equal(digitsIn(carryBack(view, typed.replace('admin', 'root')).view.source), digits);
      }
    });
  }

  it('is indented in a plain place, and two can be pasted at once', () => {
    const { view } = paste('yaml', OLD, `${PEM}  ca: ${OTHER}`);
    const { data, stringData } = parse(carryBack(view, view.text.replace('word', THIRD)).view.source);
    assert.deepEqual([atob(data.crt), atob(data.ca), stringData.plain], [PEM, OTHER, THIRD]);
  });

  it('leaves a later fault at its own line', () => {
    const line = PEM.split('\n').length + 3;
    assertRefused(() => paste('yaml', OLD, `${PEM}\n  a: b: c`), new RegExp(`^Not valid YAML.* line ${line},`));
  });

  it('is refused where no indentation would keep it whole', () =>
    assertRefused(() => paste('yaml', OLD, `|\n    CERT=${PEM}`), /^Not valid YAML/));

  it('is refused if it was cut short', () =>
    assertRefused(() => paste('yaml', OLD, PEM.slice(0, 200)), /^Not valid YAML/));
});
