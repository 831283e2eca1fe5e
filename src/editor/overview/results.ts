import * as vscode from 'vscode';
import { FILE_LIMIT } from '../../core/overview/bounds';
import type { Listed } from '../../core/overview/listing';
import { count, oneLine } from '../../core/wording';
import {
  certificateRow,
  fileRow,
  type Found,
  groupRow,
  inPages,
  type PlacedCertificate,
  SEARCHING_ROW,
  type ValuesRow,
} from './rows';
import { listOptions } from './settings';
import { type ScanListener, scanWorkspace, type SkipReason } from './workspace-scan';

export const MOST_ROWS = 5000;
const MOST_SKIPPED_ROWS = 500;

const SKIP_REASONS: Readonly<Record<SkipReason, string>> = {
  unreadable: 'Could not be read',
  large: `Larger than ${FILE_LIMIT / 2 ** 20} MiB`,
  cut: 'Searched in part: a value is too large, or has entries that cannot be read',
  binary: 'Binary',
  link: 'Symbolic links',
  special: 'Not ordinary files',
  ignored: 'Ignored by .gitignore',
  excluded: 'Excluded by settings',
};

/** What one search of the workspace has found so far. Without a text to find, it looks for certificates. */
export class Results implements ScanListener {
  private state: 'running' | 'done' | 'stopped' | 'full' = 'running';
  private readonly files: { uri: vscode.Uri; values: Listed[] }[] = [];
  private readonly skips = new Map<SkipReason, { total: number; rows: ValuesRow[] }>();
  private readonly cancellation = new vscode.CancellationTokenSource();
  private filesRead = 0;
  /** It only grows. */
  valueCount = 0;

  constructor(
    readonly find: string | undefined,
    private readonly onChange: () => void,
  ) {}

  get isRunning(): boolean {
    return this.state === 'running';
  }

  get message(): string {
    const found =
      this.find === undefined
        ? count(this.certificates().length, 'certificate')
        : `"${oneLine(this.find, 40)}" is in ${count(this.valueCount, 'value')}`;
    const lead = { running: 'Searching… ', done: '', stopped: 'Stopped early. ', full: 'Stopped at the limit. ' };
    return `${lead[this.state]}${found}, from ${count(this.filesRead, 'file')} searched.`;
  }

  async run(): Promise<void> {
    const options = {
      ...(await listOptions()),
      find: this.find,
      onlyCertificates: this.find === undefined,
      most: MOST_ROWS,
    };
    try {
      await scanWorkspace(options, this, this.cancellation.token);
      if (this.isRunning) this.state = 'done';
    } finally {
      this.stop();
    }
  }

  stop(): void {
    if (this.isRunning) this.state = 'stopped';
    this.cancellation.cancel();
    this.onChange();
  }

  scanned(uri: vscode.Uri, values: Listed[]): void {
    this.filesRead++;
    this.valueCount += values.length;
    if (values.length > 0) this.files.push({ uri, values });
    if (this.valueCount < MOST_ROWS) return this.onChange();
    this.state = 'full';
    this.stop();
  }

  skipped(uri: vscode.Uri, reason: SkipReason, detail?: string): void {
    const group = this.skips.get(reason) ?? { total: 0, rows: [] };
    this.skips.set(reason, group);
    if (group.total++ < MOST_SKIPPED_ROWS) group.rows.push(fileRow(uri, undefined, detail));
  }

  rows(valueRow: (found: Found) => ValuesRow): ValuesRow[] {
    this.files.sort((a, b) => a.uri.path.localeCompare(b.uri.path));
    const rows =
      this.find === undefined
        ? this.certificates().map(certificateRow)
        : this.files.map(({ uri, values }) => fileRow(uri, inPages(values.map((value) => valueRow({ uri, value })))));
    if (rows.length === 0 && this.isRunning) rows.push(SEARCHING_ROW);
    return this.skips.size > 0 ? [...rows, this.skippedRow()] : rows;
  }

  /** Each certificate once, and first those that end first. */
  private certificates(): PlacedCertificate[] {
    const byId = new Map<string, PlacedCertificate>();
    for (const { uri, values } of this.files)
      for (const value of values)
        for (const certificate of value.certificates) {
          const placed = byId.get(certificate.id) ?? { certificate, places: [] };
          byId.set(certificate.id, placed);
          if (placed.places.at(-1)?.value !== value) placed.places.push({ uri, value });
        }
    return [...byId.values()].sort((a, b) => a.certificate.expires - b.certificate.expires);
  }

  private skippedRow(): ValuesRow {
    const groups = Object.entries(SKIP_REASONS).flatMap(([reason, label]) => {
      const { total = 0, rows = [] } = this.skips.get(reason as SkipReason) ?? {};
      return total > 0
        ? groupRow(label, total > rows.length ? `first ${rows.length} of ${total}` : `${total}`, rows)
        : [];
    });
    const total = [...this.skips.values()].reduce((sum, group) => sum + group.total, 0);
    return groupRow('Skipped', `${total}`, groups, 'circle-slash');
  }
}
