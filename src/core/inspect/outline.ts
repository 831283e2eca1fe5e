import { ancestorsOf, childrenOf, fieldAt, type FieldTable, Flag, textsOf } from './field-table';

/** What a key or a click asks of the tree. */
export type Move =
  | { kind: 'select' | 'toggle'; id: number }
  | { kind: 'step'; rows: number }
  | { kind: 'in' | 'out' | 'nextMatch' | 'unfoldAll' | 'foldAll' };

/** At first, as many whole levels are open as stay within this. */
const FIRST_ROWS = 60;

interface Filter {
  text: string;
  matches: number[];
  /** A match, or a field above one. */
  isKept: Uint8Array;
  isAboveMatch: Uint8Array;
  /** Filtering folds and unfolds on its own, and leaves the user's folds as they were. */
  isOpen: Uint8Array;
}

/** A field table as a user has folded and filtered it. */
export class Outline {
  /** The fields on show, in order. */
  rows: number[] = [];
  selected: number | undefined;
  private readonly folds: Uint8Array;
  private filtered: Filter | undefined;

  /** @param earlier The outline of the same value before an edit, or of its first fields. */
  constructor(
    readonly table: FieldTable,
    earlier?: Outline,
  ) {
    this.folds = new Uint8Array(table.next.length);
    if (this.folds.length === 0) return;
    this.openFirstLevels();
    const [broken] = [...table.problems].find(([, { code }]) => code !== 'limit') ?? [0];
    for (const id of ancestorsOf(table, broken)) this.folds[id] = 1;
    if (earlier?.folds.length) this.follow(earlier, 0, 0);
    this.filter(earlier?.filterText ?? '');
  }

  get filterText(): string {
    return this.filtered?.text ?? '';
  }

  get matchCount(): number | undefined {
    return this.filtered?.matches.length;
  }

  /** -1 if it is not on show. */
  get selectedRow(): number {
    return this.selected === undefined ? -1 : this.rows.indexOf(this.selected);
  }

  /** Nothing, for a field with none below it. */
  isOpen(id: number): boolean | undefined {
    return this.table.next[id] > id + 1 ? this.open[id] === 1 : undefined;
  }

  /** Keeps the fields whose name, value or summary holds the text, in any case, and those above them. */
  filter(text: string): void {
    this.filtered = text === '' ? undefined : filterOf(this.table, text);
    this.list();
    if (!this.filtered && this.selected !== undefined) this.reveal(this.selected);
  }

  revealBit(bit: number): void {
    this.selected = fieldAt(this.table, bit);
    if (this.selected !== undefined) this.reveal(this.selected);
  }

  move(move: Move): void {
    const id = this.selectedRow < 0 ? undefined : this.selected;
    switch (move.kind) {
      case 'select':
        return this.reveal(move.id);
      case 'toggle':
        this.open[move.id] ^= 1;
        this.list();
        return this.reveal(move.id);
      case 'step':
        this.selected = this.rows[Math.max(0, Math.min(this.rows.length - 1, this.selectedRow + move.rows))];
        return;
      case 'in':
        if (id !== undefined && this.isOpen(id) === undefined) return;
        return this.move(id === undefined || this.isOpen(id) ? { kind: 'step', rows: 1 } : { kind: 'toggle', id });
      case 'out':
        if (id === undefined) return;
        return this.isOpen(id) ? this.move({ kind: 'toggle', id }) : this.reveal(Math.max(0, this.table.parent[id]));
      case 'nextMatch': {
        const matches = this.filtered?.matches ?? [id ?? 0];
        return this.reveal(matches.find((match) => match > (id ?? -1)) ?? matches.at(0) ?? 0);
      }
      case 'unfoldAll':
      case 'foldAll':
        this.open.fill(Number(move.kind === 'unfoldAll')).fill(1, 0, 1);
        return this.list();
    }
  }

  private get open(): Uint8Array {
    return this.filtered?.isOpen ?? this.folds;
  }

  private reveal(id: number): void {
    // A click may name a row of the table before this one.
    if (id >= this.folds.length) return;
    this.selected = id;
    const folded = ancestorsOf(this.table, id).filter((above) => !this.open[above]);
    for (const above of folded) this.open[above] = 1;
    if (folded.length > 0) this.list();
  }

  private list(): void {
    const { table, open, filtered } = this;
    this.rows = [];
    for (let id = 0; id < table.next.length;) {
      const isShown = !filtered || filtered.isKept[id] || (id > 0 && !filtered.isAboveMatch[table.parent[id]]);
      if (isShown) this.rows.push(id);
      id = isShown && open[id] ? id + 1 : table.next[id];
    }
  }

  private openFirstLevels(): void {
    for (let level = [0], rows = 1; level.length > 0;) {
      const below = level.flatMap((id) => childrenOf(this.table, id));
      if (level[0] > 0 && rows + below.length > FIRST_ROWS) return;
      for (const id of level) this.folds[id] = 1;
      rows += below.length;
      // An archive starts as a list of its entries.
      level = below.filter((id) => !this.table.entries.has(id));
    }
  }

  /** Takes over folds and the selection wherever the two trees agree in shape. */
  private follow(earlier: Outline, old: number, id: number): void {
    if (earlier.selected === old) this.selected = id;
    const [before, { next }] = [earlier.table.next, this.table];
    if (before[old] === old + 1) return;
    this.folds[id] = earlier.folds[old];
    for (let a = old + 1, b = id + 1; a < before[old] && b < next[id]; a = before[a], b = next[b]) {
      this.follow(earlier, a, b);
    }
  }
}

function filterOf(table: FieldTable, text: string): Filter {
  const { parent, flags, textStarts } = table;
  const pattern = new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'gi');
  const [isKept, isAboveMatch] = [new Uint8Array(parent.length), new Uint8Array(parent.length)];
  const matches: number[] = [];
  for (let id = 0, match = pattern.exec(table.text); match; match = pattern.exec(table.text)) {
    while (textStarts[3 * id + 3] <= match.index) id++;
    pattern.lastIndex = textStarts[3 * id + 3];
    // A row must not be found by a value that it does not show.
    if (flags[id] & Flag.isSecret && match.index >= textStarts[3 * id] + textsOf(table, id).name.length) continue;
    matches.push(id);
    isKept[id] = 1;
    for (let above = parent[id]; above >= 0 && !isAboveMatch[above]; above = parent[above]) {
      isKept[above] = isAboveMatch[above] = 1;
    }
  }
  return { text, matches, isKept, isAboveMatch, isOpen: isAboveMatch.slice() };
}
