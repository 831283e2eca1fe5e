import * as vscode from 'vscode';
import { patternTest } from '../../core/overview/ignoring';
import { keyBefore } from '../../core/recognise/around';
import { textOf } from '../shared/documents';
import { choiceAt, hasChoicesIn, type Place } from './choices';

/** A value in a file, or all of a binary one. */
export interface Site extends Place {
  /** Where the value starts in its document. */
  start?: { document: vscode.TextDocument; line: number };
}

export interface NamedType {
  name: string;
  by: 'comment' | 'choice' | 'header' | 'setting';
  /** It is meant for this value or its key, and not for every message of the file. */
  isSpecific: boolean;
}

interface Rule {
  files?: unknown;
  key?: unknown;
  type?: unknown;
}

/** Protobuf's text format has this header, and any language's comment may hold it. */
const COMMENT = /(?:#|\/\/|\/\*|--|;)\s*proto-message:\s*([\w.]*\w)/;
const COMMENT_OR_BLANK = /^\s*(?:#|\/\/|\/?\*|<?!?--|;|$)/;
const HEADER_LINES = 40;
/** Of a line that may be megabytes long, only the ends are searched. */
const LINE_END = 300;

export function siteOf(document: vscode.TextDocument, { start }: vscode.Range): Site {
  const key = keyBefore(textOf(document), document.offsetAt(start));
  return { uri: document.uri, key, start: { document, line: start.line } };
}

/** Cheap, since it is asked wherever the pointer rests: whether anything could name a type on that line. */
export function mayNameType(document: vscode.TextDocument, line: number): boolean {
  return hasChoicesIn(document.uri) || rulesFor(document.uri).length > 0 || typeBeside(document, line) !== undefined;
}

/** The type that somebody has named for a value. Whatever is nearest to the value wins. */
export function namedType(site: Site): NamedType | undefined {
  const { key, start } = site;
  const own = start && typeBeside(start.document, start.line);
  if (own) return { name: own, by: 'comment', isSpecific: true };
  const chosen = choiceAt(site);
  if (chosen !== undefined) return { name: chosen, by: 'choice', isSpecific: key !== undefined };
  const header = start && typeInHeader(start.document);
  return header ? { name: header, by: 'header', isSpecific: false } : typeInSettings(site);
}

function typeOnLine(document: vscode.TextDocument, line: number): string | undefined {
  const { text } = document.lineAt(line);
  return (COMMENT.exec(text.slice(0, LINE_END)) ?? COMMENT.exec(text.slice(-LINE_END)))?.[1];
}

const isComment = (document: vscode.TextDocument, line: number): boolean =>
  COMMENT_OR_BLANK.test(document.lineAt(line).text.slice(0, LINE_END));

const typeBeside = (document: vscode.TextDocument, line: number): string | undefined =>
  typeOnLine(document, line) ??
  (line > 0 && isComment(document, line - 1) ? typeOnLine(document, line - 1) : undefined);

function typeInHeader(document: vscode.TextDocument): string | undefined {
  for (let line = 0; line < Math.min(HEADER_LINES, document.lineCount) && isComment(document, line); line++) {
    const name = typeOnLine(document, line);
    if (name) return name;
  }
  return undefined;
}

function rulesFor(uri: vscode.Uri): (Rule | null)[] {
  const rules = vscode.workspace.getConfiguration('decant', uri).get<unknown>('protobuf.types');
  return Array.isArray(rules) ? (rules as (Rule | null)[]) : [];
}

function typeInSettings({ uri, key }: Place): NamedType | undefined {
  const path = vscode.workspace.asRelativePath(uri, false).replaceAll('\\', '/').replace(/^\/+/, '');
  const rule = rulesFor(uri).find(
    (each) =>
      typeof each?.type === 'string' &&
      (each.key === undefined || each.key === key) &&
      (typeof each.files !== 'string' || patternTest([each.files])(path)),
  );
  return rule ? { name: rule.type as string, by: 'setting', isSpecific: rule.key !== undefined } : undefined;
}
