import type { Span } from './recognition';

// Private keys in text that no codec reads: another tool's file, a setting, a piece of a block. Where a form says
// which parts are public, the others are withheld. Where it does not, all that follows its sign is.

export interface PrivatePart extends Span {
  /** What the text is, for the answer of a hover. */
  summary: string;
}

interface Form {
  /** The text calls itself a key of this form. */
  sign: RegExp;
  /** Each match is secret. */
  secret: RegExp;
  summary: string | ((text: string) => string);
}

/** Stands for what a codec has accounted for. Text that is searched here has none of its own. */
const TAKEN = '\0';

const SEPARATOR = String.raw`[ \t]{0,16}["'\]]?[ \t]{0,16}(?:=>|[:=>])\s{0,80}(?:[|>][+-]?\s{1,80})?["']?`;
const DIGITS = String.raw`[\w+/=%:-]`;
/** Digits with the lines that they are wrapped onto, or a list of numbers. */
const VALUE = String.raw`${DIGITS}+(?:\s+[\w+/=-]+(?=[ \t]*(?:["']|,?\r?\n|$)))*|\[[\s\d,]{48,}\]?`;
/** Shorter than any key, and longer than most words that stand in for one. */
const IS_LONG = String.raw`(?=${DIGITS}{24}|\[)`;

/** It ends in "key", or in a word for its spelling: `private_key_id` and `privateKeyPath` name other things. */
const PRIVATE_NAME = String.raw`(?:priv(?:ate)?|preshared)[ _.-]?key(?:[_.-]?(?:pem|der|hex|b64|base64|data|bytes|value))?`;
/** An entry of a map has its key in square brackets. */
const ENDS_AS_PRIVATE = new RegExp(`${PRIVATE_NAME}]?$`, 'i');
const AFTER_PRIVATE_NAME = new RegExp(`(?<=${PRIVATE_NAME}${SEPARATOR})`, 'iy');

const valueOf = (name: string, flags: string, isLong = ''): RegExp =>
  new RegExp(`(?<name>${name}${SEPARATOR})${isLong}(?:${VALUE})`, `g${flags}`);
const element = (names: string): RegExp => new RegExp(String.raw`(?<name><(?:\w+:)?(?:${names})>)[^<]+`, 'g');

const FORMS: readonly Form[] = [
  {
    sign: /PuTTY-User-Key-File|Private-Lines:/,
    secret: /(?<name>Private-Lines: *\d+\s*)(?:(?!\s*Private-(?:MAC|Hash))[^])+/g,
    summary: describePutty,
  },
  { sign: /RSAKeyValue|<InverseQ>/, secret: element('D|P|Q|DP|DQ|InverseQ'), summary: 'Private key · RSA, as XML' },
  { sign: /DSAKeyValue/, secret: element('X'), summary: 'Private key · DSA, as XML' },
  {
    sign: /\bkty {0,16}["']?\s{0,16}[:=]/,
    secret: valueOf(String.raw`(?<![\w+/-])(?:[dpqk]|dp|dq|qi|priv)`, ''),
    summary: 'Private key, as a JSON Web Key',
  },
  {
    sign: /\[Interface\]/,
    secret: valueOf('(?:Private|Preshared)Key', 'i', IS_LONG),
    summary: 'WireGuard configuration with a private key',
  },
  {
    sign: new RegExp(PRIVATE_NAME, 'i'),
    secret: valueOf(PRIVATE_NAME, 'i', IS_LONG),
    summary: 'Text with a private key',
  },
  {
    sign: /PRIVATE/,
    secret: /-{4,5} ?BEGIN [\w ]{0,32}PRIVATE[^]*?(?:END [\w ]{0,32}PRIVATE[\w ]{0,32}-*|$)/g,
    summary: 'Text with a private key',
  },
];

/** Words and labels that announce a key. `SECRET_KEY` is not among them: that is what many call a password. */
const ANNOUNCEMENT = /private[ -]key|secret key|private-?exponent|InverseQ|NKEY SEED|^(?:priv|prime1):/im;
/** The end of a block whose start is lost. */
const LAST_PIECE = /^[^\0]*?-{4,5} ?END [\w ]{0,32}PRIVATE/;
const KEY_MATERIAL = /[A-Za-z\d+/_-]{32}|(?:[\da-f]{2}:){8}/i;
/** With the lines that hold nothing but more of it. */
const RUN_OF_KEY_MATERIAL = new RegExp(
  String.raw`(?:${KEY_MATERIAL.source})${DIGITS}*(?:\n[ \t]*(?:[\w+/=]+|[\da-f:]+)$)*`,
  'gim',
);
const ANY_SIGN = /priv|preshared|secret key|kty|KeyValue|InverseQ|NKEY SEED|prime1/i;

/** Cheap. Without it there is nothing to find. */
export const mentionsPrivateKey = (text: string): boolean => ANY_SIGN.test(text);

export const isPrivateName = (name: string): boolean => ENDS_AS_PRIVATE.test(name);

export function followsPrivateName(text: string, offset: number): boolean {
  AFTER_PRIVATE_NAME.lastIndex = offset;
  return AFTER_PRIVATE_NAME.test(text);
}

/**
 * In order, and without overlap.
 * @param read The values that codecs have read: those whose secrets they withhold, and those that they know to be public.
 */
export function privatePartsOf(text: string, read: { secret?: Span[]; open?: Span[] } = {}): PrivatePart[] {
  const { parts, rest } = partsInForms(text, read.secret ?? []);
  return merged([...parts, ...announcedIn(without(rest, read.open ?? []))]);
}

/**
 * The same for a whole document, which keeps the rest of its text if it merely speaks of a key: an announcement
 * holds only for the runs of key material in its own paragraph.
 */
export function privatePartsOfDocument(text: string, read: { secret: Span[]; open: Span[] }): PrivatePart[] {
  if (!mentionsPrivateKey(text)) return [];
  const { parts, rest } = partsInForms(text, read.secret);
  let start = 0;
  for (const paragraph of without(rest, read.open).split('\n\n')) {
    const sign = LAST_PIECE.test(paragraph) ? 0 : paragraph.search(ANNOUNCEMENT);
    for (const { 0: run, index } of sign < 0 ? [] : paragraph.slice(sign).matchAll(RUN_OF_KEY_MATERIAL))
      parts.push({
        start: start + sign + index,
        end: start + sign + index + run.length,
        summary: 'Text with a private key',
      });
    start += paragraph.length + 2;
  }
  return merged(parts, Infinity);
}

function partsInForms(text: string, accountedFor: readonly Span[]): { parts: PrivatePart[]; rest: string } {
  let rest = without(unescaped(text), accountedFor);
  const parts: PrivatePart[] = [];
  for (const { sign, secret, summary } of FORMS) {
    if (!sign.test(rest)) continue;
    const said = typeof summary === 'string' ? summary : summary(text);
    const found = Array.from(rest.matchAll(secret), ({ 0: all, index, groups }) => {
      return { start: index + (groups?.name.length ?? 0), end: index + all.length, summary: said };
    });
    for (const part of found) parts.push(part);
    rest = without(rest, found);
  }
  return { parts, rest };
}

/** Whatever looks like a key after an announcement, up to the next value that has been accounted for. */
function announcedIn(text: string): PrivatePart[] {
  const summary = 'Text with a private key';
  return Array.from(text.matchAll(/[^\0]+/g)).flatMap(({ 0: passage, index }) => {
    const [lastPiece] = LAST_PIECE.exec(passage) ?? [];
    const sign = passage.search(ANNOUNCEMENT);
    const digits = sign < 0 ? -1 : passage.slice(sign).search(KEY_MATERIAL);
    return [
      ...(lastPiece && KEY_MATERIAL.test(lastPiece) ? [{ start: index, end: index + lastPiece.length, summary }] : []),
      ...(digits < 0 ? [] : [{ start: index + sign + digits, end: index + passage.trimEnd().length, summary }]),
    ];
  });
}

/** Of a string inside a string, at any depth, and of markup. */
const ESCAPE = /\\{1,16}(?:[nrt"'/]|u00[\da-f]{2})|&(?:lt|gt|quot);/gi;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: ' ', t: ' ', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

/** Each character is padded to the length of its escape, so that offsets stay, on the side where that changes nothing. */
function unescaped(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    const name = escape.replace(/^\\+/, '');
    const character = ESCAPED[name] ?? (name.length === 5 ? String.fromCharCode(parseInt(name.slice(1), 16)) : name[0]);
    if (/[\w+/=-]/.test(character)) return character.repeat(escape.length);
    return character === '>' ? character.padEnd(escape.length) : character.padStart(escape.length);
  });
}

function without(text: string, spans: readonly Span[]): string {
  let [result, copied] = ['', 0];
  for (const { start, end } of spans) {
    result += text.slice(copied, start) + TAKEN.repeat(end - start);
    copied = end;
  }
  return result + text.slice(copied);
}

/** More than that are withheld as one, with all that lies between them. */
const MOST_PARTS = 256;

function merged(parts: PrivatePart[], most = MOST_PARTS): PrivatePart[] {
  const result: PrivatePart[] = [];
  for (const part of parts.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && part.start <= last.end) last.end = Math.max(last.end, part.end);
    else result.push(part);
  }
  return result.length > most ? [{ ...result[0], end: result.at(-1)!.end }] : result;
}

const PUTTY_TYPES: readonly [start: string, label: string][] = [
  ['ssh-ed25519', 'Ed25519'],
  ['ssh-ed448', 'Ed448'],
  ['ssh-rsa', 'RSA'],
  ['ssh-dss', 'DSA'],
  ['ecdsa-', 'ECDSA'],
];

function describePutty(text: string): string {
  const [, type = '', cipher] =
    /PuTTY-User-Key-File-\d: *([\w@.-]+)[^]{1,8}?Encryption: *([\w-]{1,32})/.exec(text) ?? [];
  const label = PUTTY_TYPES.find(([start]) => type.startsWith(start))?.[1];
  const encryption = cipher && (cipher === 'none' ? 'not encrypted' : `encrypted with ${cipher}`);
  return ['PuTTY private key', label, encryption].filter(Boolean).join(', ');
}
