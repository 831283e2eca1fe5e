import * as vscode from 'vscode';
import { dayOf } from '../../core/codecs/expiry';
import { type DatedCertificate, describeExpiry, isDue } from '../../core/describe/contents';
import type { Listed } from '../../core/overview/listing';
import { count, oneLine, phrases } from '../../core/wording';
import { expiringDays } from './settings';

/** A value, and the document that it was found in. */
export interface Found {
  uri: vscode.Uri;
  value: Listed;
}

export interface PlacedCertificate {
  certificate: DatedCertificate;
  places: Found[];
}

export interface ValuesRow extends vscode.TreeItem {
  children?: ValuesRow[];
  found?: Found;
}

const PAGE_ROWS = 200;
const PLACES_IN_TOOLTIP = 10;

const WARNING = new vscode.ThemeIcon('warning', new vscode.ThemeColor('problemsWarningIcon.foreground'));
const ERROR = new vscode.ThemeIcon('error', new vscode.ThemeColor('problemsErrorIcon.foreground'));
const CERTIFICATE = new vscode.ThemeIcon('workspace-trusted');

/** An empty tree cannot hold the focus, so this stands in it until a search has found something. */
export const SEARCHING_ROW: ValuesRow = {
  id: 'searching',
  label: 'Nothing yet',
  iconPath: new vscode.ThemeIcon('loading~spin'),
};

const lineOf = ({ from }: Listed): string => `Line ${from.line + 1}`;
const placeOf = ({ uri, value }: Found): string => `${vscode.workspace.asRelativePath(uri)}:${value.from.line + 1}`;

export function valueRow(found: Found, isRevealed: boolean): ValuesRow {
  const { name, layers, summary, isAnswered, text, match, problem } = found.value;
  const shown = isRevealed && text !== undefined && oneLine(text, Infinity);
  const row: ValuesRow = {
    id: `${found.uri.toString()} ${found.value.start}`,
    ...rowFor(found, text !== undefined || match?.excerpt ? (isRevealed ? 'revealed' : 'masked') : undefined),
    label: name ?? lineOf(found.value),
    description: phrases(
      problem,
      match?.field && `in ${match.field}`,
      !match && shown,
      ...(isAnswered ? [summary, layers] : [layers, summary]),
      name && lineOf(found.value).toLowerCase(),
    ),
    iconPath: iconOf(found.value),
  };
  if (!isRevealed || !match?.excerpt) return row;
  const [before, wanted] = match.excerpt;
  const highlights: [number, number][] = [[before.length, before.length + wanted.length]];
  return {
    ...row,
    label: { label: match.excerpt.join(''), highlights },
    description: phrases(name, row.description as string),
  };
}

/** Many rows are folded into pages, since the window stalls while it takes in thousands at once. */
export function inPages(rows: ValuesRow[]): ValuesRow[] {
  if (rows.length <= PAGE_ROWS) return rows;
  return Array.from({ length: Math.ceil(rows.length / PAGE_ROWS) }, (_, i) => {
    const page = rows.slice(i * PAGE_ROWS, (i + 1) * PAGE_ROWS);
    const [first, last] = [page[0], page.at(-1)!].map(({ found }) => found!.value.from.line + 1);
    const id = `${page[0].found!.uri.toString()} page ${i}`;
    return { ...groupRow(`Lines ${first} to ${last}`, count(page.length, 'value'), page), id };
  });
}

/** The last row, which counts the values that can be read as they stand, and shows or hides them. */
export function legibleRow(total: number, areShown: boolean): ValuesRow {
  const label = `${areShown ? 'Hide' : 'Show'} ${count(total, 'legible value')}`;
  return {
    // A new id, so that the row does not stay selected once it has been clicked.
    id: `legible ${areShown}`,
    label,
    tooltip: 'Text that can be read as it stands, such as One%20Two. The hover and the search always cover it.',
    iconPath: new vscode.ThemeIcon(areShown ? 'fold' : 'unfold'),
    command: { title: label, command: 'decant.toggleLegibleValues' },
  };
}

/** The date and the name lead, since a side bar shows little more. Several places are rows below it. */
export function certificateRow({ certificate, places }: PlacedCertificate): ValuesRow {
  const { id, expires, holder = 'Certificate without a name', summary } = certificate;
  const [first] = places;
  const isAlone = places.length === 1;
  const isSoon = places.some(({ uri }) => isDue(certificate, expiringDays(uri)));
  return {
    ...(isAlone
      ? rowFor(first)
      : { children: places.map(placeRow), collapsibleState: vscode.TreeItemCollapsibleState.Collapsed }),
    id,
    label: `${dayOf(expires)} ${oneLine(holder)}`,
    description: phrases(describeExpiry(certificate), isAlone ? placeOf(first) : count(places.length, 'place')),
    tooltip: [oneLine(summary, 200), ...places.slice(0, PLACES_IN_TOOLTIP).map(placeOf)].join('\n'),
    iconPath: isDue(certificate, 0) ? ERROR : isSoon ? WARNING : CERTIFICATE,
  };
}

function placeRow(found: Found): ValuesRow {
  const { uri, value } = found;
  return { ...rowFor(found), ...fileRow(uri, undefined, phrases(lineOf(value).toLowerCase(), value.name)) };
}

export function fileRow(uri: vscode.Uri, children?: ValuesRow[], detail?: string): ValuesRow {
  const isFolder = uri.path.endsWith('/');
  return {
    id: children && uri.toString(),
    resourceUri: isFolder ? uri.with({ path: uri.path.slice(0, -1) }) : uri,
    iconPath: isFolder ? vscode.ThemeIcon.Folder : vscode.ThemeIcon.File,
    description: phrases(vscode.workspace.asRelativePath(uri).replace(/\/?[^/]+\/?$/, ''), detail),
    collapsibleState: children && vscode.TreeItemCollapsibleState.Expanded,
    children,
  };
}

export function groupRow(label: string, description: string, children: ValuesRow[], icon?: string): ValuesRow {
  const iconPath = icon && new vscode.ThemeIcon(icon);
  return {
    id: label,
    label,
    description,
    iconPath,
    children,
    collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
  };
}

/** The words of `contextValue` choose the row's actions in the manifest. */
function rowFor(found: Found, mask?: 'masked' | 'revealed'): ValuesRow {
  const { layers, summary, problem, hint, isText, isFile, isBroken } = found.value;
  return {
    found,
    contextValue: [!isBroken && 'value', isText && 'text', isFile && 'file', mask].filter(Boolean).join(' '),
    tooltip: [phrases(lineOf(found.value), layers), summary, problem, hint].filter(Boolean).join('\n'),
    command: { title: 'Go to Value', command: 'decant.values.goTo', arguments: [{ found }] },
  };
}

function iconOf({ problem, hint, certificates, isText }: Listed): vscode.ThemeIcon {
  if (problem) return WARNING;
  if (hint) return new vscode.ThemeIcon('lightbulb');
  return certificates.length > 0 ? CERTIFICATE : new vscode.ThemeIcon(isText ? 'symbol-string' : 'file-binary');
}
