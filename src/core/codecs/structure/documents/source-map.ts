import { bytesToText } from '../../../bytes/charsets';
import { parseJsonObject } from '../../../json/parse';
import { count, formatSize, oneLine, phrases } from '../../../wording';
import type { StructureCodec } from '../../codec';
import type { Field } from '../../model';
import { json } from '../json';

const JUDGED_BYTES = 256;
/** Writers order its members as they like, and the long ones may come first. */
const FIRST_MEMBER = /^\W{0,8}\{\s*"(?:version|file|sources|sourceRoot|sourcesContent|names|mappings)"\s*:/;
const NEEDED_MEMBERS = [/"version"\s*:\s*3\b/, /"sources"\s*:\s*\[/, /"mappings"\s*:\s*"/];
const PREVIEWED_SOURCES = 32;
const [lossy, encoder] = [new TextDecoder(), new TextEncoder()];

const memberOf = (root: Field, name: string): Field | undefined => root.children?.find((child) => child.name === name);
const itemsOf = (root: Field, name: string): Field[] => memberOf(root, name)?.children ?? [];

/** ECMA-426. It stays JSON, and each source that it carries is an entry. */
export const sourceMap: StructureCodec = {
  ...json,
  id: 'source-map',
  label: 'Source map',
  hasEntries: true,
  accepts(bytes) {
    if (!json.accepts(bytes) || !FIRST_MEMBER.test(bytesToText(bytes.subarray(0, JUDGED_BYTES), 'latin1')))
      return false;
    const text = lossy.decode(bytes);
    return NEEDED_MEMBERS.every((member) => member.test(text));
  },
  read(bytes, context) {
    const root = json.read(bytes, context);
    // Tens of thousands of names may come before the sources, and use up the fields of a glance.
    const { sources, sourcesContent, file } = mapIn(bytes);
    const texts = sourcesContent.slice(0, sources.length);
    itemsOf(root, 'sourcesContent').forEach((field, index) => {
      const [name, text] = [sources[index], texts[index]];
      if (typeof name !== 'string' || typeof text !== 'string') return;
      const content = encoder.encode(text);
      field.entry = { index, name, size: content.length, read: () => content };
    });
    const carried = texts.filter((text) => typeof text === 'string').length;
    root.summary = phrases(
      `Source map${typeof file === 'string' && file ? ` for ${oneLine(file)}` : ''}`,
      count(sources.length, 'source'),
      carried < sources.length && `${carried || 'none'} included`,
    );
    return root;
  },
  preview(root) {
    const contents = itemsOf(root, 'sourcesContent');
    const rows = itemsOf(root, 'sources')
      .slice(0, PREVIEWED_SOURCES)
      .map(({ value = '' }, index) => {
        const size = contents.at(index)?.entry?.size;
        return [value, size === undefined ? '–' : formatSize(size)];
      });
    return rows.length > 0 ? { kind: 'table', headings: ['Source', 'Size'], rows } : undefined;
  },
};

function mapIn(bytes: Uint8Array): { sources: unknown[]; sourcesContent: unknown[]; file: unknown } {
  const { sources, sourcesContent, file } = parseJsonObject(lossy.decode(bytes)) ?? {};
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  return { sources: listOf(sources), sourcesContent: listOf(sourcesContent), file };
}
