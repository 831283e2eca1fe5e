// What a document calls a value, judged by the text right before it.

/** A key may start as `.env` and `01-init.sql` do. */
const KEY = String.raw`((?:(?<![^\s"'])[\d.][\d.-]{0,16})?[A-Za-z_][\w.:-]*?)["']?`;
/** `: string =` in TypeScript, Python or Rust. Only a literal follows it. */
const TYPED_ASSIGNMENT = String.raw`:[ \t]+[&\w][\w.<>[\]' ]*? =(?=\s*["'[])`;
/** YAML's anchors and tags, as in `&name !!binary`. */
const NODE_PROPERTIES = String.raw`(?:[ \t]+[&!]\S*(?=\s)){0,2}`;
/** Quotes, a bracket, the rest of `=>`, or the header of a YAML block. */
const OPENING = String.raw`(?:[ \t]+[|>][\d+-]{1,2}(?=\s))?[\s"'[|>-]*`;

const ASSIGNMENT = new RegExp(String.raw`${KEY}[ \t]*(?:${TYPED_ASSIGNMENT}|[:=])${NODE_PROPERTIES}${OPENING}$`);
const START_TAG = /<([A-Za-z_][\w.:-]*)(?:\s[^<>]*)?>\s*(?:<!\[CDATA\[\s*)?$/;

const KEY_REACH = 80;
/** Namespaces make a tag long. */
const TAG_REACH = 256;

/** The key, tag or attribute that stands right before a value. */
export function nameBefore(text: string, start: number): string | undefined {
  const before = text.slice(Math.max(0, start - TAG_REACH), start);
  return (START_TAG.exec(before) ?? ASSIGNMENT.exec(before.slice(-KEY_REACH)))?.[1];
}
