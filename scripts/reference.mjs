// Writes the tables of the docs that come from the manifest and the registries. With --check it changes nothing, and
// fails if one is out of date. A table stands between `<!-- table: NAME -->` and `<!-- end of table -->`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as prettier from 'prettier';
import { importSources } from '../bench/shared.mjs';
import { root } from './processes.mjs';

const { contributes } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const { CHECKS, compressions, decode, encode, listedFormats, structures, textCodecs } = await importSources(
  'src/index.ts',
  'src/core/codecs/registry.ts',
  'src/core/overview/checks/registry.ts',
);

const MARKED_TABLE = /(?<=<!-- table: ([\w-]+) -->\n)[^]*?(?=<!-- end of table -->)/g;
/** This column is written by hand, in the page. Each cell stays with the id in its row. */
const NOTES = 'Notes';
/** Longer lists of choices are left to `decant formats`. */
const MOST_CHOICES = 7;
/** Text that every escaping format changes, of a length that Z85 takes. */
const SAMPLE = new TextEncoder().encode('<é>');
/** For the formats that cannot hold the sample. */
const OTHER_EXAMPLES = {
  uuid: '0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17',
  varint: '300',
  ulid: '01HF7YAT00ZZZZZZZZZZZZZZZZ',
  'object-id': 'ObjectId("6553f1000102030405060708")',
  'openvpn-key': '-----BEGIN OpenVPN Static key V1-----\n4869\n-----END OpenVPN Static key V1-----',
};
const DETECTION = { magic: 'By its header', trial: 'By trying it', request: 'Only in a value that you select' };

const code = (text) => `\`${text.replaceAll('\n', '↵').replace(/ +/g, ' ')}\``;
const firstSentence = (text) => text.split(/(?<=\.) (?=[A-Z])/)[0];

function exampleOf(id) {
  const other = OTHER_EXAMPLES[id];
  return other ? `${code(other)} for ${code(encode('hex', decode(id, other).bytes))}` : code(encode(id, SAMPLE));
}

function describeOption({ name, default: byDefault, choices }) {
  if (byDefault === undefined || byDefault === '') return code(name);
  const values = choices?.length <= MOST_CHOICES ? new Set([byDefault, ...choices]) : [byDefault];
  const spelled = [...values].map((value) => (/^[\w-]+$/.test(value) ? value : code(JSON.stringify(value))));
  return `${code(name)} (${spelled.join(', ')})`;
}

/** Each row is an object whose keys are the headings. */
const TABLES = {
  commands: contributes.commands
    // These are the buttons of the Encoded Values view.
    .filter(({ command }) => !command.startsWith('decant.values.'))
    .map(({ command, title }) => ({ Command: title, Id: code(command), [NOTES]: '' })),
  settings: Object.entries(contributes.configuration.properties).map(([name, setting]) => ({
    Setting: code(name),
    Default: code(JSON.stringify(setting.default)),
    Meaning: firstSentence(setting.markdownDescription),
  })),
  formats: listedFormats().map(({ id, label, options }) => ({
    Format: label,
    Id: code(id),
    Example: exampleOf(id),
    Options: options.map(describeOption).join(', '),
  })),
  'recognised-formats': textCodecs()
    .filter(({ isUnlisted }) => isUnlisted)
    .map(({ id, label }) => ({ Format: label, Id: code(id), [NOTES]: '' })),
  compressions: compressions().map(({ id, detection }) => ({
    Id: code(id),
    Recognised: DETECTION[detection],
    [NOTES]: '',
  })),
  structures: structures().map(({ id, label, notations = [] }) => ({
    Structure: label,
    Id: code(id),
    Exports: notations.map((notation) => code(notation.id)).join(', '),
    [NOTES]: '',
  })),
  checks: CHECKS.map((check) => ({ Id: code(check.code), Finds: check.title, Level: check.level, [NOTES]: '' })),
};

/** The last cell of the old table's row with that id. */
function keptNotes(oldTable, id) {
  const rows = oldTable.split('\n').map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim()));
  return rows.find((cells) => cells.includes(id))?.at(-2) ?? '';
}

function writeTable(oldTable, name) {
  if (!TABLES[name]) throw new Error(`There is no table "${name}". Choose from ${Object.keys(TABLES).join(', ')}.`);
  const headings = Object.keys(TABLES[name][0]);
  const rows = TABLES[name].map((row) =>
    headings.map((heading) => (heading === NOTES ? keptNotes(oldTable, row.Id) : row[heading].replaceAll('|', '\\|'))),
  );
  const lines = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return `\n${lines.join('\n')}\n\n`;
}

for (const page of readdirSync(join(root, 'docs'))) {
  const filepath = join(root, 'docs', page);
  const old = readFileSync(filepath, 'utf8');
  if (!old.match(MARKED_TABLE)) continue;
  const style = await prettier.resolveConfig(filepath);
  const current = await prettier.format(old.replace(MARKED_TABLE, writeTable), { ...style, filepath });
  if (current === old) continue;
  if (process.argv.includes('--check')) {
    console.error(`docs/${page} is out of date. Run "npm run docs".`);
    process.exitCode = 1;
  } else {
    writeFileSync(filepath, current);
  }
}
