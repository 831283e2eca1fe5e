import assert from 'node:assert/strict';
import manifest from '../../package.json';
import { CONVERT_FLAGS } from '../../src/cli/convert';
import { DIFF_FLAGS } from '../../src/cli/diff';
import { SEND_FLAGS } from '../../src/cli/fountain';
import { HELP } from '../../src/cli/help';
import { INSPECT_FLAGS } from '../../src/cli/inspect';
import { EXPORT_FLAGS, VERIFY_FLAGS } from '../../src/cli/keys';
import { SCAN_FLAGS } from '../../src/cli/scan';
import { compressions, structures } from '../../src/core/codecs/registry';
import * as library from '../../src/index';
import promised from './fixtures/surface.json';

const { commands, configuration, customEditors, menus, keybindings } = manifest.contributes;
const flags = {
  convert: CONVERT_FLAGS,
  inspect: INSPECT_FLAGS,
  scan: SCAN_FLAGS,
  send: SEND_FLAGS,
  verify: VERIFY_FLAGS,
  export: EXPORT_FLAGS,
  diff: DIFF_FLAGS,
};

describe('the public surface', () => {
  // Add to the fixture when the surface grows. Whatever is in it has been released, and must stay.
  it('is what has been promised', () => {
    const mapValues = (entries, change) => Object.fromEntries(entries.map(([key, value]) => [key, change(value)]));
    const describeOption = ({ name, default: value, choices }) =>
      name + (value === undefined ? '' : `=${JSON.stringify(value)}`) + (choices ? ` of ${choices.join(' ')}` : '');
    const surface = {
      exports: Object.keys(library).sort(),
      commands: commands.map(({ command }) => command),
      settings: mapValues(Object.entries(configuration.properties), (setting) => setting.default),
      formats: Object.fromEntries(library.formats.map(({ id, options }) => [id, options.map(describeOption)])),
      compressions: compressions().map(({ id }) => id),
      structures: structures().map(({ id }) => id),
      editors: customEditors.map(({ viewType }) => viewType),
      flags: mapValues(Object.entries(flags), Object.keys),
    };
    assert.deepEqual(surface, promised);
  });

  it('has menus that name real commands, and no default key binding', () => {
    for (const { command } of Object.values(menus).flat())
      assert.ok(!command || commands.some((known) => known.command === command), command);
    assert.equal(keybindings, undefined);
  });

  it('says when text and bytes are mixed up', () => {
    assert.throws(() => library.decode('base64', Buffer.from('SGk=')), /Text is a string/);
    assert.throws(() => library.createSender('hi'), /Bytes are a Uint8Array/);
  });

  it('has every flag in the help', () => {
    for (const flag of Object.values(flags).flatMap(Object.keys)) assert.match(HELP, new RegExp(`--${flag}\\b`));
  });
});
